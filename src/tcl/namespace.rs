//! Finding commands in namespaces.
//!
//! No script runs. The pristine `info commands` and `namespace children` only read tables. `Tcl_FindCommand`
//! loads nothing, though it does ask a resolver that C code has set.

use super::sys::{self, stub};
use super::{Function, Interp, Obj, OwnedObj, Pristine};
use rustlist_script::names::{joined, unqualified};
use std::collections::VecDeque;
use std::ffi::{CStr, CString};
use std::ptr::null_mut;

/// # Safety
/// `token` is a live command.
pub(super) unsafe fn full_name(interp: &Interp, token: sys::Tcl_Command) -> OwnedObj {
    let name = OwnedObj::empty();
    // SAFETY: the command is alive, and Tcl appends to a value that only we refer to.
    unsafe { stub!(tcl_GetCommandFullName(interp.raw(), token, name.raw())) };
    name
}

impl Interp {
    /// The full name of a command that runs a wanted function. Outer namespaces are tried first.
    pub fn find_name(&mut self, is_wanted: impl Fn(&Function) -> bool) -> Option<OwnedObj> {
        let mut waiting = VecDeque::from([OwnedObj::string("::")]);
        while let Some(namespace) = waiting.pop_front() {
            let names = self.commands_in(&namespace);
            let runs_it = |name: &OwnedObj| {
                self.global_function(name.c_text()).is_some_and(|found| is_wanted(&found))
            };
            if let Some(name) = names.into_iter().find(runs_it) {
                return Some(name);
            }
            waiting.extend(self.children_of(&namespace));
        }
        None
    }

    /// Their full names.
    pub fn all_commands(&mut self) -> Vec<OwnedObj> {
        let mut names = Vec::new();
        let mut waiting = vec![OwnedObj::string("::")];
        while let Some(namespace) = waiting.pop() {
            names.extend(self.commands_in(&namespace));
            waiting.extend(self.children_of(&namespace));
        }
        names
    }

    fn commands_in(&mut self, namespace: &Obj) -> Vec<OwnedObj> {
        static COMMANDS: Pristine = Pristine::new(b"tcl::info::commands");
        // Only the last part of this is a pattern.
        let pattern = OwnedObj::string(joined(namespace.text(), b"*"));
        let names = COMMANDS.ask(self, &[&pattern]);
        self.elements_of(names)
    }

    fn children_of(&mut self, namespace: &Obj) -> Vec<OwnedObj> {
        static CHILDREN: Pristine = Pristine::new(b"tcl::namespace::children");
        // In Tcl 8.5 it is no ensemble.
        static NAMESPACE: Pristine = Pristine::new(b"namespace");
        let names = if Function::exists(b"tcl::namespace::children") {
            CHILDREN.ask(self, &[namespace])
        } else {
            NAMESPACE.ask(self, &[&OwnedObj::string("children"), namespace])
        };
        self.elements_of(names)
    }

    fn elements_of(&self, list: Option<OwnedObj>) -> Vec<OwnedObj> {
        let elements = list.as_ref().and_then(|list| self.reader().quiet().elements(list).ok());
        elements.unwrap_or_default().iter().map(Obj::retained).collect()
    }

    /// The namespace of this name, which is empty for the current one; null if there is none.
    pub(super) fn find_namespace(&self, name: &[u8]) -> *mut sys::Tcl_Namespace {
        // SAFETY: the interpreter and the name are alive.
        unsafe {
            match CString::new(name) {
                Ok(path) if path.is_empty() => stub!(tcl_GetCurrentNamespace(self.raw())),
                Ok(path) => stub!(tcl_FindNamespace(self.raw(), path.as_ptr(), null_mut(), 0)),
                Err(_) => null_mut(),
            }
        }
    }

    /// The full name of that namespace.
    pub fn full_namespace(&self, name: &[u8]) -> Option<Vec<u8>> {
        // SAFETY: the namespace is used at once, and its name is a public field that ends in a zero byte.
        unsafe {
            let namespace = self.find_namespace(name).as_ref()?;
            Some(CStr::from_ptr(namespace.fullName).to_bytes().to_vec())
        }
    }

    /// Whether C code, such as an object system, has made the namespace for itself.
    pub fn is_owned(&self, namespace: &[u8]) -> bool {
        // SAFETY: the namespace is used at once, and only a public field of it.
        unsafe { self.find_namespace(namespace).as_ref() }.is_some_and(|it| it.deleteProc.is_some())
    }

    /// What `name` would mean in `namespace`, which is empty for the current one and need not exist yet.
    fn command_in(&self, namespace: &[u8], name: &[u8]) -> Option<sys::Tcl_Command> {
        let name = CString::new(name).ok()?;
        // SAFETY: the interpreter and the names are alive, and the namespace is used at once.
        let token = unsafe {
            let mut context = self.find_namespace(namespace);
            if context.is_null() {
                context = stub!(tcl_GetGlobalNamespace(self.raw()));
            }
            stub!(tcl_FindCommand(self.raw(), name.as_ptr(), context, 0))
        };
        (!token.is_null()).then_some(token)
    }

    /// The full name of that command.
    pub fn full_name_in(&self, namespace: &[u8], name: &[u8]) -> Option<OwnedObj> {
        let token = self.command_in(namespace, name)?;
        // SAFETY: the command has just been found.
        Some(unsafe { full_name(self, token) })
    }

    /// What that command runs.
    pub fn function_in(&self, namespace: &[u8], name: &[u8]) -> Option<Function> {
        let token = self.command_in(namespace, name)?;
        // SAFETY: the command has just been found.
        unsafe {
            let is_ensemble = stub!(tcl_IsEnsemble(token)) != 0;
            // All ensembles have one function, so only a global one can be taken for a built-in.
            let is_local =
                is_ensemble && unqualified(full_name(self, token).text()).contains(&b':');
            Function::of(token).filter(|_| !is_local)
        }
    }
}
