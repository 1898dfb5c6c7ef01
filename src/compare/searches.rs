//! `lsearch` under `-compare`: both commands run, and the built-in answers.
//!
//! A search runs no script and changes no value, so it can be run again, to time it or to look for a glob trap.
//! Resetting the result drops an error without a trace, unless that has added to `errorInfo`. Such calls run
//! inside a saved state. A call that is known to crash the built-in is not given to it.

use super::answer::Answer;
use super::call::{Call, Measurement, Ownership, Signature};
use super::crashes::{self, Forecast};
use super::observer::Observer;
use super::operators::LSEARCH;
use super::timing::Timing;
use super::{glob_trap, scripts, stopwatch};
use crate::operations::lsearch::{self, Options};
use crate::operations::{OwnInstall, State};
use crate::rewrite::monitor::InPlace;
use crate::tcl::{Interp, Obj, Original, Result};
use foldhash::fast::FixedState;
use rustlist_report::clip;
use std::hash::{BuildHasher, Hasher};

/// A call of `lsearch`, whose built-in is `original`.
#[inline(never)]
pub fn search(
    state: &State,
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
) -> Result<()> {
    observe(Comparison { state, original, words, filter: None, delivery: Delivery::Ours }, interp)
}

/// A rewritten filter of a long list. The program gets our result if that is the
/// built-in's, since the list's index has gone over to it.
pub fn filter(state: &State, interp: &mut Interp, words: &[Obj], in_place: InPlace) -> Result<()> {
    let original = LSEARCH.original();
    let filter = Some(in_place);
    observe(Comparison { state, original, words, filter, delivery: Delivery::Ours }, interp)
}

fn observe(mut comparison: Comparison, interp: &mut Interp) -> Result<()> {
    let Comparison { state, words, .. } = comparison;
    let (list, sought, size) = match words {
        // Either search would pay for parsing the list.
        [_, .., list, pattern] => {
            (list, pattern, interp.reader().quiet().length(list).unwrap_or(0))
        }
        _ => (&words[0], &words[0], 0),
    };
    let signature = signature_of(words);
    let call = Call {
        list,
        sought,
        size,
        ownership: Ownership::of(list),
        is_operator: false,
        signature,
        lines_below: 0,
    };
    let observer = Observer::of(interp);
    let run_both = |interp: &mut Interp, timing, measured: &mut Measurement| {
        comparison.run(interp, timing, measured)
    };
    if let Some(timed) = observer.watch(state, interp, &call, run_both) {
        let is_new_place = timed.is_new_place;
        observer.file(timed);
        if is_new_place {
            scripts::note_running_file(state, interp);
        }
    }
    comparison.finish(interp)
}

/// Byte code has a command's words at one place on its stack, and its options stay too.
#[inline]
pub fn signature_of(words: &[Obj]) -> Signature {
    let mut hasher = FixedState::default().build_hasher();
    hasher.write_usize(words.as_ptr().addr());
    hasher.write_usize(words.len());
    let switches = words.get(1..words.len().saturating_sub(2)).unwrap_or_default();
    for text in switches.iter().filter_map(Obj::known_text) {
        if let [b'-', first @ b'a'..=b'z', .., last] = *text {
            hasher.write_u16(u16::from_le_bytes([first, last]));
        }
    }
    Signature::Shared(hasher.finish())
}

/// What the program is to get.
enum Delivery {
    /// If that is the built-in's failure, it is to fail again, since that leaves more than a result.
    Given(Answer),
    Ours,
}

struct Comparison<'a> {
    state: &'a State,
    original: &'a Original,
    words: &'a [Obj],
    filter: Option<InPlace<'a>>,
    delivery: Delivery,
}

impl Comparison<'_> {
    /// This may leave a result in the interpreter, but no error.
    #[inline(always)]
    fn run(&mut self, interp: &mut Interp, timing: Timing, measured: &mut Measurement) {
        let answers = if self.may_add_error_info() {
            interp.preserving_state(|interp| self.succeed(interp, timing, measured))
        } else {
            self.succeed(interp, timing, measured)
        };
        let Some((theirs, ours)) = answers.or_else(|| self.fail(interp, measured)) else {
            return self.delivery = Delivery::Ours;
        };
        measured.position = theirs.position();
        if theirs.agrees_with(interp, &ours) {
            return self.delivery =
                Delivery::Given(if self.filter.is_some() { ours } else { theirs });
        }
        measured.findings_mut().difference = Some(describe_difference(self.words, &theirs, &ours));
        // A program that installs us itself may rely on our answer, as for `-stride` on Tcl 8.
        let wants_ours = self.state.own_install.get() == OwnInstall::Plain;
        self.delivery = if wants_ours { Delivery::Ours } else { Delivery::Given(theirs) };
    }

    /// Only a bad `-index` does. To clear such an error would write `errorInfo`, and any other leaves no trace.
    #[inline]
    fn may_add_error_info(&self) -> bool {
        let switches = self.words.get(1..self.words.len().saturating_sub(3)).unwrap_or_default();
        switches.iter().any(|word| word.known_text().is_none_or(|text| text.starts_with(b"-ind")))
    }

    /// The built-in's answer and ours, unless one is an error. The built-in is first, so that it
    /// finds the values as the program has left them.
    #[inline]
    fn succeed(
        &self,
        interp: &mut Interp,
        timing: Timing,
        measured: &mut Measurement,
    ) -> Option<(Answer, Answer)> {
        let Comparison { state, original, words, .. } = *self;
        let [_, switches @ .., list, pattern] = words else { return None };
        let mut options = Options::new();
        match crashes::forecast(interp, &mut options, switches, list, pattern) {
            Forecast::Search => {}
            Forecast::Refusal => return None,
            Forecast::Crash => {
                measured.findings_mut().crash = Some(describe_call(words));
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
        let ours = |interp: &mut Interp| Answer::if_any(interp, |interp| self.run_ours(interp));
        let (ours, time) = timing.of(interp, ours).ok()?;
        measured.rustlist = time;
        Some((theirs, ours))
    }

    #[inline]
    fn run_ours(&self, interp: &mut Interp) -> Result<()> {
        let outcome = self.filter.and_then(|in_place| in_place(interp));
        outcome.unwrap_or_else(|| lsearch::run(self.state, interp, self.words))
    }

    /// The built-in's answer and ours, where one may be an error. `None` if the built-in would crash.
    #[cold]
    fn fail(&self, interp: &mut Interp, measured: &mut Measurement) -> Option<(Answer, Answer)> {
        let Comparison { state, original, words, .. } = *self;
        interp.reset_result();
        let mut answer_of = |search: &dyn Fn(&mut Interp) -> Result<()>| {
            interp.preserving_state(|interp| {
                let (outcome, time) = stopwatch::timed(|| search(interp));
                (Answer::of(interp, outcome), time)
            })
        };
        let is_safe = measured.findings.as_ref().is_none_or(|findings| findings.crash.is_none());
        let theirs = is_safe.then(|| answer_of(&|interp| original.call(interp, words)));
        let (ours, time) = answer_of(&|interp| lsearch::run(state, interp, words));
        measured.rustlist = time;
        let (theirs, time) = theirs?;
        measured.builtin = time;
        Some((theirs, ours))
    }

    #[inline]
    fn finish(self, interp: &mut Interp) -> Result<()> {
        match &self.delivery {
            Delivery::Given(Answer::Integer(number)) => interp.set_integer_result(*number),
            Delivery::Given(Answer::Value(value)) => interp.set_result(value),
            Delivery::Given(Answer::Failure { .. }) => {
                interp.reset_result();
                self.original.call(interp, self.words)?;
            }
            Delivery::Ours => {
                interp.reset_result();
                lsearch::run(self.state, interp, self.words)?;
            }
        }
        Ok(())
    }
}

#[cold]
fn describe_difference(words: &[Obj], theirs: &Answer, ours: &Answer) -> Vec<u8> {
    let call = describe_call(words);
    [&*call, b": lsearch gives ", &theirs.describe(), b", rustlist ", &ours.describe()].concat()
}

#[cold]
fn describe_call(words: &[Obj]) -> Vec<u8> {
    let shown = |(place, word): (usize, &Obj)| {
        if place + 2 == words.len() { b"$list".to_vec() } else { clip(word.text()) }
    };
    clip(&words.iter().enumerate().map(shown).collect::<Vec<_>>().join(&b' '))
}
