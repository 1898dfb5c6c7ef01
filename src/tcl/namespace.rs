//! Finding commands in namespaces.

use super::replace::full_name;
use super::sys::stub;
use super::{Function, Interp, Obj, OwnedObj};
use std::ffi::CString;
use std::ptr::null_mut;

/// Gives the full name of every command.
const ALL_COMMANDS: &str = "::apply {{} {
    set commands {}
    for {set spaces ::} {[llength $spaces]} {} {
        set spaces [lassign $spaces space]
        lappend spaces {*}[namespace children $space]
        lappend commands {*}[info commands [string trimright $space :]::*]
    }
    return $commands
}}";

impl Interp {
    /// The full name of a command that runs a wanted function.
    pub fn find_name(&mut self, is_wanted: impl Fn(&Function) -> bool) -> Option<OwnedObj> {
        let commands = self.preserving_state(|interp| interp.evaluate(ALL_COMMANDS)).ok()?;
        let runs_it = |name: &&Obj| {
            Function::of(self.find_command(name.c_text())).is_some_and(|found| is_wanted(&found))
        };
        self.reader().quiet().elements(&commands).ok()?.iter().find(runs_it).map(Obj::retained)
    }

    /// What `name` would run in `namespace`, which is empty for the current one and need not exist yet.
    pub fn function_in(&self, namespace: &[u8], name: &[u8]) -> Option<Function> {
        let (path, name) = (CString::new(namespace).ok()?, CString::new(name).ok()?);
        // SAFETY: the interpreter and the names are alive, and the namespace is used at once.
        let (token, is_ensemble) = unsafe {
            let mut context = match namespace {
                [] => stub!(tcl_GetCurrentNamespace(self.raw())),
                _ => stub!(tcl_FindNamespace(self.raw(), path.as_ptr(), null_mut(), 0)),
            };
            if context.is_null() {
                context = stub!(tcl_GetGlobalNamespace(self.raw()));
            }
            let token = stub!(tcl_FindCommand(self.raw(), name.as_ptr(), context, 0));
            (token, !token.is_null() && stub!(tcl_IsEnsemble(token)) != 0)
        };
        // All ensembles have one function, so only a global one can be taken for a built-in.
        let is_local = is_ensemble && full_name(self, token).to_bytes()[2..].contains(&b':');
        Function::of(token).filter(|_| !is_local)
    }
}
