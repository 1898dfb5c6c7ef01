//! `lsearch` under `-compare`: both commands run, and the built-in answers.

use super::answer::Answer;
use super::crashes::{self, Outlook};
use super::observer::{Call, Observer, Signature, Trial};
use super::report::clip;
use super::timing::Timing;
use super::{glob_trap, stopwatch};
use crate::operations::lsearch::{self, Options};
use crate::operations::{OwnInstall, State};
use crate::tcl::{Function, Interp, Obj, OwnedObj, Result};
use foldhash::fast::FixedState;
use std::hash::{BuildHasher, Hasher};

/// A call of `lsearch`, whose built-in is `original`.
pub fn search(
    state: &State,
    interp: &mut Interp,
    original: &Function,
    words: &[Obj],
) -> Result<()> {
    observe(Contest { state, original, words, filter: None, delivery: Delivery::Ours }, interp)
}

/// Makes the result of `lsearch -all -inline -not` out of the list itself, if it can.
type InPlace<'a> = &'a dyn Fn(&mut Interp) -> Option<Result<()>>;

/// The same for a rewritten filter of a long list. The program gets our result if that is the
/// built-in's, since the list's index has gone over to it.
pub fn filter(
    state: &State,
    interp: &mut Interp,
    original: &Function,
    words: &[Obj],
    in_place: InPlace,
) -> Result<()> {
    let filter = Some(in_place);
    observe(Contest { state, original, words, filter, delivery: Delivery::Ours }, interp)
}

#[inline(always)]
fn observe(mut contest: Contest, interp: &mut Interp) -> Result<()> {
    let Contest { state, words, .. } = contest;
    let (list, sought) = match words {
        [_, .., list, pattern] => (list, pattern),
        _ => (&words[0], &words[0]),
    };
    let call = Call {
        list,
        sought,
        is_temporary: list.references() == 1,
        // Either search would pay for parsing the list.
        size: if words.len() > 2 { interp.reader().quiet().length(list).unwrap_or(0) } else { 0 },
        is_operator: false,
        signature: signature_of(words),
    };
    let observer = Observer::of(interp);
    let run_both = |interp: &mut Interp, timing| contest.run(interp, timing);
    if let Some(unfiled) = observer.watch(state, interp, &call, run_both) {
        observer.file(unfiled);
    }
    contest.finish(interp)
}

/// Byte code has a command's words at one place on its stack, and the values of its options stay too.
#[inline]
pub fn signature_of(words: &[Obj]) -> Signature {
    let mut hasher = FixedState::default().build_hasher();
    hasher.write_usize(words.as_ptr().addr());
    hasher.write_usize(words.len());
    let switches = words.get(1..words.len().saturating_sub(2)).unwrap_or_default();
    for text in switches.iter().filter_map(Obj::known_text) {
        if let [b'-', b'a'..=b'z', ..] = text {
            hasher.write(text);
        }
    }
    Signature::Shared(hasher.finish())
}

/// What the program is to get.
enum Delivery {
    Value(OwnedObj),
    /// The built-in has failed, and is to do so again, since that leaves more than a result.
    Theirs,
    Ours,
}

struct Contest<'a> {
    state: &'a State,
    original: &'a Function,
    words: &'a [Obj],
    filter: Option<InPlace<'a>>,
    delivery: Delivery,
}

impl Contest<'_> {
    /// This leaves the interpreter as it was.
    #[inline]
    fn run(&mut self, interp: &mut Interp, timing: Timing) -> Trial {
        let mut trial = Trial::default();
        let answers = interp.preserving_state(|interp| self.succeed(interp, timing, &mut trial));
        let Some([theirs, ours]) = answers.or_else(|| self.fail(interp, &mut trial)) else {
            self.delivery = Delivery::Ours;
            return trial;
        };
        let differs = !theirs.agrees_with(interp, &ours);
        if differs {
            trial.findings.difference = Some(describe_difference(self.words, &theirs, &ours));
        }
        let answer = if self.filter.is_some() && !differs { ours } else { theirs };
        self.delivery = match answer {
            // A program that installs us itself may rely on our answer, as for `-stride` on Tcl 8.
            _ if differs && self.state.own_install.get() == OwnInstall::Plain => Delivery::Ours,
            Answer::Value(value) => Delivery::Value(value),
            Answer::Failure { .. } => Delivery::Theirs,
        };
        trial
    }

    /// The built-in's answer and ours, unless one is an error. The built-in is first, so that it
    /// finds the values as the program has left them.
    #[inline]
    fn succeed(
        &self,
        interp: &mut Interp,
        timing: Timing,
        trial: &mut Trial,
    ) -> Option<[Answer; 2]> {
        let Contest { state, original, words, .. } = *self;
        let [_, switches @ .., list, pattern] = words else { return None };
        let mut options = Options::new();
        match crashes::outlook(interp, &mut options, switches, list, pattern) {
            Outlook::Search => {}
            Outlook::Refusal => return None,
            Outlook::Crash => {
                trial.findings.crash = Some(describe_call(words));
                return None;
            }
        }
        let builtin =
            |interp: &mut Interp| result_of(interp, |interp| original.call(interp, words));
        let (theirs, time) = timing.of_first(interp, list, &mut trial.converting, builtin).ok()?;
        trial.builtin = time;
        trial.findings.glob_trap = glob_trap::find(state, interp, &mut options, list, pattern);
        let ours = |interp: &mut Interp| {
            result_of(interp, |interp| {
                let outcome = self.filter.and_then(|in_place| in_place(interp));
                outcome.unwrap_or_else(|| lsearch::run(state, interp, words))
            })
        };
        let (ours, time) = timing.of(interp, ours).ok()?;
        trial.rustlist = time;
        Some([theirs, ours].map(Answer::Value))
    }

    /// The same with errors. `None` if the built-in would crash.
    #[cold]
    fn fail(&self, interp: &mut Interp, trial: &mut Trial) -> Option<[Answer; 2]> {
        let Contest { state, original, words, .. } = *self;
        let mut answer_of = |search: &dyn Fn(&mut Interp) -> Result<()>| {
            interp.preserving_state(|interp| {
                let (outcome, time) = stopwatch::timed(|| search(interp));
                (Answer::of(interp, outcome), time)
            })
        };
        let is_safe = trial.findings.crash.is_none();
        let theirs = is_safe.then(|| answer_of(&|interp| original.call(interp, words)));
        let (ours, time) = answer_of(&|interp| lsearch::run(state, interp, words));
        trial.rustlist = time;
        let (theirs, time) = theirs?;
        trial.builtin = time;
        Some([theirs, ours])
    }

    #[inline]
    fn finish(self, interp: &mut Interp) -> Result<()> {
        match self.delivery {
            Delivery::Value(value) => {
                interp.set_result(&value);
                Ok(())
            }
            Delivery::Theirs => self.original.call(interp, self.words),
            Delivery::Ours => lsearch::run(self.state, interp, self.words),
        }
    }
}

/// Both searches replace whatever result they find.
#[inline(always)]
fn result_of(
    interp: &mut Interp,
    search: impl FnOnce(&mut Interp) -> Result<()>,
) -> Result<OwnedObj> {
    interp.reset_result();
    search(interp).map(|()| interp.result())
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
