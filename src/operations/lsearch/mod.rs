//! Searching as `lsearch` does, from its words to its result.

mod options;
mod output;

pub use options::{MAX_EXPANDED, Options};

use super::State;
use super::find_text::find_text;
use super::query::Style;
use crate::rows::Tcl;
use crate::search::{Glob, Hits, brief};
use crate::tcl::messages::{self, Usage};
use crate::tcl::{Interp, Obj, Result, Step};

/// Takes the words of a call, and leaves its result in the interpreter.
#[inline(always)]
pub fn run(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let [_, switches @ .., list, pattern] = words else {
        return Err(messages::wrong_arguments(interp, words, Usage::Lsearch));
    };
    if let Some(found) = search_briefly(state, interp, switches, list, pattern) {
        state.cache.tick();
        interp.set_integer_result(found.map_or(-1, |position| position as i64));
        return Ok(());
    }
    search(state, interp, switches, list, pattern)
}

/// Most calls have a short list and few options, and should cost next to nothing.
#[inline(always)]
fn search_briefly(
    state: &State,
    interp: &Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Option<Option<usize>> {
    let mut style = Style::Glob;
    let mut start = 0;
    let mut rest = switches;
    let mut column = None;
    while let Some(switch) = rest.split_off_first() {
        match switch.text() {
            b"-exact" => style = Style::Exact,
            b"-glob" => style = Style::Glob,
            b"-index" => column = Some(Step::from_digit(rest.split_off_first()?)?),
            b"-regexp" => style = Style::Regexp,
            b"-sorted" => style = Style::Sorted,
            b"-start" => start = usize::try_from(rest.split_off_first()?.known_integer()?).ok()?,
            _ => return None,
        }
    }
    let elements = list.is_list().then(|| interp.reader().elements(list).ok())??;
    let keys = elements.get(start..)?;
    let found = match (style, column) {
        (Style::Sorted, None) => brief::first_in_sorted::<Tcl>(keys, pattern.text()),
        (Style::Regexp, None) => brief::first_regexp_match::<Tcl>(keys, pattern.text())?,
        (Style::Glob, None) if !Glob::is_verbatim(pattern.text()) => {
            brief::first_glob_match::<Tcl>(keys, pattern.text())?
        }
        (_, None) => {
            return Some(find_text(state, interp, (list, elements), start, pattern.text()));
        }
        (Style::Exact, Some(step)) => {
            let key = |row| interp.reader().ready_element(row, step);
            brief::first_equal::<Tcl>(keys, key, pattern.text())?
        }
        _ => return None,
    };
    Some(found.map(|index| start + index))
}

#[inline(never)]
fn search(
    state: &State,
    interp: &mut Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Result<()> {
    let mut options = Options::new();
    options.read(interp, switches)?;
    options.check(interp)?;
    let mut hits = Hits::default();
    let was_searched = options.query.find(state, interp, list, pattern, &mut hits)?;
    output::set_result(interp, &options, list, &hits, was_searched)
}
