//! Turning `-compare` on and off in an interpreter.

use super::monitor::Comparer;
use super::observer::Observer;
use super::own_report::OwnReport;
use super::scripts::{self, OPEN};
use crate::operations::State;
use crate::rewrite::monitor::MonitorSlot;
use crate::tcl::Interp;
use std::rc::Rc;

/// Without an `own_report`, only `rustlist check` hears of the calls.
pub fn start(state: &Rc<State>, interp: &mut Interp, own_report: Option<Rc<OwnReport>>) {
    let is_own = own_report.is_some();
    MonitorSlot::of(interp).set(Some(&Comparer));
    Observer::of(interp).report_to(own_report);
    // The report only says less if the program has replaced it.
    if let Some(command) = OPEN.find(interp, None) {
        let _ = OPEN.install(state, interp, command);
    }
    if is_own {
        scripts::forget_files(interp);
        scripts::note_running_file(state, interp);
        scripts::note_earlier_procedures(state, interp);
    }
}

pub fn stop(interp: &Interp) {
    if let Some(slot) = interp.attached::<MonitorSlot>() {
        slot.set(None);
    }
    OPEN.uninstall(interp);
}
