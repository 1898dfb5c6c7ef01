//! Finding the `in` and `ni` that `rustlist check` cannot see without `--rewrite`.
//!
//! That launch puts no hook on `source`. So a file counts as a script of the program if C code evaluates it,
//! or if Tcl looks it up and its name has a script's extension.

use super::journal;
use super::operator_scan::add_file;
use super::source_files::{has_script_extension, version_at};
use crate::tcl::{PrivateInterp, listen_for_paths};
use rustlist_report::Obstacle;
use rustlist_report::launch::Launch;

fn is_wanted() -> bool {
    Launch::current().is_some_and(|launch| launch.compares() && !launch.rewrites)
}

pub fn listen_for_scripts() {
    if is_wanted() {
        listen_for_paths(|name| {
            if has_script_extension(name) {
                note_launched_script(name);
            }
        });
    }
}

/// On Tcl 9.1 an interpreter of ours reads `init.tcl`, which is no script of the program's.
pub fn note_launched_script(name: &[u8]) {
    if is_wanted()
        && !PrivateInterp::is_being_made()
        && let Some(file) = version_at(name)
    {
        journal::update(false, |report| add_file(report, &file, Obstacle::NoRewriting));
    }
}
