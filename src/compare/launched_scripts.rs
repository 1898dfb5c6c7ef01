//! Finding the `in` and `ni` that `rustlist check` cannot see without `--rewrite`.
//!
//! That launch puts no hook on `source`. So a file counts as a script of the program if C code evaluates it,
//! or if Tcl looks it up and its name has a script's extension.

use super::operator_scan::operators;
use super::source_files::{MAX_BYTES, MAX_FILES, has_script_extension, version_at};
use super::{journal, stopwatch};
use crate::tcl::listen_for_paths;
use foldhash::HashSet;
use rustlist_report::Obstacle;
use rustlist_report::launch::Launch;
use rustlist_script::file::FileVersion;
use std::cell::RefCell;

thread_local! {
    static NOTED: RefCell<HashSet<FileVersion>> = RefCell::default();
}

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

pub fn note_launched_script(name: &[u8]) {
    if is_wanted() {
        let (_, time) = stopwatch::timed(|| add_to_journal(name));
        journal::update(false, |report| report.reading_scripts += time);
    }
}

fn add_to_journal(name: &[u8]) -> Option<()> {
    let version = version_at(name).filter(is_news)?;
    let text = version.read(MAX_BYTES)?;
    let found = operators(&text, |_| Some(Obstacle::NoRewriting));
    if !found.is_empty() {
        journal::update(false, |report| report.unseen.add_file(&version.name(), &found));
    }
    Some(())
}

fn is_news(version: &FileVersion) -> bool {
    let add = |noted: &RefCell<HashSet<FileVersion>>| {
        let mut noted = noted.borrow_mut();
        if noted.len() == MAX_FILES {
            noted.clear();
        }
        noted.insert(version.clone())
    };
    // An exit handler may source a file after the thread's set has gone.
    NOTED.try_with(add).unwrap_or(true)
}
