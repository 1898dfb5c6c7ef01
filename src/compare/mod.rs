//! `lsearch` under `rustlist install -compare`: both commands run, and the built-in answers.

mod answer;
mod glob_trap;
mod history;
pub mod journal;
mod own_report;
mod report;
mod stopwatch;

use answer::Answer;
pub use own_report::OwnReport;
use report::Observation;
pub use report::{FieldValue, Report, clip};

use crate::operations::lsearch::{self, MAX_EXPANDED, Options};
use crate::operations::query::Style;
use crate::operations::{OwnInstall, State, find_text};
use crate::rows::Regexps;
use crate::tcl::{Function, Interp, Location, Locator, Obj, Result, dialect};
use std::ffi::CStr;
use std::rc::Rc;
use std::time::Duration;

/// A call of `lsearch`, whose built-in is `original`.
pub fn search(
    state: &State,
    interp: &mut Interp,
    original: &Function,
    words: &[Obj],
) -> Result<()> {
    let entered = stopwatch::now();
    let list = match words {
        [_, .., list, _] => Some(list),
        _ => None,
    };
    let is_temporary = list.is_some_and(|list| list.references() == 1);
    let site = call_site(interp, Some(c"::lsearch"));
    let mut seen = Observation::default();
    let ours = |interp: &mut Interp| lsearch::run(state, interp, words);
    let builtin = |interp: &mut Interp| original.call(interp, words);
    let outcome;
    if interp.preserving_state(|interp| crashes_builtin(interp, words)) {
        seen.crash = Some(describe_call(words));
        let our_answer = Answer::of(interp, ours);
        seen.rustlist = our_answer.time;
        outcome = our_answer.outcome;
    } else {
        // Untimed: whichever ran first would pay for parsing the list, its rows and the pattern.
        let _ = interp.preserving_state(builtin);
        if let Some(list) = list {
            seen.lineage = history(interp).see(state, interp, list, is_temporary);
        }
        let hits = state.cache.hits();
        let our_answer = interp.preserving_state(|interp| Answer::of(interp, ours));
        seen.rustlist = our_answer.time;
        seen.used_index = state.cache.hits() > hits;
        seen.glob_trap = interp.preserving_state(|interp| glob_trap::find(state, interp, words));
        let their_answer = Answer::of(interp, builtin);
        seen.builtin = their_answer.time;
        if !our_answer.agrees_with(&their_answer) {
            seen.difference = Some(describe_difference(words, &their_answer, &our_answer));
        }
        outcome = their_answer.outcome;
    }
    if let Some(list) = list {
        seen.size = interp.reader().quiet().length(list).unwrap_or(0);
    }
    // A program that installs us itself may rely on our answer, as for `-stride` on Tcl 8.
    let wants_ours = seen.difference.is_some() && state.own_install.get() == OwnInstall::Plain;
    record(state, interp, site, seen, entered);
    if wants_ours {
        interp.reset_result();
        return ours(interp);
    }
    outcome
}

/// `$value in $list` at a rewritten site: both run, and Tcl's operator answers.
pub fn membership(state: &State, interp: &mut Interp, value: &Obj, list: &Obj) -> Result<bool> {
    let entered = stopwatch::now();
    let is_temporary = list.references() == 1;
    let site = call_site(interp, None);
    // Untimed, as above. A malformed list is the same error for both.
    let size = interp.reader().length(list)?;
    state.builtin_in(value, list);
    let lineage = history(interp).see(state, interp, list, is_temporary);
    let hits = state.cache.hits();
    let (ours, rustlist) = stopwatch::timed(|| find_text::contains(state, interp, list, value));
    let ours = ours?;
    let (theirs, builtin) = stopwatch::timed(|| state.builtin_in(value, list));
    let difference = (theirs != Some(ours)).then(|| {
        let answer = if ours { b"1" } else { b"0" };
        [b"\"", &*clip(value.text()), b"\" in $list: rustlist gives ", answer].concat()
    });
    let seen = Observation {
        is_operator: true,
        size,
        builtin,
        rustlist,
        lineage,
        used_index: state.cache.hits() > hits,
        difference,
        ..Observation::default()
    };
    record(state, interp, site, seen, entered);
    Ok(theirs.unwrap_or(ours))
}

/// Counts the copy that a rewritten edit is about to spare the program.
pub fn note_spared_copy(state: &State, interp: &Interp, list: &Obj) {
    let time = history::time_to_copy(interp.reader().quiet().elements(list).unwrap_or(&[]));
    if state.own_install.get() == OwnInstall::Comparing {
        OwnReport::of(interp).borrow_mut().record_spared_copy(time);
    }
    journal::update(false, |report| report.record_spared_copy(time));
}

/// Adds a call to the program's own report, and to that of `rustlist check`.
fn record(state: &State, interp: &Interp, site: Vec<u8>, seen: Observation, entered: Duration) {
    let comparing = stopwatch::since(entered);
    let is_difference = seen.difference.is_some();
    journal::update(is_difference, |report| report.record(site.clone(), seen.clone(), comparing));
    if state.own_install.get() == OwnInstall::Comparing {
        OwnReport::of(interp).borrow_mut().record(site, seen, comparing);
    }
}

fn history(interp: &Interp) -> Rc<history::History> {
    interp.attach(Rc::default)
}

/// `file:line`, or else a procedure's name. `wrapper` is that of one which may have made the call.
fn call_site(interp: &mut Interp, wrapper: Option<&CStr>) -> Vec<u8> {
    let locator: Rc<Locator> = interp.attach(Rc::default);
    if let Some(Location { file, line }) = locator.file_and_line(interp) {
        return [file.text(), b":", line.text()].concat();
    }
    // A wrapper calls the built-in through `uplevel`, which hides it from `info level`.
    let wrapper = wrapper.and_then(|name| locator.procedure_named(interp, name));
    let procedure = wrapper.or_else(|| locator.current_procedure(interp));
    procedure.map_or(b"(script)".to_vec(), |name| clip(name.text()))
}

fn describe_difference(words: &[Obj], theirs: &Answer, ours: &Answer) -> Vec<u8> {
    let call = describe_call(words);
    [&*call, b": lsearch gives ", &theirs.describe(), b", rustlist ", &ours.describe()].concat()
}

fn describe_call(words: &[Obj]) -> Vec<u8> {
    let shown = |(place, word): (usize, &Obj)| {
        if place + 2 == words.len() { b"$list".to_vec() } else { clip(word.text()) }
    };
    clip(&words.iter().enumerate().map(shown).collect::<Vec<_>>().join(&b' '))
}

/// Whether the call is of a kind that is known to bring the built-in down.
fn crashes_builtin(interp: &mut Interp, words: &[Obj]) -> bool {
    let [_, switches @ .., list, pattern] = words else { return false };
    let is_huge = |interp: &Interp, word: &Obj| {
        word.is_abstract_list()
            && interp.reader().length(word).is_ok_and(|length| length > MAX_EXPANDED)
    };
    if switches.iter().chain([list]).any(|word| is_huge(interp, word)) {
        return true;
    }
    let mut options = Options::new();
    if options.read(interp, switches).is_err() {
        return false;
    }
    let query = &options.query;
    if options.check(interp).is_err() {
        return query.layout.path.len() > 1;
    }
    let is_empty = interp.reader().length(list).is_ok_and(|length| length == 0);
    let starts_before =
        query.start.and_then(|start| interp.try_index(start, 0)).is_some_and(|start| start < 0);
    if dialect::CRASHES_BEFORE_EMPTY_LIST && is_empty && starts_before {
        return true;
    }
    query.style == Style::Regexp && Regexps::crashes_host(pattern.text())
}
