//! `in` and `ni` at a rewritten site under `-compare`: both searches run, and Tcl's answers.

use super::observer::{Call, Observer, Signature, Trial};
use super::prices::Prices;
use super::report::clip;
use super::timing::Timing;
use crate::operations::{State, find_text};
use crate::tcl::{Interp, Obj, OwnedObj, Pristine, Result};
use std::rc::Rc;
use std::time::Duration;

/// `words` are those of the math function: its name, the value, the list, and then any tag.
pub fn membership(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<bool> {
    let (value, list) = (&words[1], &words[2]);
    let call = Call {
        list,
        sought: value,
        is_temporary: list.references() == 1,
        // A malformed list is the same error for both.
        size: interp.reader().length(list)?,
        is_operator: true,
        signature: signature_of(words),
    };
    let observer = Observer::of(interp);
    let mut answer = Ok(false);
    let unfiled = observer.watch(state, interp, &call, |interp, timing| {
        let mut trial = Trial::default();
        answer = run_both(state, interp, &call, timing, &mut trial);
        trial
    });
    if let Some(mut unfiled) = unfiled {
        let Prices { call: function, guard } = unfiled.prices;
        let seen = &mut unfiled.seen;
        seen.sped_up = match shortest_long(words) {
            0 => seen.rustlist + function,
            shortest if call.size < shortest => seen.builtin + guard,
            _ => seen.rustlist + function + guard,
        };
        unfiled.around = function;
        observer.file(unfiled);
    }
    answer
}

/// A form that was made under `-compare` has a tag, which is a number of its own and a length.
#[inline]
pub fn signature_of(words: &[Obj]) -> Signature {
    match words.get(3) {
        Some(tag) => Signature::Unique(number(tag)),
        None => Signature::Shared(words.as_ptr().addr() as u64),
    }
}

/// The length from which the site's guard would call us under `rustlist run`; 0 if it would have none.
fn shortest_long(words: &[Obj]) -> usize {
    words.get(4).map_or(0, |length| number(length) as usize)
}

/// The program may share the value, so it is not converted.
#[inline]
fn number(word: &Obj) -> u64 {
    let digits = word.text().iter().map(|digit| u64::from(digit & 0xf));
    digits.fold(0, |number, digit| number.wrapping_mul(10).wrapping_add(digit))
}

#[inline]
fn run_both(
    state: &State,
    interp: &mut Interp,
    call: &Call,
    timing: Timing,
    trial: &mut Trial,
) -> Result<bool> {
    let Call { list, sought, .. } = *call;
    let theirs = run_builtin(state, interp, call, timing, trial)?;
    let (ours, time) = timing.of(interp, |it| find_text::contains(state, it, list, sought))?;
    trial.rustlist = time;
    Ok(settle(call, theirs, ours, trial))
}

/// Notes any difference, and returns the program's answer.
#[inline]
pub fn settle(call: &Call, theirs: Option<bool>, ours: bool, trial: &mut Trial) -> bool {
    if theirs != Some(ours) {
        let answer = if ours { b"1" } else { b"0" };
        let parts = [b"\"", &*clip(call.sought.text()), b"\" in $list: rustlist gives ", answer];
        trial.findings.difference = Some(parts.concat());
    }
    theirs.unwrap_or(ours)
}

/// Tcl's answer; `None` for an error.
#[inline]
pub fn run_builtin(
    state: &State,
    interp: &mut Interp,
    call: &Call,
    timing: Timing,
    trial: &mut Trial,
) -> Result<Option<bool>> {
    if timing == Timing::Skipped && !call.list.is_abstract_list() {
        by_builtin_search(interp, call.list, call.sought).map(Some)
    } else {
        by_operator(state, interp, call, timing, trial)
    }
}

/// Tcl's own operator, which takes ten times as long to set up as to search a short list.
fn by_operator(
    state: &State,
    interp: &mut Interp,
    call: &Call,
    timing: Timing,
    trial: &mut Trial,
) -> Result<Option<bool>> {
    let Call { list, sought, .. } = *call;
    let nothing = OwnedObj::list(&[]);
    let mut setting_up = Duration::ZERO;
    if timing != Timing::Skipped {
        // The first evaluation also makes the interpreter, or brings it back into the processor's caches.
        state.builtin_in(sought, &nothing);
        (_, setting_up) = timing.of(interp, |_| Ok(state.builtin_in(sought, &nothing)))?;
    }
    let operator = |_: &mut Interp| Ok(state.builtin_in(sought, list));
    let (is_found, time) = timing.of_first(interp, list, &mut trial.converting, operator)?;
    trial.builtin = time.saturating_sub(setting_up).max(Duration::from_nanos(1));
    Ok(is_found)
}

struct ExactOption(OwnedObj);

/// The built-in `lsearch -exact` compares the same texts as the operator, and is quick to call.
#[inline]
fn by_builtin_search(interp: &mut Interp, list: &Obj, value: &Obj) -> Result<bool> {
    static LSEARCH: Pristine = Pristine::new(b"lsearch");
    let exact = interp.attach(|| Rc::new(ExactOption(OwnedObj::string("-exact"))));
    let words = [&*exact.0, &exact.0, list, value].map(Obj::retained);
    let position = LSEARCH.call(interp, OwnedObj::as_objs(&words))?;
    Ok(interp.integer(&position)? >= 0)
}
