//! The two commands of a guard, which Tcl compiles in line.
//!
//! They are imports of `if` and `llength`, so a guard never runs what a program puts in the place of those.
//!
//! A guard must not fail. So commands of ours take the imports' place when `if` or `llength` is deleted.

use crate::tcl::{Command, CommandTrace, Function, Interp, Obj, Pristine, Result, dialect};
use std::cell::Cell;
use std::ffi::CStr;
use std::rc::Rc;

const NAMESPACE: &CStr = c"::tcl::Rustlist";
const IF: &CStr = c"::tcl::Rustlist::if";
const LENGTH: &CStr = c"::tcl::Rustlist::llength";

#[derive(Default)]
pub struct GuardCommands {
    /// What an import runs, once they have been made.
    import: Cell<Option<Function>>,
}

impl GuardCommands {
    /// Makes those of the commands that are missing.
    pub fn register(&self, interp: &mut Interp) {
        if !dialect::compiles_imports() {
            return;
        }
        if interp.global_function(IF).is_none() {
            if import(interp, c"if") {
                interp.on_deletion::<KeepIf>(c"::if");
            } else {
                interp.register::<CalledIf>(IF, &Rc::new(()));
            }
        }
        if interp.global_function(LENGTH).is_none() {
            if import(interp, c"llength") {
                self.import.set(interp.global_function(LENGTH));
                interp.on_deletion::<StandDown>(c"::llength");
            } else {
                interp.register::<AlwaysLong>(LENGTH, &Rc::new(()));
            }
        }
    }

    /// Whether a new guard would be byte code.
    pub fn are_compiled(&self, interp: &Interp) -> bool {
        let import = self.import.get();
        import.is_some() && [IF, LENGTH].iter().all(|name| interp.global_function(name) == import)
    }
}

fn import(interp: &mut Interp, builtin: &CStr) -> bool {
    let function = interp.function_in(b"::", builtin.to_bytes());
    function.is_some_and(|function| function.is_builtin(builtin.to_bytes()))
        && interp.import_into(NAMESPACE, builtin)
}

/// Has every guard take its long branch from now on, without reading the list. Tcl compiles all code again.
pub fn stand_down(interp: &mut Interp) {
    if interp.global_function(LENGTH).is_some() {
        interp.register::<AlwaysLong>(LENGTH, &Rc::new(()));
    }
}

struct StandDown;

impl CommandTrace for StandDown {
    fn run(interp: &mut Interp) {
        stand_down(interp);
    }
}

struct AlwaysLong;

impl Command for AlwaysLong {
    type State = ();

    fn run(_: &Rc<()>, interp: &mut Interp, _: &[Obj]) -> Result<()> {
        interp.set_integer_result(i32::MAX.into());
        Ok(())
    }
}

/// Tcl deletes an import with its original, or has it follow a new definition.
struct KeepIf;

impl CommandTrace for KeepIf {
    fn run(interp: &mut Interp) {
        if interp.global_function(IF).is_some() {
            interp.register::<CalledIf>(IF, &Rc::new(()));
        }
    }
}

struct CalledIf;

impl Command for CalledIf {
    type State = ();

    fn run(_: &Rc<()>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        static BUILTIN: Pristine = Pristine::new(b"if");
        BUILTIN.call(interp, words).map(drop)
    }
}
