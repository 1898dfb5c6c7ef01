//! `lsort` under `-compare`. A call with `-command` never comes here.

use super::answer::Answer;
use super::call::{Call, CallKind, Measurement};
use super::comparison::{Answers, Compared, Invocation, describe_call, observe};
use super::timing;
use crate::operations::{State, lsort};
use crate::tcl::{Interp, Obj, Original, Result};
use rustlist_report::Finding;

/// A call of `lsort`, whose built-in is `original`.
#[inline(never)]
pub fn sort(state: &State, interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    observe::<Lsort>(Invocation { state, original, words }, interp)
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
