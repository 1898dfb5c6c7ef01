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
use crate::tcl::{Interp, Obj, Result, Step};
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

/// The options that a brief search can have.
struct BriefOptions {
    style: Style,
    start: usize,
    column: Option<Step>,
}

impl BriefOptions {
    /// `None` for any other option, and for a value that Tcl would have to parse.
    #[inline(always)]
    fn read(mut words: &[Obj]) -> Option<BriefOptions> {
        let mut options = BriefOptions { style: Style::Glob, start: 0, column: None };
        // The commonest case is told by two comparisons, where the table below takes one for each byte.
        if matches!(words, [switch] if switch.text() == b"-exact") {
            return Some(BriefOptions { style: Style::Exact, ..options });
        }
        while let Some(switch) = words.split_off_first() {
            match switch.text() {
                b"-exact" => options.style = Style::Exact,
                b"-glob" => options.style = Style::Glob,
                b"-index" => {
                    let path = words.split_off_first()?;
                    options.column = Some(Step::from_digit(path)?);
                }
                b"-regexp" => options.style = Style::Regexp,
                b"-sorted" => options.style = Style::Sorted,
                b"-start" => {
                    let start = words.split_off_first()?;
                    let start = start.known_integer().or_else(|| start.plain_sum())?;
                    options.start = usize::try_from(start).ok()?;
                }
                _ => return None,
            }
        }
        Some(options)
    }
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

/// Most calls have a short list and few options, and should cost next to nothing.
#[inline(always)]
fn search_briefly(
    state: &State,
    interp: &Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> LookUp {
    let Some(BriefOptions { style, start, column }) = BriefOptions::read(switches) else {
        return LookUp::Unknown;
    };
    let Some(elements) = elements_at_hand(interp, list, style) else { return LookUp::Unknown };
    // With no keys, the built-in may not even read the pattern.
    if start >= elements.len() && (start > 0 || pattern.ready_text().is_none()) {
        return LookUp::Unknown;
    }
    let keys = &elements[start..];
    let among_keys = match (style, column) {
        (Style::Sorted, None) => brief::first_in_sorted::<Tcl>(keys, pattern.text()).into(),
        (Style::Regexp, None) => brief::first_regexp_match::<Tcl>(keys, pattern.text()),
        (Style::Glob, None) if !is_worth_reading(pattern.text(), keys.len()) => LookUp::Unknown,
        (Style::Glob, None) if !Glob::is_verbatim(pattern.text()) => {
            brief::first_glob_match::<Tcl>(keys, pattern.text())
        }
        (_, None) => return find_text(state, interp, list, elements, start, pattern.text()).into(),
        (Style::Exact, Some(step)) => {
            let key = |row| interp.reader().ready_element(row, step);
            brief::early_equal::<Tcl>(keys, key, pattern.text())
        }
        _ => LookUp::Unknown,
    };
    among_keys.after(start)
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
