//! `lsearch` under `-compare`.

use super::answer::Answer;
use super::call::{Call, Measurement, TextHandling};
use super::comparison::{Answers, Compared, Invocation, describe_call, observe};
use super::crashes::{self, Forecast};
use super::glob_trap;
use super::texts::copy_as_text;
use super::timing::Timing;
use crate::operations::State;
use crate::operations::lsearch::{self, Options};
use crate::tcl::{Interp, Obj, Original, OwnedObj, Result};
use rustlist_report::CallKind;

/// A call of `lsearch`, whose built-in is `original`.
#[inline(never)]
pub fn search(
    state: &State,
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
) -> Result<()> {
    observe(Lsearch, Invocation { state, original, words }, interp)
}

struct Lsearch;

impl Compared for Lsearch {
    const KIND: CallKind = CallKind::Lsearch;
    const BUILTIN: &'static [u8] = b"lsearch";
    const OPERANDS: usize = 2;

    #[inline]
    fn succeed(
        &self,
        Invocation { state, original, words }: Invocation,
        call: &Call,
        interp: &mut Interp,
        timing: Timing,
        measured: &mut Measurement,
    ) -> Option<Answers> {
        let [_, switches @ .., list, pattern] = words else { return None };
        let mut options = Options::new();
        match crashes::forecast(interp, &mut options, switches, list, pattern) {
            Forecast::Search => {}
            Forecast::Refusal => return None,
            Forecast::Crash => {
                measured.findings_mut().crash = Some(describe_call::<Self>(words));
                return None;
            }
        }
        let builtin = |interp: &mut Interp| Answer::if_any(interp, |it| original.call(it, words));
        let (theirs, time) =
            timing.of_first(interp, list, &mut measured.converting, builtin).ok()?;
        measured.builtin = time;
        if let Some(trap) = glob_trap::find(state, interp, &mut options, list, pattern, &theirs) {
            measured.findings_mut().glob_trap = Some(trap);
        }
        if call.has_long_text() && options.query.may_scan_text() {
            return Some((theirs, search_text(state, interp, words, timing, measured).ok()?));
        }
        let search = |interp: &mut Interp| lsearch::run(state, interp, words);
        let (ours, time) = timing.of(interp, |interp| Answer::if_any(interp, search)).ok()?;
        measured.rustlist = time;
        Some((theirs, ours))
    }

    fn run_ours(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        lsearch::run(state, interp, words)
    }
}

/// Our answer, for the text that the list of these `words` was.
#[inline(never)]
fn search_text(
    state: &State,
    interp: &mut Interp,
    words: &[Obj],
    timing: Timing,
    measured: &mut Measurement,
) -> Result<Answer> {
    let mut words: Vec<_> = words.iter().map(Obj::retained).collect();
    let place = words.len() - Lsearch::OPERANDS;
    words[place] = copy_as_text(&words[place]);
    let search = |interp: &mut Interp| lsearch::run(state, interp, OwnedObj::as_objs(&words));
    let (answer, time) = timing.of(interp, |interp| Answer::if_any(interp, search))?;
    measured.rustlist = time;
    measured.text_handling = TextHandling::of(&words[place]);
    Ok(answer)
}
