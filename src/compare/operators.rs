//! `in` and `ni` at a rewritten site under `-compare`: both searches run, and Tcl's answers.

use super::observer::{Call, Observer, Signature, Trial};
use super::report::clip;
use super::timing::Timing;
use crate::operations::{State, find_text};
use crate::tcl::{Interp, Obj, OwnedObj, Pristine, Result};
use std::rc::Rc;
use std::time::Duration;

/// `$value in $list`, as a math function's `operands`.
pub fn membership(state: &State, interp: &mut Interp, operands: &[Obj; 2]) -> Result<bool> {
    let [value, list] = operands;
    let call = Call {
        list,
        sought: value,
        is_temporary: list.references() == 1,
        // A malformed list is the same error for both.
        size: interp.reader().length(list)?,
        is_operator: true,
        signature: Signature::Shared(operands.as_ptr().addr() as u64),
    };
    let observer = Observer::of(interp);
    let mut answer = Ok(false);
    let unfiled = observer.watch(state, interp, &call, |interp, timing| {
        let mut trial = Trial::default();
        answer = run_both(state, interp, &call, timing, &mut trial);
        trial
    });
    if let Some(mut unfiled) = unfiled {
        unfiled.around = unfiled.prices.call;
        unfiled.seen.sped_up += unfiled.prices.call;
        observer.file(unfiled);
    }
    answer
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
    let theirs = if timing == Timing::Skipped && !list.is_abstract_list() {
        Some(by_builtin_search(interp, list, sought)?)
    } else {
        by_operator(state, interp, call, timing, trial)?
    };
    let (ours, time) = timing.of(interp, |it| find_text::contains(state, it, list, sought))?;
    trial.rustlist = time;
    if theirs != Some(ours) {
        let answer = if ours { b"1" } else { b"0" };
        let parts = [b"\"", &*clip(sought.text()), b"\" in $list: rustlist gives ", answer];
        trial.findings.difference = Some(parts.concat());
    }
    Ok(theirs.unwrap_or(ours))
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
