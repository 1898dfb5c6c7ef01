//! `lsort` under `-compare`. A call with `-command` runs the program's scripts, so it runs once and is only timed.

use super::answer::Answer;
use super::call::{Call, CallKind, Measurement};
use super::comparison::{Answers, Compared, Invocation, describe_call, observe, signature_of};
use super::observer::Observer;
use super::{stopwatch, timing};
use crate::operations::{State, lsort};
use crate::tcl::{Interp, Obj, Original, Result, Sequel};
use rustlist_report::Finding;

/// A call of `lsort`, whose built-in is `original`.
#[inline(never)]
pub fn sort(state: &State, interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    observe::<Lsort>(Invocation { state, original, words }, interp)
}

/// For a call with `-command` that is about to run. The searches and sorts of its command have their own sites,
/// so their time is taken off.
pub fn time_command_sort(state: &State, interp: &Interp) -> Option<Sequel> {
    let observer = state.is_comparing.get().then(|| Observer::of(interp))?;
    let in_earlier_calls = observer.time_in_calls.get();
    let began = stopwatch::now();
    Some(Box::new(move |interp, words| {
        let in_inner_calls = observer.time_in_calls.get() - in_earlier_calls;
        let time = stopwatch::since(began).saturating_sub(in_inner_calls);
        let list = &words[words.len() - 1];
        let sorted = interp.result();
        // The command may have converted the list to something else.
        let elements =
            [list, &sorted].into_iter().find_map(|it| interp.reader().ready_elements(it));
        let call = Call {
            list,
            sought: list,
            size: elements.map_or(0, <[Obj]>::len),
            conversion: None,
            is_temporary: false,
            kind: CallKind::CommandSort,
            signature: signature_of::<Lsort>(words),
            lines_below: 0,
        };
        observer.watch(interp, &call, |_, measured| measured.beforehand = time);
    }))
}

struct Lsort;

impl Compared for Lsort {
    const KIND: CallKind = CallKind::Lsort;
    const BUILTIN: &'static [u8] = b"lsort";
    const OPERANDS: usize = 1;

    #[inline]
    fn succeed(
        Invocation { state, original, words }: Invocation,
        call: &Call,
        interp: &mut Interp,
        measured: &mut Measurement,
    ) -> Option<Answers> {
        let reader = interp.reader().quiet();
        // The built-in aborts if an abstract list is too long to expand.
        if words.iter().any(|word| word.is_abstract_list() && reader.elements(word).is_err()) {
            measured.findings_mut().crashes = Finding::once(describe_call::<Self>(words));
            return None;
        }
        let builtin = |interp: &mut Interp| Answer::if_any(interp, |it| original.call(it, words));
        let ours = |interp: &mut Interp| Answer::if_any(interp, |it| lsort::run_whole(it, words));
        timing::run_both(state, interp, call, measured, builtin, ours).ok()
    }

    fn run_ours(_: &State, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        lsort::run_whole(interp, words)
    }
}
