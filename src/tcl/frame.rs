//! Where the command that is running was called from.
//!
//! `info frame` reads freed memory in a lambda, method or procedure whose record has gone, and nothing
//! public tells whether it has. So we never call it in a program's interpreter. But `interp eval` hands
//! the file and line of the current command to the script that it runs, without reading that record.

use super::namespace::full_name;
use super::private::PrivateInterp;
use super::{Function, Interp, Obj, OwnedObj, Pristine};
use crate::names;
use std::ffi::CStr;

static LEVEL: Pristine = Pristine::new(b"tcl::info::level");

/// An interpreter of ours, in which `info frame` is safe since it has no procedures.
pub struct Locator {
    /// The child lives as long as its parent.
    _parent: PrivateInterp,
    /// The child's command, which evaluates in the child whoever calls it.
    child: Function,
    procedure: Function,
}

impl Default for Locator {
    fn default() -> Locator {
        let mut parent = PrivateInterp::new();
        let made = parent.evaluate("interp create -safe child; proc procedure {} {}");
        made.expect("a new interpreter can do this");
        let [child, procedure] = [c"child", c"procedure"]
            .map(|name| parent.global_function(name).expect("it has just been made"));
        Locator { _parent: parent, child, procedure }
    }
}

/// What a description from `info frame` has under `key`.
fn field(interp: &Interp, description: &Obj, key: &str) -> Option<OwnedObj> {
    let pairs = interp.reader().quiet().elements(description).ok()?.as_chunks().0;
    pairs.iter().find(|[name, _]| name.text() == key.as_bytes()).map(|[_, value]| value.retained())
}

pub struct Location {
    pub file: OwnedObj,
    pub line: usize,
}

impl Locator {
    /// The file and the line of the current command, if Tcl knows them.
    pub fn file_and_line(&self, interp: &mut Interp) -> Option<Location> {
        // The script is new each time, since its byte code remembers where it was from.
        let words = ["child", "eval", "info frame 0"].map(OwnedObj::string);
        let description = interp.preserving_state(|interp| {
            self.child.call(interp, OwnedObj::as_objs(&words)).ok().map(|()| interp.result())
        })?;
        let file = field(interp, &description, "file")?;
        let line = field(interp, &description, "line")?;
        Some(Location { file, line: interp.integer(&line).ok()?.try_into().ok()? })
    }

    /// The full name of the procedure whose variables are in scope, if it goes by the name it was called by.
    pub fn current_procedure(&self, interp: &mut Interp) -> Option<OwnedObj> {
        let call = LEVEL.ask(interp, &[&OwnedObj::integer(0)])?;
        let name = interp.reader().quiet().element(&call, 0).ok().flatten()?;
        let tail = OwnedObj::string(names::tail(name.harmless_text()?));
        // The procedure's own namespace is the current one.
        self.procedure_named(interp, tail.c_text())
    }

    /// The full name of the command that `name` means, if that is a procedure.
    pub fn procedure_named(&self, interp: &Interp, name: &CStr) -> Option<OwnedObj> {
        let token = interp.find_command(name);
        (Function::of(token)? == self.procedure).then(|| full_name(interp, token))
    }
}

impl Interp {
    /// What `info script` gives.
    pub fn running_file(&mut self) -> OwnedObj {
        static SCRIPT: Pristine = Pristine::new(b"tcl::info::script");
        SCRIPT.ask(self, &[]).unwrap_or_else(OwnedObj::empty)
    }

    /// As Tcl has it, which is with any forms.
    pub fn body_of(&mut self, procedure: &Obj) -> Option<OwnedObj> {
        static BODY: Pristine = Pristine::new(b"tcl::info::body");
        BODY.ask(self, &[procedure])
    }

    pub fn parameters_of(&mut self, procedure: &Obj) -> Option<OwnedObj> {
        static PARAMETERS: Pristine = Pristine::new(b"tcl::info::args");
        PARAMETERS.ask(self, &[procedure])
    }

    /// The parameter for which the `procedure` whose variables are in scope was given this very value.
    pub fn parameter_given(&mut self, procedure: &Obj, value: &Obj) -> Option<OwnedObj> {
        let call = LEVEL.ask(self, &[&OwnedObj::integer(0)])?;
        let parameters = self.parameters_of(procedure)?;
        let reader = self.reader().quiet();
        let arguments = reader.ready_elements(&call)?.get(1..)?;
        let position = arguments.iter().position(|word| word.address() == value.address())?;
        reader.element(&parameters, position).ok()?
    }
}
