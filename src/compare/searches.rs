//! `lsearch` under `-compare`.

use super::answer::Answer;
use super::call::{Call, CallKind, Measurement};
use super::comparison::{Answers, Compared, Invocation, describe_call, observe};
use super::crashes::{self, Forecast};
use super::glob_trap;
use super::texts::copy_as_text;
use super::timing;
use crate::operations::State;
use crate::operations::lsearch::{self, Options};
use crate::tcl::{Interp, Obj, Original, OwnedObj, Result};
use rustlist_report::Finding;

/// A call of `lsearch`, whose built-in is `original`.
#[inline(never)]
pub fn search(
    state: &State,
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
) -> Result<()> {
    observe::<Lsearch>(Invocation { state, original, words }, interp)
}

struct Lsearch;

impl Compared for Lsearch {
    const KIND: CallKind = CallKind::Lsearch;
    const BUILTIN: &'static [u8] = b"lsearch";
    const OPERANDS: usize = 2;

    #[inline]
    fn succeed(
        Invocation { state, original, words }: Invocation,
        call: &Call,
        interp: &mut Interp,
        measured: &mut Measurement,
    ) -> Option<Answers> {
        let [_, switches @ .., list, pattern] = words else { return None };
        let mut options = Options::new();
        match crashes::forecast(interp, &mut options, switches, list, pattern) {
            Forecast::Search => {}
            Forecast::Refusal => return None,
            Forecast::Crash => {
                measured.findings_mut().crashes = Finding::once(describe_call::<Self>(words));
                return None;
            }
        }
        let with_text;
        let mut our_words = words;
        if call.has_long_text() && options.query.may_scan_text() {
            let text = measured.our_text.insert(copy_as_text(list));
            with_text = with_list(words, text);
            our_words = OwnedObj::as_objs(&with_text);
        }
        let builtin = |interp: &mut Interp| Answer::if_any(interp, |it| original.call(it, words));
        let ours =
            |interp: &mut Interp| Answer::if_any(interp, |it| lsearch::run(state, it, our_words));
        let (theirs, ours) = timing::run_both(state, interp, call, measured, builtin, ours).ok()?;
        if let Some(trap) = glob_trap::find(state, interp, &mut options, list, pattern, &theirs) {
            measured.findings_mut().glob_traps = trap;
        }
        Some((theirs, ours))
    }

    fn run_ours(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        lsearch::run(state, interp, words)
    }
}

#[inline(never)]
fn with_list(words: &[Obj], list: &Obj) -> Vec<OwnedObj> {
    let mut copies: Vec<_> = words.iter().map(Obj::retained).collect();
    copies[words.len() - Lsearch::OPERANDS] = list.retained();
    copies
}
