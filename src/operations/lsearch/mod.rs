//! Searching as `lsearch` does, from its words to its result.

mod brief;
mod options;
mod output;
mod text;

pub use options::{MAX_EXPANDED, Options};

use super::State;
use super::query::Style;
use crate::tcl::messages::{self, Usage};
use crate::tcl::{Interp, Obj, Result};
use rustlist_search::Hits;

/// Takes the words of a call, and leaves its result in the interpreter.
#[inline(always)]
pub fn run(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let [_, switches @ .., list, pattern] = words else {
        return messages::wrong_arguments(interp, words, Usage::Lsearch);
    };
    if brief::search(state, interp, switches, list, pattern).is_none() {
        return search(state, interp, switches, list, pattern);
    }
    state.cache.tick_with(list);
    Ok(())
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
    if !list.is_list() {
        if options.query.style == Style::Regexp && list.known_text().is_none() {
            // A bad pattern has to fail before the list gets a text.
            state.regexps.prepare(interp, pattern, options.query.nocase)?;
        }
        if let Some(text) = options.query.text_to_scan(state, list, pattern) {
            return text::search(state, interp, &options, pattern, text);
        }
    }
    let mut hits = Hits::default();
    let was_searched = options.query.find(state, interp, list, pattern, &mut hits)?;
    output::set_result(interp, &options, list, &hits, was_searched)
}
