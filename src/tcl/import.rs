//! Importing a global command into a namespace of ours.
//!
//! Tcl compiles an import as it does the original, whatever a program later gives the original's name to.

use super::error::check;
use super::sys::{self, stub};
use super::{Interp, Obj, OwnedObj};
use rustlist_script::names;
use std::ffi::CStr;
use std::ptr::null_mut;

const HIDDEN_NAME: &CStr = c"rustlistAutoImport";

impl Interp {
    /// Imports the global command `name`, and returns whether it could. No script runs.
    ///
    /// The import keeps that name: renaming it would put all byte code out of date, the running too.
    pub fn import_into(&mut self, namespace: &CStr, name: &CStr) -> bool {
        self.preserving_state(|interp| {
            let mut target = interp.find_namespace(namespace.to_bytes());
            if target.is_null() {
                // SAFETY: the interpreter and the name are alive.
                target = unsafe {
                    stub!(tcl_CreateNamespace(interp.raw(), namespace.as_ptr(), null_mut(), None))
                };
            }
            !target.is_null() && interp.import(name, target)
        })
    }

    /// The command is exported only for this moment.
    fn import(&mut self, name: &CStr, target: *mut sys::Tcl_Namespace) -> bool {
        let exported = OwnedObj::empty();
        let pattern = OwnedObj::string(names::global(name.to_bytes()));
        // SAFETY: the interpreter, the names and both namespaces are alive.
        unsafe {
            let global = stub!(tcl_GetGlobalNamespace(self.raw()));
            if check(stub!(tcl_AppendExportList(self.raw(), global, exported.raw()))).is_err() {
                return false;
            }
            stub!(tcl_Export(self.raw(), global, name.as_ptr(), 0));
            let code = self.without_auto_import(|interp| {
                stub!(tcl_Import(interp, target, pattern.c_text().as_ptr(), 0))
            });
            // This pattern is refused, but only after the list has been cleared.
            stub!(tcl_Export(self.raw(), global, c"::".as_ptr(), 1));
            for pattern in self.reader().elements(&exported).unwrap_or_default() {
                stub!(tcl_Export(self.raw(), global, Obj::c_text(pattern).as_ptr(), 0));
            }
            code == Some(sys::TCL_OK)
        }
    }

    /// An import would call that procedure, which reads every index of the script library.
    fn without_auto_import<T>(&self, work: impl FnOnce(*mut sys::Tcl_Interp) -> T) -> Option<T> {
        let interp = self.raw();
        if self.find_command(c"::auto_import").is_null() {
            return Some(work(interp));
        }
        let hidden = HIDDEN_NAME.as_ptr();
        // SAFETY: the interpreter and the names are alive. Hiding a command fires none of its traces.
        check(unsafe { stub!(tcl_HideCommand(interp, c"::auto_import".as_ptr(), hidden)) }).ok()?;
        let outcome = work(interp);
        // SAFETY: the interpreter and the names are alive.
        unsafe { stub!(tcl_ExposeCommand(interp, hidden, c"auto_import".as_ptr())) };
        Some(outcome)
    }
}
