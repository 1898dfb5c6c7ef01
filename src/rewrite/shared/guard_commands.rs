//! The two commands of a guard, which Tcl compiles in line.
//!
//! They are imports of `if` and `llength`, so a guard never runs what a program puts in the place of those.
//!
//! A guard must neither fail nor read a value that the program's replacement for a command would not. So commands
//! of ours take the imports' place when `if`, `llength` or a guarded command is renamed or deleted. That also
//! happens when a guarded command gets a trace, or a procedure of its name appears beside a guarded body.

use crate::tcl::{Command, CommandTrace, Function, Interp, Obj, Pristine, Result, dialect};
use foldhash::HashSet;
use rustlist_script::names;
use std::cell::{Cell, RefCell};
use std::ffi::CStr;
use std::rc::Rc;

const NAMESPACE: &CStr = c"::tcl::Rustlist";
const IF: &CStr = c"::tcl::Rustlist::if";
const LENGTH: &CStr = c"::tcl::Rustlist::llength";

/// A guard reads a value as a list just before one of these would. Their replacements may not want that:
/// a chip-design tool's take a collection, which is lost if it is read as a list.
const GUARDED: [&CStr; 2] = [c"::lappend", c"::lset"];

/// Past this, every namespace is taken to have guards.
const MAX_NAMESPACES: usize = 1024;

#[derive(Default)]
pub struct GuardCommands {
    /// What an import runs, once they have been made.
    import: Cell<Option<Function>>,
    /// Those that have a body with a guard.
    namespaces: RefCell<HashSet<Vec<u8>>>,
    /// Whether one may be around a search, as none is that was made for a monitor.
    may_hide_searches: Cell<bool>,
}

impl GuardCommands {
    /// Makes those of the commands that are missing.
    pub fn register(&self, interp: &mut Interp) {
        if !dialect::compiles_list_edits() {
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
                GUARDED.iter().for_each(|name| interp.on_departure::<StandDown>(name));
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

    /// `body` is about to be defined in this namespace.
    pub fn note_body(&self, namespace: &[u8], body: &[u8], is_monitored: bool) {
        if memchr::memmem::find(body, LENGTH.to_bytes()).is_some() {
            self.may_hide_searches.update(|may| may || !is_monitored);
            let mut namespaces = self.namespaces.borrow_mut();
            if namespaces.len() < MAX_NAMESPACES {
                namespaces.insert(namespace.to_vec());
            }
        }
    }

    /// Has even a short search call us, so that a monitor sees it.
    pub fn reveal_searches(&self, interp: &mut Interp) {
        if self.may_hide_searches.get() {
            stand_down(interp);
        }
    }

    /// A procedure may hide a guarded command from the bodies in its namespace.
    pub fn note_procedure(&self, interp: &mut Interp, namespace: &[u8], name: &[u8]) {
        let has_guards = || {
            let namespaces = self.namespaces.borrow();
            namespaces.len() == MAX_NAMESPACES || namespaces.contains(namespace)
        };
        if is_guarded(name) && has_guards() {
            stand_down(interp);
        }
    }

    /// A trace on a guarded command has to fire even for a list that is malformed.
    pub fn note_trace(&self, interp: &mut Interp, command: &[u8]) {
        if is_guarded(command) && !self.namespaces.borrow().is_empty() {
            stand_down(interp);
        }
    }
}

fn import(interp: &mut Interp, builtin: &CStr) -> bool {
    let function = interp.function_in(b"::", builtin.to_bytes());
    function.is_some_and(|function| function.is_builtin(builtin.to_bytes()))
        && interp.import_into(NAMESPACE, builtin)
}

pub fn is_guarded(name: &[u8]) -> bool {
    let name = names::tail(name);
    GUARDED.iter().any(|guarded| names::unqualified(guarded.to_bytes()) == name)
}

/// Has every guard take its long branch from now on, without reading the list. Tcl compiles all code again.
fn stand_down(interp: &mut Interp) {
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
