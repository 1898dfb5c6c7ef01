//! Noticing a name, such as the bus bit `q[3]`, that `lsearch` has read as a glob.

use super::answer::Answer;
use crate::operations::State;
use crate::operations::lsearch::Options;
use crate::operations::query::Style;
use crate::rows::Tcl;
use crate::tcl::{Interp, Obj, OwnedObj};
use rustlist_report::{Finding, clip};
use rustlist_search::{Glob, Hits, brief};

const ADD_EXACT: &[u8] = b"add -exact";

/// A pattern with the brackets of its bus indices escaped.
struct Escaped {
    pattern: Vec<u8>,
    has_other_wildcards: bool,
    /// Whether an index could also be a set of digits that somebody meant, as `[01]` or `[1357]` could.
    is_doubtful: bool,
}

/// What is in a bracket that follows a name, if that is a number or a range of bits such as `7:0`.
fn bus_index(pattern: &[u8], open: usize) -> Option<&[u8]> {
    let index = pattern[open + 1..].split(|&byte| byte == b']').next()?;
    let is_number = |digits: &[u8]| !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    let is_closed = open + 1 + index.len() < pattern.len();
    (open > 0 && is_closed && index.splitn(2, |&byte| byte == b':').all(is_number)).then_some(index)
}

fn escape_bus_indices(pattern: &[u8]) -> Option<Escaped> {
    let mut escaped =
        Escaped { pattern: Vec::new(), has_other_wildcards: false, is_doubtful: false };
    let mut at = 0;
    let mut has_long_set = false;
    while at < pattern.len() {
        if pattern[at] == b'['
            && let Some(index) = bus_index(pattern, at)
        {
            let may_be_set = index.len() > 1
                && !index.contains(&b':')
                && index.is_sorted_by(|one, next| one < next);
            escaped.is_doubtful |= may_be_set && (index.len() > 2 || index[0] == b'0');
            has_long_set |= may_be_set;
            escaped.pattern.extend([b"\\[", index, b"\\]"].concat());
            at += index.len() + 2;
            continue;
        }
        escaped.has_other_wildcards |= b"*?[\\".contains(&pattern[at]);
        let end = pattern.len().min(at + if pattern[at] == b'\\' { 2 } else { 1 });
        escaped.pattern.extend(&pattern[at..end]);
        at = end;
    }
    escaped.is_doubtful |= has_long_set && escaped.has_other_wildcards;
    (escaped.pattern.len() > pattern.len()).then_some(escaped)
}

/// The trap, if the call is by glob and would find something else with its pattern taken as a name.
/// This changes the `options`.
#[inline]
pub fn find(
    state: &State,
    interp: &mut Interp,
    options: &mut Options,
    list: &Obj,
    pattern: &Obj,
    answer: &Answer,
) -> Option<Finding> {
    let is_suspect = options.query.style == Style::Glob
        && !Glob::is_verbatim(pattern.text())
        && (!options.names_style || pattern.text().contains(&b'['));
    if !is_suspect || is_plainly_harmless(interp, options, list, pattern.text(), answer) {
        return None;
    }
    // With `-index`, a row that the built-in has not come to may lack the column.
    interp.preserving_state(|interp| examine(state, interp, options, list, pattern))
}

/// A quick test that clears most calls: the pattern is not in the list, and either has no bus index or
/// finds nothing whichever way it is read.
fn is_plainly_harmless(
    interp: &Interp,
    options: &Options,
    list: &Obj,
    pattern: &[u8],
    answer: &Answer,
) -> bool {
    let query = &options.query;
    let Some(elements) = interp.reader().ready_elements(list) else { return false };
    if query.nocase
        || !query.layout.path.is_empty()
        || brief::position_of::<Tcl>(elements, pattern).is_some()
    {
        return false;
    }
    let has_missed =
        matches!(answer, Answer::Integer(-1)) && !query.scope.negate && !options.inline;
    let is_name = |open| bus_index(pattern, open).is_some();
    let mut brackets = memchr::memchr_iter(b'[', pattern);
    if has_missed && memchr::memchr3(b'*', b'?', b'\\', pattern).is_none() {
        brackets.all(is_name)
    } else {
        !brackets.any(is_name)
    }
}

fn examine(
    state: &State,
    interp: &mut Interp,
    options: &mut Options,
    list: &Obj,
    pattern: &Obj,
) -> Option<Finding> {
    let query = &mut options.query;
    query.contents = Default::default();
    query.scope.negate = false;
    query.bypasses_cache = true;
    let layout = query.layout.clone();
    let mut found_by = |style, pattern: &Obj| {
        let mut hits = Hits::default();
        query.style = style;
        query.layout = layout.clone();
        query.find(state, interp, list, pattern, &mut hits).ok()?;
        Some((hits.first()?, hits.count()))
    };
    let trap =
        |fix: &[u8]| Some(Finding { count: 1, example: clip(pattern.text()), fix: fix.to_vec() });
    if let Some(escaped) = escape_bus_indices(pattern.text()) {
        let meant = found_by(Style::Glob, &OwnedObj::string(&escaped.pattern));
        if (meant.is_some() || !escaped.is_doubtful) && meant != found_by(Style::Glob, pattern) {
            if !escaped.has_other_wildcards {
                return trap(ADD_EXACT);
            }
            return trap(
                &[b"escape its brackets, as in {", &*clip(&escaped.pattern), b"}"].concat(),
            );
        }
    }
    // With no style given, any pattern that is itself in the list was probably meant as it is.
    if options.names_style {
        return None;
    }
    let literal = found_by(Style::Exact, pattern)?;
    if found_by(Style::Glob, pattern) == Some(literal) { None } else { trap(ADD_EXACT) }
}
