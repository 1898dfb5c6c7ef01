//! Comparing the searches of rewritten code, and adding up what rewriting costs beside them.

use super::observer::Observer;
use super::{operators, prices, scripts, stopwatch};
use crate::operations::State;
use crate::rewrite::monitor::{Event, Monitor};
use crate::tcl::{Interp, Obj, Result};
use rustlist_report::{Obstacle, Overheads};
use std::time::Duration;

/// Runs `set_up`, which a launch does in each interpreter.
pub fn time_loading<T>(interp: &mut Interp, set_up: impl FnOnce(&mut Interp) -> T) -> T {
    charge_for(interp, set_up, |overheads| &mut overheads.loading)
}

/// Runs `work`, and adds its time to that `part` of the overheads.
fn charge_for<T>(
    interp: &mut Interp,
    work: impl FnOnce(&mut Interp) -> T,
    part: fn(&mut Overheads) -> &mut Duration,
) -> T {
    let observer = Observer::of(interp);
    let comparing_before = observer.charged_for_comparing();
    let (outcome, time) = stopwatch::timed(|| work(interp));
    // The work may have sent us events, whose time has been counted already.
    let counted = observer.charged_for_comparing() - comparing_before;
    let mut overheads =
        Overheads { comparing: stopwatch::cost_of_timing(), ..Overheads::default() };
    *part(&mut overheads) = time.saturating_sub(counted);
    observer.charge(interp, overheads);
    outcome
}

pub struct Comparer;

impl Monitor for Comparer {
    fn note(&self, state: &State, interp: &mut Interp, event: Event) {
        let observer = Observer::of(interp);
        let prices = prices::known();
        let mut overheads = Overheads::default();
        match event {
            Event::Call => {
                overheads.rewriting = prices.call;
                observer.has_heard_of_edit.set(true);
            }
            Event::Guard => {
                overheads.rewriting = prices.guard;
                overheads.comparing = prices.call;
            }
            Event::Sourcing { path, is_reached: false } => {
                return scripts::note_file(state, interp, path, Obstacle::ReadByHost);
            }
            Event::Sourcing { path, is_reached: true } => {
                scripts::note_running_file(state, interp);
                return scripts::note_file(state, interp, path, Obstacle::OutOfReach);
            }
            Event::Rewritten { subject, text, replaced } => {
                return scripts::note_rewriting(state, interp, subject, text, replaced);
            }
        }
        observer.charge(interp, overheads);
    }

    fn time(&self, interp: &mut Interp, work: &mut dyn FnMut(&mut Interp)) {
        charge_for(interp, work, |overheads| &mut overheads.rewriting);
    }

    fn contains(&self, state: &State, interp: &mut Interp, words: &[Obj]) -> Result<bool> {
        operators::membership(state, interp, words)
    }
}
