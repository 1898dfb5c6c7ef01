//! All that rewriting knows of being measured. Mostly there is no monitor, and nothing here runs.

use crate::operations::State;
use crate::tcl::{Interp, Obj, Result};
use std::cell::Cell;
use std::rc::Rc;

/// Hears what rewriting does, and makes the searches of rewritten code in its place.
pub trait Monitor {
    fn note(&self, state: &State, interp: &mut Interp, event: Event);

    /// Runs `work`, which a program that is not rewritten would not do.
    fn time(&self, interp: &mut Interp, work: &mut dyn FnMut(&mut Interp));

    /// What `$value in $list` gives. `words` are the math function's name, those two, and any tag.
    fn contains(&self, state: &State, interp: &mut Interp, words: &[Obj]) -> Result<bool>;
}

pub enum Event<'a> {
    /// A form has called a command of ours.
    Call,
    /// An edit's guard is about to run, and has called us only to say so.
    Guard,
    /// Tcl is about to evaluate this file, which may or may not be ours to rewrite.
    Sourcing { path: &'a [u8], is_reached: bool },
    /// The operators that began at the ascending positions in `replaced` have been rewritten.
    Rewritten { subject: Subject<'a>, text: &'a [u8], replaced: &'a [usize] },
}

/// What a text is that has come to the rewriter.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    File {
        path: &'a [u8],
    },
    /// Its definition is the command that is running.
    Body {
        namespace: &'a [u8],
        name: &'a [u8],
    },
}

/// Where an interpreter has its monitor.
#[derive(Default)]
pub struct MonitorSlot(Cell<Option<&'static dyn Monitor>>);

impl MonitorSlot {
    pub fn of(interp: &Interp) -> Rc<MonitorSlot> {
        interp.attach(Rc::default)
    }

    pub fn set(&self, monitor: Option<&'static dyn Monitor>) {
        self.0.set(monitor);
    }

    #[inline(always)]
    pub(super) fn get(&self) -> Option<&'static dyn Monitor> {
        self.0.get()
    }
}

/// Runs `work`, and has any monitor time it.
#[inline(always)]
pub fn timed<T>(
    monitor: Option<&dyn Monitor>,
    interp: &mut Interp,
    work: impl FnOnce(&mut Interp) -> T,
) -> T {
    let Some(monitor) = monitor else { return work(interp) };
    let mut work = Some(work);
    let mut outcome = None;
    monitor.time(interp, &mut |interp| outcome = work.take().map(|work| work(interp)));
    outcome.expect("a monitor runs the work once")
}
