//! Turning `-compare` on and off in an interpreter.

use super::observer::Observer;
use super::operators;
use super::own_report::OwnReport;
use super::scripts::{self, OPEN};
use crate::operations::State;
use crate::rewrite::monitor::{Monitor, MonitorSlot, Rewriting};
use crate::tcl::{Interp, Obj, Result};
use rustlist_report::Obstacle;
use std::rc::Rc;

/// Without an `own_report`, only `rustlist check` hears of the calls.
pub fn start(state: &Rc<State>, interp: &mut Interp, own_report: Option<Rc<OwnReport>>) {
    let is_own = own_report.is_some();
    interp.attach(Rc::<MonitorSlot>::default).set(Some(&Comparer));
    Observer::of(interp).report_to(own_report);
    // The report only says less if the program has replaced it.
    if let Some(command) = OPEN.find(interp, None) {
        let _ = OPEN.install(state, interp, command);
    }
    if is_own {
        scripts::note_earlier_code(state, interp);
    }
}

pub fn stop(interp: &Interp) {
    if let Some(slot) = interp.attached::<MonitorSlot>() {
        slot.set(None);
    }
    OPEN.uninstall(interp);
}

struct Comparer;

impl Monitor for Comparer {
    fn note_sourcing(&self, state: &State, interp: &mut Interp, path: &[u8], is_reached: bool) {
        if is_reached {
            scripts::note_running_file(state, interp);
        }
        let obstacle = if is_reached { Obstacle::OutOfReach } else { Obstacle::ReadByHost };
        scripts::note_file(state, interp, path, obstacle);
    }

    fn note_rewriting(&self, state: &State, interp: &mut Interp, rewriting: Rewriting) {
        scripts::note_running_file(state, interp);
        scripts::note_rewriting(interp, rewriting);
    }

    fn contains(&self, state: &State, interp: &mut Interp, words: &[Obj]) -> Result<bool> {
        operators::membership(state, interp, words)
    }
}
