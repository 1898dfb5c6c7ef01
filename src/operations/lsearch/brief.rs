//! Calls that read only a few keys, and should cost next to nothing: those on a short list, those with an early
//! answer, and binary searches. A key that has to be converted is left to the full search, and so is an error.

use super::options::{Options, Switch, spelled_out};
use crate::cache::MIN_TEXT_BYTES;
use crate::operations::State;
use crate::operations::find_text::find_text;
use crate::operations::query::{Contents, Query, Style};
use crate::rows::{Regexps, Tcl};
use crate::tcl::{Interp, ListBuilder, Obj, Step};
use rustlist_search::brief::{Glance, Probe, first_regexp_match};
use rustlist_search::{Glob, LookUp, Scope, Sorted, Target, is_worth_reading};
use std::ops::Range;

/// Leaves the result in the interpreter, or gives `None`.
#[inline(always)]
pub fn search(
    state: &State,
    interp: &mut Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Option<()> {
    let style = match switches {
        [] => Style::Glob,
        [switch] if switch.text() == b"-exact" => Style::Exact,
        [switch] if switch.text() == b"-sorted" => Style::Sorted,
        [switch] if switch.text() == b"-regexp" => {
            if interp.reader().is_empty(list) {
                return Regexps::check_briefly(interp, pattern, false)
                    .map(|()| set_position(interp, None));
            }
            list.is_list().then_some(Style::Regexp)?
        }
        _ => return search_with_options(state, interp, switches, list, pattern),
    };
    let elements = elements_at_hand(interp, list)?;
    // With no keys, the built-in may not even read the pattern.
    let text = pattern.ready_text()?;
    let found = match style {
        Style::Regexp => first_regexp_match::<Tcl>(elements, text),
        _ if elements.is_empty() => LookUp::Absent,
        Style::Sorted => {
            let rows = 0..elements.len();
            Sorted::default().find_among_ready::<Tcl>(Target::Plain(text), elements, rows, Some)
        }
        Style::Glob if !is_plain_glob(text, elements.len()) => {
            Probe::Glob(text, false).first_wanted::<Tcl>(elements, Some, false)
        }
        _ => find_text(state, interp, list, elements, 0, text).into(),
    };
    match found {
        LookUp::At(row) => set_position(interp, Some(row)),
        LookUp::Absent => set_position(interp, None),
        LookUp::Unknown => return None,
    }
    Some(())
}

#[inline(always)]
fn is_plain_glob(pattern: &[u8], keys: usize) -> bool {
    // A pattern is read in vain if it ends in a wildcard, as most do that have one.
    !pattern.ends_with(b"*") && is_worth_reading(pattern, keys) && Glob::is_verbatim(pattern)
}

#[inline(always)]
fn set_position(interp: &Interp, found: Option<usize>) {
    interp.set_integer_result(found.map_or(-1, |position| position as i64));
}

/// The elements of a list, or of a well-formed text that is too short to be searched as it is.
#[inline(always)]
fn elements_at_hand<'a>(interp: &'a Interp, list: &'a Obj) -> Option<&'a [Obj]> {
    let reader = interp.reader().quiet();
    let is_short_text = || list.unparsed_text().is_some_and(|text| text.len() < MIN_TEXT_BYTES);
    if list.is_list() || reader.is_empty(list) || is_short_text() {
        reader.elements(list).ok()
    } else {
        None
    }
}

/// The options that have a value, as far as a brief search can take them.
#[derive(Default)]
struct Reach {
    start: Option<usize>,
    column: Option<Step>,
}

#[inline(always)]
fn read_options(options: &mut Options, mut words: &[Obj]) -> Option<Reach> {
    let mut reach = Reach::default();
    while let Some(word) = words.split_off_first() {
        match spelled_out(word)? {
            Switch::Flag(flag) => options.set(flag),
            Switch::Index => reach.column = Some(Step::from_digit(words.split_off_first()?)?),
            Switch::Start => reach.start = Some(words.split_off_first()?.plain_position()?),
            Switch::Stride => return None,
        }
    }
    (!options.subindices && !options.bisects_for_many()).then_some(reach)
}

#[inline(always)]
fn ready_target<'p>(query: &Query, pattern: &'p Obj) -> Option<Target<'p>> {
    Some(match query.compared_contents() {
        Contents::Integer => Target::Integer(pattern.as_integer_key()?),
        Contents::Real => Target::Real(pattern.as_real_key()?),
        contents => query.text_target(contents, pattern.ready_text()?),
    })
}

#[inline(never)]
fn search_with_options(
    state: &State,
    interp: &mut Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Option<()> {
    let mut options = Options::new();
    let Reach { start, column } = read_options(&mut options, switches)?;
    let query = &options.query;
    // The built-in refuses a bad regular expression before it reads the list.
    if query.style == Style::Regexp && interp.reader().is_empty(list) {
        Regexps::check_briefly(interp, pattern, query.nocase)?;
    } else if query.style == Style::Regexp && !list.is_list() {
        return None;
    }
    let mut elements = elements_at_hand(interp, list)?;
    // From past the end, the built-in does not read the pattern.
    let start = start.map_or(Some(0), |start| (start < elements.len()).then_some(start))?;
    let target = match ready_target(query, pattern) {
        Some(target) => target,
        None => {
            // The pattern may be the list.
            let target = query.target(interp, pattern).ok()?;
            elements = elements_at_hand(interp, list)?;
            target
        }
    };
    let rows = start..elements.len();
    let is_for_first_text = !query.scope.negate && column.is_none();
    let found = match (query.style, target, column) {
        _ if rows.is_empty() => LookUp::Absent,
        (Style::Regexp, ..) => return None,
        _ if query.scope.all => {
            let probe = query.probe(target, pattern);
            return search_for_all(
                interp,
                probe,
                query.scope,
                options.inline,
                elements,
                start,
                column,
            );
        }
        (Style::Exact, Target::Plain(text), _) if is_for_first_text => {
            find_text(state, interp, list, elements, start, text).into()
        }
        (.., None) => find(query, target, pattern, elements, rows, Some),
        (.., Some(step)) => {
            let reader = interp.reader();
            let key = move |row| reader.ready_element(row, step);
            find(query, target, pattern, elements, rows, key)
        }
    };
    match found {
        LookUp::Unknown => return None,
        LookUp::At(row) if options.inline => interp.set_result(&elements[row]),
        LookUp::At(row) => set_position(interp, Some(row)),
        LookUp::Absent if options.inline || query.scope.all => {}
        LookUp::Absent => set_position(interp, None),
    }
    Some(())
}

#[inline(never)]
fn search_for_all(
    interp: &Interp,
    probe: Probe,
    scope: Scope,
    inline: bool,
    elements: &[Obj],
    start: usize,
    column: Option<Step>,
) -> Option<()> {
    let keys = &elements[start..];
    let count = probe.keys_to_try(keys.len(), scope);
    if count < keys.len() {
        return None;
    }
    let reader = interp.reader();
    let key = |row| column.map_or(keys.get(row), |step| reader.ready_element(keys.get(row)?, step));
    let Glance { mut wanted, tried } = probe.glance::<Tcl>(count, key, scope);
    if tried == count && wanted != 0 {
        let mut result = ListBuilder::new(reader, count).ok()?;
        while wanted != 0 {
            let row = start + wanted.trailing_zeros() as usize;
            match inline {
                true => result.push(&elements[row]).ok()?,
                false => result.push_integer(row as i64).ok()?,
            }
            wanted &= wanted - 1;
        }
        interp.set_result(&*result.finish().ok()?);
    }
    (tried == count).then_some(())
}

/// The first of `rows` that the query wants. `key` may give up on an element.
#[inline(always)]
fn find<'a>(
    query: &Query,
    target: Target,
    pattern: &Obj,
    elements: &'a [Obj],
    rows: Range<usize>,
    key: impl Fn(&'a Obj) -> Option<&'a Obj>,
) -> LookUp {
    if query.is_binary() {
        return query.sorted.find_among_ready::<Tcl>(target, elements, rows, key);
    }
    let start = rows.start;
    let probe = query.probe(target, pattern);
    probe.first_wanted::<Tcl>(&elements[rows], key, query.scope.negate).after(start)
}
