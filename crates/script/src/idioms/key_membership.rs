//! Searching the keys of a dictionary or an array, which becomes a look-up of one key.
//!
//! ```tcl
//! incr found [expr {$x ni [dict keys $keyed]}]
//! incr found [expr {$x in [array names a]}]
//! incr found [expr {[lsearch -exact [array names a] $x] < 0}]
//! ```
//!
//! `[dict keys $d]` becomes `[::tcl::rustlistKeys {} dict keys $d]`, which gives a *promise* of the keys. The `in`
//! around it becomes `rustlistInKeys`, and an `lsearch` is called through `::tcl::rustlistAmong`. Those look up
//! one key, or else make the list after all.
//!
//! - A promise is made only if the command is the built-in and has no trace. Otherwise Tcl runs it.
//! - A malformed dictionary fails when the promise is made, where `dict keys` would have.
//! - An array is read by `array names`, only later. So it must have no trace, and nothing may run in between:
//!   the pattern is only text and variables, which are named in the braces and must have no trace either.
//! - `lsearch` gives 0 for any key that is there, so its result must only be compared with 0 or -1. A pattern
//!   that may be a glob is searched for in the list.

use crate::finder::shapes::{MathFunction, Prefix};
use crate::finder::syntax::{Word, is_in_name};
use crate::finder::{
    Form, Hint, Idiom, Marked, Matches, Operation, Patch, Surroundings, Survey, TokenKind,
};
use crate::rough;
use std::ops::Range;

pub static IDIOM: Idiom = Idiom {
    // That of `membership.rs` finds the operators.
    hints: &[&LSEARCH],
    matches: Matches::Operations(form),
    inverse: &[undo_keys, |text| AMONG.undo(text), |text| IN.undo(text), |text| NI.undo(text)],
};

static LSEARCH: Hint = Hint::new("lsearch", may_search_keys);

const IN: MathFunction = MathFunction { operator: "in", opening: "rustlistInKeys((" };
const NI: MathFunction = MathFunction { operator: "ni", opening: "rustlistNiKeys((" };
const AMONG: Prefix = Prefix("::tcl::rustlistAmong ");
const KEYS: &str = "::tcl::rustlistKeys {";

fn may_search_keys(survey: &Survey, word: Range<usize>) -> bool {
    let mut words = rough::RoughWords::of(survey.after(&word));
    let list = words.find(|word| !word.starts_with(b"-")).unwrap_or_default();
    let command = rough::name_in(list.strip_prefix(b"[").unwrap_or_default());
    matches!(command, b"array" | b"dict")
}

fn form(surroundings: &Surroundings, operation: &Operation) -> Option<Form> {
    let Operation { left, operator, right, .. } = operation;
    let operator = operator.spelling();
    if matches!(operator, b"in" | b"ni") {
        let keys = promise(surroundings, right, None)?;
        let call = [IN, NI].iter().find_map(|it| it.instead_of(surroundings, operation, 0))?;
        Some(Form::of(call.into_iter().chain([keys])))
    } else if tells_only_presence(operator, right) {
        search(surroundings, left)
    } else if tells_only_presence(mirrored(operator), left) {
        search(surroundings, right)
    } else {
        None
    }
}

/// Whether `position operator bound` is the same for every position from 0 on.
fn tells_only_presence(operator: &[u8], bound: &Word) -> bool {
    matches!(
        (operator, bound.spelling()),
        (b"<" | b">=", b"0") | (b"==" | b"!=" | b">" | b"<=" | b"eq" | b"ne", b"-1" | b"\"-1\"")
    )
}

fn mirrored(operator: &[u8]) -> &[u8] {
    match operator {
        b"<" => b">",
        b">" => b"<",
        b"<=" => b">=",
        b">=" => b"<=",
        other => other,
    }
}

fn search(surroundings: &Surroundings, operand: &Word) -> Option<Form> {
    let mut tokens = Vec::new();
    let call = surroundings.bracketed(operand, &mut tokens)?;
    let [command, options @ .., list, pattern] = &call[..] else { return None };
    let is_plain = |option: &Word| matches!(option.literal(), Some(b"-exact" | b"-glob"));
    if !options.iter().all(is_plain)
        || pattern.kind() != TokenKind::Word
        || !surroundings.runs(command, "lsearch")
    {
        return None;
    }
    Some(Form::of([AMONG.before(command), promise(surroundings, list, Some(pattern))?]))
}

/// The patch for `[dict keys ...]` or `[array names ...]`, after which `later` is evaluated.
fn promise(surroundings: &Surroundings, list: &Word, later: Option<&Word>) -> Option<Patch> {
    let mut tokens = Vec::new();
    let call = surroundings.bracketed(list, &mut tokens)?;
    let [command, verb, subject] = &call[..] else { return None };
    let variables = match verb.literal().filter(|_| subject.kind() == TokenKind::Word)? {
        b"keys" if surroundings.runs(command, "dict") => Vec::new(),
        b"names" if surroundings.runs(command, "array") => {
            later.map_or(Some(Vec::new()), variables_in)?
        }
        _ => return None,
    };
    Some(Patch::insertion(command.range().start, [KEYS.as_bytes(), &variables, b"} "].concat()))
}

/// The list of the variables that a word reads. `None` if it may do more than that.
fn variables_in(word: &Word) -> Option<Vec<u8>> {
    let mut names = Vec::new();
    for part in word.parts() {
        if !matches!(part.kind(), TokenKind::Text | TokenKind::Backslash) {
            let is_plain = |name: &&[u8]| !name.is_empty() && name.iter().all(|&it| is_in_name(it));
            names.push(part.scalar().filter(is_plain)?);
        }
    }
    Some(names.join(&b' '))
}

fn undo_keys(marked: &Marked) -> Vec<Patch> {
    let text = marked.text;
    let removal = |mark: Range<usize>| {
        let names = text[mark.end..].iter().take_while(|&&it| is_in_name(it) || it == b' ').count();
        let end = mark.end + names;
        text[end..].starts_with(b"} ").then(|| Patch::removal(mark.start..end + 2))
    };
    marked.occurrences(KEYS).filter_map(removal).collect()
}
