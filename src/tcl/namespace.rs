//! Finding commands in namespaces, and giving a built-in a second name.

use super::replace::full_name;
use super::sys::{self, stub};
use super::{Function, Interp, Obj, OwnedObj, Result, check};
use std::ffi::{CStr, CString};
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

    /// Imports a global command into `namespace`, which exists. Tcl compiles an import as it does
    /// the command, and a program that renames or shadows the command does not affect it.
    pub fn import(&mut self, name: &CStr, namespace: &CStr) -> Result<()> {
        const HIDDEN: &CStr = c"rustlist_auto_import";
        let pattern = OwnedObj::string([b"::", name.to_bytes()].concat());
        let (interp, exported) = (self.raw(), OwnedObj::empty());
        // SAFETY: the interpreter and the names are alive. No script runs, so the namespaces stay.
        unsafe {
            let global = stub!(tcl_GetGlobalNamespace(interp));
            let target = stub!(tcl_FindNamespace(
                interp,
                namespace.as_ptr(),
                null_mut(),
                sys::TCL_LEAVE_ERR_MSG
            ));
            if target.is_null() {
                return Err(super::FAILURE);
            }
            check(stub!(tcl_AppendExportList(interp, global, exported.raw())))?;
            check(stub!(tcl_Export(interp, global, name.as_ptr(), 0)))?;
            // Tcl would call this procedure, which reads every index of the script library.
            let is_hidden =
                stub!(tcl_HideCommand(interp, c"::auto_import".as_ptr(), HIDDEN.as_ptr()))
                    == sys::TCL_OK;
            let code = stub!(tcl_Import(interp, target, pattern.c_text().as_ptr(), 1));
            if is_hidden {
                stub!(tcl_ExposeCommand(interp, HIDDEN.as_ptr(), c"auto_import".as_ptr()));
            }
            // This pattern is refused, after the list has been cleared.
            stub!(tcl_Export(interp, global, c"::".as_ptr(), 1));
            for pattern in self.reader().elements(&exported)? {
                stub!(tcl_Export(interp, global, pattern.c_text().as_ptr(), 0));
            }
            self.reset_result();
            check(code).map_err(|_| {
                self.error(&[b"cannot import ", name.to_bytes()], "RUSTLIST INSTALL REPLACED")
            })
        }
    }
}
