//! Searching as `lsearch` does, from its words to its result.

mod options;
mod output;
mod text;

pub use options::{MAX_EXPANDED, Options};

use super::State;
use super::find_text::find_text;
use super::query::Style;
use crate::cache::MIN_TEXT_BYTES;
use crate::rows::Tcl;
use crate::tcl::messages::{self, Usage};
use crate::tcl::{Interp, Obj, Result};
use rustlist_search::{Glob, Hits, LookUp, brief, is_worth_reading};

/// Takes the words of a call, and leaves its result in the interpreter.
#[inline(always)]
pub fn run(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let [_, switches @ .., list, pattern] = words else {
        return messages::wrong_arguments(interp, words, Usage::Lsearch);
    };
    let position = match search_briefly(state, interp, switches, list, pattern) {
        LookUp::At(position) => position as i64,
        LookUp::Absent => -1,
        LookUp::Unknown => return search(state, interp, switches, list, pattern),
    };
    state.cache.tick_with(list);
    interp.set_integer_result(position);
    Ok(())
}

/// The elements of a list, or of a well-formed text that is too short to be searched as it is.
#[inline(always)]
fn elements_at_hand<'a>(interp: &'a Interp, list: &'a Obj, style: Style) -> Option<&'a [Obj]> {
    let is_short_text = || list.unparsed_text().is_some_and(|text| text.len() < MIN_TEXT_BYTES);
    // The built-in refuses a bad regular expression before it reads the list.
    if list.is_list() || (style != Style::Regexp && is_short_text()) {
        interp.reader().quiet().elements(list).ok()
    } else {
        None
    }
}

/// Most calls look for a text with `-exact` or no option at all, and should cost next to nothing.
#[inline(always)]
fn search_briefly(
    state: &State,
    interp: &Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> LookUp {
    let style = match switches {
        [] => Style::Glob,
        [switch] if switch.text() == b"-exact" => Style::Exact,
        [switch] if switch.text() == b"-regexp" => Style::Regexp,
        _ => return LookUp::Unknown,
    };
    let Some(elements) = elements_at_hand(interp, list, style) else { return LookUp::Unknown };
    // With no keys, the built-in may not even read the pattern.
    let Some(text) = pattern.ready_text() else { return LookUp::Unknown };
    match style {
        Style::Regexp => brief::first_regexp_match::<Tcl>(elements, text),
        _ if elements.is_empty() => LookUp::Absent,
        Style::Glob if !is_worth_reading(text, elements.len()) || !Glob::is_verbatim(text) => {
            LookUp::Unknown
        }
        _ => find_text(state, interp, list, elements, 0, text).into(),
    }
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
