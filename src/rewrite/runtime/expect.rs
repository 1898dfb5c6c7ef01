//! Noticing Expect, beside which nothing is rewritten.
//!
//! Tcl runs a signal's handler after a command, and Expect's `trap` then drops that command's result. Byte
//! code keeps its values out of reach. So a form would lose a value where the program's own code could not.
//! If Expect comes after code has been rewritten, its `trap` is refused.
//!
//! A handler may run in any interpreter of its thread, so what we know is kept for the thread.

use crate::tcl::{Command, Interp, Obj, Result};
use memchr::{memmem, memrchr};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::LazyLock;

thread_local! {
    static HAS_SEEN_LOADING: Cell<bool> = const { Cell::new(false) };
    static HAS_REWRITTEN: Cell<bool> = const { Cell::new(false) };
}

/// The command that loads it is looked for within so many bytes of its name.
const REACH: usize = 60;

/// A program such as `expect` has it without a `load`, in its first interpreter.
pub(super) fn is_loaded(interp: &mut Interp) -> bool {
    HAS_SEEN_LOADING.get()
        || interp.has_package(c"Expect")
        || interp.in_parent(is_loaded) == Some(true)
}

/// Tcl is about to get rewritten code.
pub(super) fn note_rewriting() {
    HAS_REWRITTEN.set(true);
}

/// `load` has just put Expect into this interpreter.
pub fn after_loading(interp: &mut Interp) {
    HAS_SEEN_LOADING.set(true);
    let Some(trap) = interp.global_function(c"::exp_trap").filter(|_| HAS_REWRITTEN.get()) else {
        return;
    };
    // Expect leaves the short name to a program that has a command of that name.
    for name in [c"::exp_trap", c"::trap"] {
        if interp.global_function(name) == Some(trap) {
            interp.register::<RefuseTrap>(name, &Rc::new(()));
        }
    }
}

struct RefuseTrap;

impl Command for RefuseTrap {
    type State = ();

    fn run(_: &Rc<()>, interp: &mut Interp, _: &[Obj]) -> Result<()> {
        let message = "Expect's trap could lose a value of code that rustlist has rewritten: \
                       load Expect first, or do without rewriting";
        Err(interp.error(&[message.as_bytes()], "RUSTLIST REWRITE EXPECT"))
    }
}

/// Whether a script seems to load it, by its name or by that of its library.
pub(super) fn is_loaded_by(script: &[u8]) -> bool {
    static NAME: LazyLock<memmem::Finder> = LazyLock::new(|| memmem::Finder::new("xpect"));
    NAME.find_iter(script).any(|at| {
        let (before, rest) = script.split_at(at);
        let is_name = before.ends_with(b"E") && !rest.get(5).is_some_and(u8::is_ascii_alphabetic);
        if !is_name && !before.ends_with(b"libe") {
            return false;
        }
        let line = &before[memrchr(b'\n', before).map_or(0, |end| end + 1)..];
        let nearby = &script[at.saturating_sub(REACH)..script.len().min(at + REACH)];
        let is_nearby = |word: &str| memmem::find(nearby, word.as_bytes()).is_some();
        !line.trim_ascii_start().starts_with(b"#") && (is_nearby("require ") || is_nearby("load "))
    })
}
