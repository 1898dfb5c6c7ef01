//! Whether we may do a built-in's work without calling it.

use crate::names::unqualified;
use crate::tcl::{Function, Interp, Obj, OwnedObj, Pristine, Resolved};
use std::cell::{Cell, RefCell};

/// Only a program that keeps making commands gets this far.
const MAX_REMEMBERED: usize = 32;

/// A built-in is *plain* if it has its own name and no trace.
#[derive(Default)]
pub struct Builtins {
    /// Asking Tcl for a command's traces costs as much as a short edit, so the answers are kept.
    plain: RefCell<Vec<PlainCommand>>,
    /// They may be kept only if [`Builtins::forget`] is called for each new trace.
    pub hears_of_traces: Cell<bool>,
}

struct PlainCommand {
    command: Resolved,
    name: OwnedObj,
}

impl Builtins {
    /// What `name` runs, if that is a plain built-in.
    #[inline]
    pub fn plain(&self, interp: &mut Interp, name: &Obj) -> Option<Function> {
        let command = interp.resolve(name)?;
        let is_it = |known: &PlainCommand| {
            known.command == command
                && (known.name.address() == name.address() || known.name.text() == name.text())
        };
        let is_known = self.plain.borrow().iter().any(is_it);
        (is_known || self.examine(interp, command, name)).then_some(command.function)
    }

    #[cold]
    fn examine(&self, interp: &mut Interp, command: Resolved, name: &Obj) -> bool {
        let is_plain = interp.behind(command.function).is_builtin(unqualified(name.text()))
            && !has_traces(interp, "execution", name);
        if is_plain && self.hears_of_traces.get() {
            let mut plain = self.plain.borrow_mut();
            plain.truncate(MAX_REMEMBERED - 1);
            plain.insert(0, PlainCommand { command, name: name.retained() });
        }
        is_plain
    }

    pub fn forget(&self) {
        self.plain.take();
    }
}

/// Whether a script has put a trace of this kind on a command or a variable.
pub fn has_traces(interp: &mut Interp, kind: &str, name: &Obj) -> bool {
    static TRACE: Pristine = Pristine::new(b"trace");
    let [info, kind] = ["info", kind].map(OwnedObj::string);
    let words = [info.clone(), info, kind, name.retained()];
    let traces = TRACE.call(interp, OwnedObj::as_objs(&words));
    interp.reset_result();
    !traces.is_ok_and(|traces| interp.reader().length(&traces).ok() == Some(0))
}
