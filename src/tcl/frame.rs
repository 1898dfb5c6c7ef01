//! Where the command that is running was called from.
//!
//! `info frame` follows a frame to its procedure's command. Tcl has freed or reused that after a lambda has
//! called itself, a second coroutine has entered a method, or a class has been destroyed, and nothing public
//! tells whether it has. So we never call it in a program's interpreter. But `interp eval` hands the file
//! and line of the current command to the script that it runs, without following that pointer.
//!
//! The pristine `info` commands here only read. `info level` reads the words of a call, which its frame keeps
//! alive. `info body` and `info args` read a procedure's record. `info script` gets no argument, so it sets
//! nothing.

use super::private::{HeldSignals, PrivateInterp};
use super::{Function, Interp, Obj, OwnedObj, Pristine};
use rustlist_script::names;
use std::cell::OnceCell;

static LEVEL: Pristine = Pristine::new(b"tcl::info::level");

/// An interpreter of ours, in which `info frame` is safe since it has no procedures.
#[derive(Default)]
pub struct Locator {
    /// The command of that interpreter, which evaluates there whoever calls it, and its parent.
    child: OnceCell<(Option<Function>, PrivateInterp)>,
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
    pub fn file_and_line(&self, held: &HeldSignals, interp: &mut Interp) -> Option<Location> {
        let (child, _) = self.child.get_or_init(|| {
            let mut parent = PrivateInterp::new(held);
            parent.make_child(held, c"child");
            // SAFETY: the command is only looked up.
            (unsafe { parent.interp() }.global_function(c"child"), parent)
        });
        // The script is new each time, since its byte code remembers where it was from.
        let words = ["child", "eval", "info frame 0"].map(OwnedObj::string);
        let description = interp.preserving_state(|interp| {
            // SAFETY: the child lives as long as its parent, which we keep, and the words are our own.
            let outcome = unsafe { child.as_ref()?.call(interp, OwnedObj::as_objs(&words)) };
            outcome.ok().map(|()| interp.result())
        })?;
        let file = field(interp, &description, "file")?;
        let line = field(interp, &description, "line")?;
        Some(Location { file, line: interp.integer(&line).ok()?.try_into().ok()? })
    }
}

impl Interp {
    /// Whether the procedure whose variables are in scope was given this text as its first argument.
    pub fn is_first_argument(&mut self, text: &[u8]) -> bool {
        let Some(call) = LEVEL.ask(self, &[&OwnedObj::integer(0)]) else { return false };
        let argument = self.reader().quiet().element(&call, 1).ok().flatten();
        argument.is_some_and(|argument| argument.known_text() == Some(text))
    }

    /// The command whose variables are in scope, such as a procedure or a method. It has its full name if it
    /// is in the current namespace, and is otherwise spelled as in its call.
    pub fn current_command(&mut self) -> Option<Vec<u8>> {
        let call = LEVEL.ask(self, &[&OwnedObj::integer(0)])?;
        let word = |position| self.reader().quiet().element(&call, position).ok().flatten();
        let first = word(0)?;
        let first = first.ready_text()?;
        // All of TclOO's objects have one function, and so have itcl's. The method is the second word.
        let is_object = self.function_in(b"", first).is_some_and(|it| it.is_builtin(b"oo::class"));
        let second = word(1).filter(|_| is_object || first == b"my");
        let method = second.as_deref().and_then(Obj::ready_text);
        let name = names::tail(method.unwrap_or(first));
        if name == b"namespace" {
            return None;
        }
        let full_name = names::resolved(&self.full_namespace(b"")?, name);
        Some(match method {
            _ if self.function_in(b"", &full_name).is_some() => full_name,
            Some(method) => [first, b" ", method].concat(),
            None => first.to_vec(),
        })
    }

    /// The full name of the command that `name` means, if that is a procedure.
    pub fn procedure_named(&mut self, name: &[u8]) -> Option<OwnedObj> {
        self.full_name_in(b"", name).filter(|name| self.parameters_of(name).is_some())
    }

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
}
