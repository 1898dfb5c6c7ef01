//! One call of a built-in that we stand in for: both commands run, and the built-in answers.
//!
//! Such a call runs no script and changes no value, so it can be run again, as for timing it.
//! Resetting the result drops an error without a trace, unless that has added to `errorInfo`. Such calls run
//! inside a saved state. A call that is known to crash the built-in is not given to it.

use super::answer::Answer;
use super::call::{Call, CallKind, Conversion, Measurement};
use super::observer::Observer;
use super::{scripts, stopwatch};
use crate::operations::{OwnInstall, State};
use crate::tcl::{Interp, Obj, Original, Result};
use foldhash::fast::FixedState;
use rustlist_report::{Finding, Times, clip};
use std::hash::{BuildHasher, Hasher};

/// The built-in's answer, and ours.
pub type Answers = (Answer, Answer);

/// The words of a call, and the built-in that they are for.
#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    pub state: &'a State,
    pub original: &'a Original,
    pub words: &'a [Obj],
}

/// What differs from one command to another.
pub trait Compared {
    const KIND: CallKind;
    const BUILTIN: &'static [u8];
    /// How many words follow the options. The first is the list.
    const OPERANDS: usize;

    /// Both answers, unless one is an error. If the built-in would crash, that is noted in `measured`.
    fn succeed(
        invocation: Invocation,
        call: &Call,
        interp: &mut Interp,
        measured: &mut Measurement,
    ) -> Option<Answers>;

    fn run_ours(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<()>;
}

/// Makes the call both ways, tells the reports, and leaves the program's result in the interpreter.
pub fn observe<C: Compared>(invocation: Invocation, interp: &mut Interp) -> Result<()> {
    let Invocation { state, original, words } = invocation;
    let operands = words.len().checked_sub(C::OPERANDS).filter(|&first| first > 0);
    let list = &words[operands.unwrap_or(0)];
    let conversion = operands.and_then(|_| Conversion::of(interp, list));
    let call = Call {
        list,
        conversion,
        sought: &words[operands.map_or(0, |_| words.len() - 1)],
        size: operands.and_then(|_| interp.reader().quiet().length(list).ok()).unwrap_or(0),
        is_temporary: list.references() == 1,
        kind: C::KIND,
        signature: signature_of::<C>(words),
        lines_below: 0,
    };
    let mut delivery = Delivery::Ours;
    let is_located = Observer::of(interp).watch(interp, &call, |interp, measured| {
        delivery = compare::<C>(invocation, &call, interp, measured);
    });
    if is_located {
        scripts::note_running_file(state, interp);
    }
    match delivery {
        Delivery::Given(Answer::Integer(number)) => interp.set_integer_result(number),
        Delivery::Given(Answer::Value(value)) => interp.set_result(&value),
        Delivery::Given(Answer::Failure { .. }) => {
            interp.reset_result();
            original.call(interp, words)?;
        }
        Delivery::Ours => {
            interp.reset_result();
            C::run_ours(state, interp, words)?;
        }
    }
    Ok(())
}

#[inline(always)]
fn switches<C: Compared>(words: &[Obj]) -> &[Obj] {
    words.get(1..words.len().saturating_sub(C::OPERANDS)).unwrap_or_default()
}

/// Byte code has a command's words at one place on its stack, and its options stay too.
#[inline]
pub fn signature_of<C: Compared>(words: &[Obj]) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    hasher.write_usize(words.as_ptr().addr());
    hasher.write_usize(words.len());
    hasher.write_u8(C::KIND as u8);
    for text in switches::<C>(words).iter().filter_map(Obj::known_text) {
        if let [b'-', first @ b'a'..=b'z', .., last] = *text {
            hasher.write_u16(u16::from_le_bytes([first, last]));
        }
    }
    hasher.finish()
}

/// What the program is to get.
enum Delivery {
    /// If that is the built-in's failure, it is to fail again, since that leaves more than a result.
    Given(Answer),
    Ours,
}

/// This may leave a result in the interpreter, but no error.
#[inline(always)]
fn compare<C: Compared>(
    invocation: Invocation,
    call: &Call,
    interp: &mut Interp,
    measured: &mut Measurement,
) -> Delivery {
    let Invocation { state, words, .. } = invocation;
    let mut succeed = |interp: &mut Interp| C::succeed(invocation, call, interp, measured);
    let answers = if may_add_error_info(switches::<C>(words)) {
        interp.preserving_state(succeed)
    } else {
        succeed(interp)
    };
    let (theirs, ours) = match answers {
        Some(answers) => answers,
        None if measured.findings.as_ref().is_some_and(|it| it.crashes.count > 0) => {
            return Delivery::Ours;
        }
        None => fail::<C>(invocation, interp, measured),
    };
    measured.position = theirs.position();
    if theirs.agrees_with(interp, &ours) {
        return Delivery::Given(theirs);
    }
    measured.findings_mut().differences =
        Finding::once(describe_difference::<C>(words, &theirs, &ours));
    // A program that installs us itself may rely on our answer, as for `-stride` on Tcl 8.
    let wants_ours = state.own_install.get() == OwnInstall::Plain;
    if wants_ours { Delivery::Ours } else { Delivery::Given(theirs) }
}

/// Only a bad `-index` does. To clear such an error would write `errorInfo`, and any other leaves no trace.
#[inline]
fn may_add_error_info(switches: &[Obj]) -> bool {
    let [switches @ .., _] = switches else { return false };
    switches.iter().any(|word| word.known_text().is_none_or(|text| text.starts_with(b"-ind")))
}

/// Both answers, where one is an error. Such a call claims no saving.
#[cold]
fn fail<C: Compared>(
    Invocation { state, original, words }: Invocation,
    interp: &mut Interp,
    measured: &mut Measurement,
) -> Answers {
    interp.reset_result();
    let mut answer_of = |command: &dyn Fn(&mut Interp) -> Result<()>| {
        interp.preserving_state(|interp| {
            let outcome = command(interp);
            Answer::of(interp, outcome)
        })
    };
    let (theirs, time) = stopwatch::timed(|| answer_of(&|interp| original.call(interp, words)));
    measured.times = Times::both(time);
    measured.untimed_call = 2 * time;
    (theirs, answer_of(&|interp| C::run_ours(state, interp, words)))
}

#[cold]
fn describe_difference<C: Compared>(words: &[Obj], theirs: &Answer, ours: &Answer) -> Vec<u8> {
    let call = describe_call::<C>(words);
    [&*call, b": ", C::BUILTIN, b" gives ", &theirs.describe(), b", rustlist ", &ours.describe()]
        .concat()
}

#[cold]
pub fn describe_call<C: Compared>(words: &[Obj]) -> Vec<u8> {
    let shown = |(place, word): (usize, &Obj)| {
        if place + C::OPERANDS == words.len() { b"$list".to_vec() } else { clip(word.text()) }
    };
    clip(&words.iter().enumerate().map(shown).collect::<Vec<_>>().join(&b' '))
}
