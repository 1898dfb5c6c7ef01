//! Turning `-compare` on and off in an interpreter.

use super::observer::Observer;
use super::own_report::OwnReport;
use super::sorts::LSORT;
use crate::tcl::{Interp, Replacement};
use std::rc::Rc;

/// The report only says less if the program has replaced one of these.
static LISTENERS: [&Replacement<()>; 1] = [&LSORT];

/// Without an `own_report`, only `rustlist check` hears of the calls.
pub fn start(interp: &mut Interp, own_report: Option<Rc<OwnReport>>) {
    Observer::of(interp).report_to(own_report);
    for listener in LISTENERS {
        if let Some(command) = listener.find(interp, None) {
            let _ = listener.install(&Rc::new(()), interp, command);
        }
    }
}

pub fn stop(interp: &Interp) {
    LISTENERS.iter().for_each(|listener| listener.uninstall(interp));
}
