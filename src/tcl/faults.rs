//! In test builds only: faults on request, to show that they are survived or caught.

use super::{Command, Interp, Keywords, Obj, Result};
use std::cell::Cell;
use std::marker::PhantomData;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    /// The cache's allocations fail, from the chosen one on.
    Allocation,
    /// One of the cache's allocations panics.
    Panic,
    MissingDecrement,
    ExtraDecrement,
    None,
}

static KINDS: Keywords<Fault, 5> = Keywords::new(
    c"fault",
    [
        (c"allocation", Fault::Allocation),
        (c"extra-decrement", Fault::ExtraDecrement),
        (c"missing-decrement", Fault::MissingDecrement),
        (c"none", Fault::None),
        (c"panic", Fault::Panic),
    ],
);

thread_local! {
    /// The fault, and how many chances for it are to pass first.
    static PLANTED: Cell<(Fault, i64)> = const { Cell::new((Fault::None, 0)) };
}

/// `rustlist::fault kind chancesToPass`, which returns whether the fault before it has struck.
pub struct PlantFault<State>(PhantomData<State>);

impl<State: 'static> Command for PlantFault<State> {
    type State = State;

    fn run(_: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, kind, delay] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"kind chancesToPass"));
        };
        let (_, left) = PLANTED.replace((KINDS.find(interp, kind)?, interp.integer(delay)?));
        interp.set_integer_result((left < 0).into());
        Ok(())
    }
}

/// `rustlist::references value`, which returns the value's reference count.
pub struct References<State>(PhantomData<State>);

impl<State: 'static> Command for References<State> {
    type State = State;

    fn run(_: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, value] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"value"));
        };
        interp.set_integer_result(value.references() as i64);
        Ok(())
    }
}

fn strikes(kind: Fault) -> bool {
    let (planted, left) = PLANTED.get();
    if planted == kind {
        PLANTED.set((planted, left - 1));
    }
    planted == kind && (left == 0 || left < 0 && kind == Fault::Allocation)
}

pub fn allocation() -> Option<()> {
    if strikes(Fault::Panic) {
        // Unlike `panic!`, this writes nothing to standard error.
        std::panic::resume_unwind(Box::new("planted fault"));
    }
    (!strikes(Fault::Allocation)).then_some(())
}

/// Called as a reference to `value` is about to be dropped.
pub(super) fn miscount(value: &Obj) {
    let error = i8::from(strikes(Fault::MissingDecrement))
        - i8::from(value.references() > 2 && strikes(Fault::ExtraDecrement));
    // SAFETY: the value is alive, and keeps a reference. That the count is now wrong is the point.
    unsafe { (*value.raw()).refCount += super::sys::Size::from(error) }
}
