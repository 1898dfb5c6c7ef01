//! What rewritten edits spare the program.

use super::history;
use super::observer::Observer;
use crate::tcl::{Interp, Obj};

/// Counts the copy that a rewritten edit is about to spare the program.
pub fn note_spared_copy(interp: &Interp, list: &Obj) {
    let time = history::time_to_copy(interp.reader().quiet().elements(list).unwrap_or(&[]));
    Observer::of(interp).update(false, |report| report.record_spared_copy(time));
}
