//! Hearing of a program's scripts, so that the report can say which of their searches it could not see.

use super::observer::Observer;
use super::operator_scan::{add_file, operators};
use super::source_files::{has_script_extension, version_of};
use crate::operations::State;
use crate::rewrite::monitor::{Rewriting, Subject};
use crate::tcl::{HeldSignals, Interp, Obj, Original, Replacement, Result, replacement};
use rustlist_report::{Obstacle, clip};
use rustlist_script::names;
use std::cell::RefCell;
use std::rc::Rc;

/// A program such as OpenSTA opens its scripts, and evaluates them a command at a time.
/// `open` cannot yield, and we look only after it has returned.
pub static OPEN: Replacement<State> = replacement!(State, c"open", open, Some(reads_script));

/// The name of the file that was running when we last looked.
#[derive(Default)]
struct RunningFile(RefCell<Vec<u8>>);

fn reads_script(words: &[Obj]) -> bool {
    let ([_, name] | [_, name, _]) = words else { return false };
    has_script_extension(name.text())
        && !name.text().starts_with(b"|")
        && words.get(2).is_none_or(|access| matches!(access.text(), b"r" | b"rb" | b"RDONLY"))
}

fn open(state: &State, interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    original.call(interp, words)?;
    let is_opensta = interp.function_in(b"", b"::builtin_source").is_some();
    let obstacle = if is_opensta { Obstacle::OpenedByOpenSta } else { Obstacle::Opened };
    note_file(state, interp, words[1].text(), obstacle);
    Ok(())
}

/// Without `-rewrite`, no other obstacle matters.
fn in_force(state: &State, obstacle: Obstacle) -> Obstacle {
    if state.is_rewriting.get() { obstacle } else { Obstacle::NoRewriting }
}

/// The operators of this file have the `obstacle`, unless they are rewritten later.
pub fn note_file(state: &State, interp: &mut Interp, name: &[u8], obstacle: Obstacle) {
    let Some(file) = version_of(interp, name) else { return };
    Observer::of(interp).update(false, |report| add_file(report, &file, in_force(state, obstacle)));
}

/// Notes the file that is being evaluated, in case we have not heard of it.
pub fn note_running_file(state: &State, interp: &mut Interp) {
    let name = interp.running_file();
    // Each procedure of a file asks, and a look at the disk takes longer than rewriting one.
    if interp.attach(Rc::<RunningFile>::default).0.replace(name.text().to_vec()) != name.text() {
        note_file(state, interp, name.text(), Obstacle::ReadByHost);
    }
}

pub fn note_rewriting(interp: &mut Interp, Rewriting { subject, text, replaced }: Rewriting) {
    let found =
        operators(text, |at| replaced.binary_search(&at).err().map(|_| Obstacle::OutOfReach));
    if found.is_empty() {
        return;
    }
    let observer = Observer::of(interp);
    let (name, file, line) = match subject {
        Subject::File { path } => (clip(path), version_of(interp, path), 1),
        Subject::Body { namespace, name } => {
            let locator = &observer.instruments.places.locator;
            let location =
                HeldSignals::beside(interp).and_then(|held| locator.file_and_line(&held, interp));
            let file = location.as_ref().and_then(|it| version_of(interp, it.file.text()));
            (clip(&names::resolved(namespace, name)), file, location.map_or(0, |it| it.line))
        }
    };
    let file = file.map(|version| version.name());
    let start = file.as_deref().map(|file| (file, line));
    observer.update(false, |report| report.unseen.add_body(&name, start, &found));
}

/// For a report that begins now. The file that is running, and the procedures that exist, stay as they are.
pub fn note_earlier_code(state: &State, interp: &mut Interp) {
    let running = interp.running_file();
    note_file(state, interp, running.text(), Obstacle::ReadByHost);
    let obstacle = in_force(state, Obstacle::ReadByHost);
    let is_tcls_own = |name: &[u8]| {
        let name = names::unqualified(name);
        name == b"unknown"
            || ["auto_", "oo::", "tcl::", "tclPkg"].iter().any(|it| name.starts_with(it.as_bytes()))
    };
    let observer = Observer::of(interp);
    for name in interp.all_commands().iter().filter(|name| !is_tcls_own(name.text())) {
        let Some(body) = interp.body_of(name) else { continue };
        // A guard has a copy of the operator that its form stands for.
        if memchr::memmem::find(body.text(), b"rustlist").is_some() {
            continue;
        }
        let found = operators(body.text(), |_| Some(obstacle));
        if !found.is_empty() {
            observer
                .update(false, |report| report.unseen.add_body(&clip(name.text()), None, &found));
        }
    }
}
