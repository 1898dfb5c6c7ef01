//! In test builds only: faults on request, to show that they are survived or caught.

use std::cell::Cell;

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    /// Our fallible allocations fail, from the chosen one on.
    Allocation,
    /// One of them panics.
    Panic,
    /// An allocation panics through the panic hook, so that a test can see whether that prints.
    LoudPanic,
    MissingDecrement,
    ExtraDecrement,
    /// The cache does not look for dropped lists, from the chosen time on.
    NoSweep,
    None,
}

thread_local! {
    /// The fault, and how many chances for it are to pass first.
    static PLANTED: Cell<(Fault, i64)> = const { Cell::new((Fault::None, 0)) };
}

/// Returns whether the fault that was planted before has struck.
pub fn plant(fault: Fault, chances_to_pass: i64) -> bool {
    let (_, left) = PLANTED.replace((fault, chances_to_pass));
    left < 0
}

pub fn strikes(kind: Fault) -> bool {
    let (planted, left) = PLANTED.get();
    if planted == kind {
        PLANTED.set((planted, left - 1));
    }
    let lasts = matches!(kind, Fault::Allocation | Fault::NoSweep);
    planted == kind && (left == 0 || (left < 0 && lasts))
}

pub fn allocation() -> Option<()> {
    if strikes(Fault::Panic) {
        // Unlike `panic!`, this writes nothing to standard error.
        std::panic::resume_unwind(Box::new("planted fault"));
    }
    assert!(!strikes(Fault::LoudPanic), "planted fault");
    (!strikes(Fault::Allocation)).then_some(())
}

/// What to add to a count of `references`, as one of them is about to be dropped.
pub(super) fn miscount(references: usize) -> i8 {
    let gained = strikes(Fault::MissingDecrement);
    let lost = references > 2 && strikes(Fault::ExtraDecrement);
    i8::from(gained) - i8::from(lost)
}
