//! Whether we may do a built-in's work without calling it.
//!
//! The site's own word is looked up in the current namespace, and the pristine `trace info` is asked, which fires
//! nothing. If either says no, `Tcl_NREvalObjv` runs the program's words, so they can still yield.

use crate::tcl::{Builtin, Interp, Obj, OwnedObj, Pristine, Resolved};
use rustlist_script::names::unqualified;
use std::cell::{Cell, RefCell};

/// Only a program that keeps making commands gets this far.
const MAX_REMEMBERED: usize = 32;

/// A built-in is *plain* if it has its own name and no trace.
pub struct Builtins {
    /// Asking Tcl for a command's traces costs as much as a short edit, so the answers are kept.
    plain: RefCell<Vec<PlainCommand>>,
    /// They may be kept only if [`Builtins::forget`] is called for each new trace.
    pub hears_of_traces: Cell<bool>,
    /// These words are made once.
    info: OwnedObj,
    execution: OwnedObj,
}

impl Default for Builtins {
    fn default() -> Builtins {
        Builtins {
            plain: RefCell::default(),
            hears_of_traces: Cell::new(false),
            info: OwnedObj::string("info"),
            execution: OwnedObj::string("execution"),
        }
    }
}

struct PlainCommand {
    command: Resolved,
    builtin: Builtin,
    name: OwnedObj,
}

impl Builtins {
    /// What `name` runs, if that is a plain built-in. Nothing would then notice that Tcl did not call it.
    #[inline]
    pub fn plain(&self, interp: &mut Interp, name: &Obj) -> Option<Builtin> {
        let command = interp.resolve(name)?;
        let is_it = |known: &&PlainCommand| {
            known.command == command
                && (known.name.address() == name.address() || known.name.text() == name.text())
        };
        let known = self.plain.borrow().iter().find(is_it).map(|known| known.builtin);
        known.or_else(|| self.examine(interp, command, name))
    }

    #[cold]
    fn examine(&self, interp: &mut Interp, command: Resolved, name: &Obj) -> Option<Builtin> {
        let builtin = interp.as_builtin(command.function, unqualified(name.text()))?;
        if self.has_traces(interp, &self.execution, name) {
            return None;
        }
        if self.hears_of_traces.get() {
            let mut plain = self.plain.borrow_mut();
            plain.truncate(MAX_REMEMBERED - 1);
            plain.insert(0, PlainCommand { command, builtin, name: name.retained() });
        }
        Some(builtin)
    }

    pub fn forget(&self) {
        self.plain.take();
    }

    fn has_traces(&self, interp: &mut Interp, kind: &Obj, name: &Obj) -> bool {
        static TRACE: Pristine = Pristine::new(b"trace");
        let words = [&*self.info, &self.info, kind, name].map(Obj::retained);
        let traces = TRACE.call(interp, OwnedObj::as_objs(&words));
        if traces.is_ok_and(|traces| interp.reader().length(&traces).ok() == Some(0)) {
            return false;
        }
        interp.reset_result();
        true
    }
}
