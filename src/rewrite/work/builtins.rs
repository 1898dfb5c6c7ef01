//! Whether we may do a built-in's work without calling it.

use crate::names::unqualified;
use crate::tcl::{Interp, Obj, OwnedObj, Pristine};

#[derive(Default)]
pub struct Builtins;

impl Builtins {
    /// Whether `name` runs the built-in of that name, and that has no trace.
    pub fn is_plain(&self, interp: &mut Interp, name: &Obj) -> bool {
        let Some(function) = interp.function(name) else { return false };
        interp.behind(function).is_builtin(unqualified(name.text()))
            && !has_traces(interp, "execution", name)
    }
}

/// Whether a script has put a trace of this kind on a command or a variable.
pub fn has_traces(interp: &mut Interp, kind: &str, name: &Obj) -> bool {
    static TRACE: Pristine = Pristine::new(b"trace");
    let [info, kind] = ["info", kind].map(OwnedObj::string);
    let words = [info.clone(), info, kind, name.retained()];
    let traces = TRACE.call(interp, OwnedObj::as_objs(&words));
    !traces.is_ok_and(|traces| interp.reader().length(&traces).ok() == Some(0))
}
