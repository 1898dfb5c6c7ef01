//! Putting our code behind a built-in command, in place.
//!
//! The command keeps its identity, so compiled scripts, imports and traces all follow, and a call
//! costs what it did.

use super::builtin::Function;
use super::command::{client_data, release, trampoline};
use super::sys::{self, stub};
use super::{Command, Interp, Obj, OwnedObj, Result};
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, CString, c_int, c_void};
use std::rc::Rc;

/// The command is not the built-in, or no longer ours, and has been left as it is.
pub struct Foreign;

/// A built-in command that we may stand in for.
pub struct Replacement {
    builtin: &'static CStr,
    /// The full name under which it was last found.
    name: RefCell<CString>,
    /// What the command ran before we stood in for it.
    original: Cell<Option<Function>>,
    /// The address of our function, until the command is restored or deleted.
    installed: Rc<Cell<Option<usize>>>,
}

/// What Tcl gives back when it deletes the command.
struct Farewell {
    installed: Rc<Cell<Option<usize>>>,
    state: *mut c_void,
}

unsafe extern "C" fn deleted<State>(data: *mut c_void) {
    // SAFETY: Tcl calls this once, with the box that `install` gave it.
    unsafe {
        let farewell = Box::from_raw(data.cast::<Farewell>());
        farewell.installed.set(None);
        release::<State>(farewell.state);
    }
}

/// `function`, with `C` in the place of its code.
fn running<C: Command>(mut function: Function, state: *mut c_void) -> Function {
    #[cfg(tcl9)]
    if function.takes_wide_count() {
        function.0.objProc2 = Some(trampoline::<C, sys::Size>);
        function.0.objClientData2 = state;
        return function;
    }
    function.0.objProc = Some(trampoline::<C, c_int>);
    function.0.objClientData = state;
    function
}

/// Gives the command another function, and lets the one that it had release its data.
fn exchange(token: sys::Tcl_Command, old: Function, new: Function) {
    // SAFETY: the command is alive. Its old data is released as Tcl would, once it has other data.
    unsafe {
        stub!(tcl_SetCommandInfoFromToken(token, &new.0));
        if let Some(delete) = old.0.deleteProc {
            delete(old.0.deleteData);
        }
    }
}

impl Replacement {
    pub fn new(builtin: &'static CStr) -> Replacement {
        let name = global_name(builtin);
        Replacement { builtin, name: name.into(), original: None.into(), installed: Rc::default() }
    }

    /// Whether `function` is the built-in, or what we have put in its place.
    pub fn recognises(&self, function: &Function) -> bool {
        match self.installed.get() {
            Some(address) => address == function.address(),
            None => function.is_builtin(self.builtin.to_bytes()) && function.0.deleteProc.is_none(),
        }
    }

    pub fn builtin(&self) -> &'static [u8] {
        self.builtin.to_bytes()
    }

    pub fn is_installed(&self) -> bool {
        self.installed.get().is_some()
    }

    /// The built-in, if `function` is what we have put in its place.
    #[inline]
    pub fn behind(&self, function: Function) -> Function {
        let is_ours = self.installed.get() == Some(function.address());
        self.original.get().filter(|_| is_ours).unwrap_or(function)
    }

    /// Makes the built-in run `C`, if it goes by `name`, or else by its own name.
    pub fn install<C: Command>(
        &self,
        state: &Rc<C::State>,
        interp: &mut Interp,
        name: Option<&Obj>,
    ) -> std::result::Result<(), Foreign> {
        let usual = global_name(self.builtin);
        let token = interp.find_command(name.map_or(&usual, Obj::c_text));
        let old = Function::of(token).filter(|old| self.recognises(old)).ok_or(Foreign)?;
        if self.installed.get().is_none() {
            self.original.set(Some(old));
        }
        let farewell = Farewell { installed: self.installed.clone(), state: client_data(state) };
        let mut new = running::<C>(old, farewell.state);
        new.0.deleteProc = Some(deleted::<C::State>);
        new.0.deleteData = Box::into_raw(Box::new(farewell)).cast();
        exchange(token, old, new);
        // A Tcl that keeps its functions in yet another place has ignored us.
        if Function::of(token).map(|now| now.address()) != Some(new.address()) {
            exchange(token, new, self.original.get().unwrap_or(old));
            return Err(Foreign);
        }
        self.installed.set(Some(new.address()));
        self.name.replace(full_name(interp, token));
        Ok(())
    }

    /// The same, under whatever name the program has given the built-in.
    pub fn install_anywhere<C: Command>(
        &self,
        state: &Rc<C::State>,
        interp: &mut Interp,
    ) -> std::result::Result<(), Foreign> {
        self.install::<C>(state, interp, None).or_else(|Foreign| {
            let name = interp.find_name(|function| self.recognises(function)).ok_or(Foreign)?;
            self.install::<C>(state, interp, Some(&name))
        })
    }

    /// Restores the built-in, if we stand in for it under the name that it had then.
    pub fn uninstall(&self, interp: &mut Interp) -> std::result::Result<(), Foreign> {
        let token = interp.find_command(&self.name.borrow());
        let ours = Function::of(token).filter(|now| self.recognises(now)).ok_or(Foreign)?;
        if let (Some(_), Some(original)) = (self.installed.get(), self.original.get()) {
            exchange(token, ours, original);
        }
        Ok(())
    }

    /// The same, though the program may have renamed the command since.
    pub fn uninstall_anywhere(&self, interp: &mut Interp) {
        if self.is_installed()
            && self.uninstall(interp).is_err()
            && let Some(name) = interp.find_name(|function| self.recognises(function))
        {
            self.name.replace(name.c_text().to_owned());
            let _ = self.uninstall(interp);
        }
    }

    /// Runs the built-in itself.
    pub fn call_original(&self, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        self.original.get().expect("only an installed command calls this").call(interp, words)
    }
}

pub(super) fn full_name(interp: &Interp, token: sys::Tcl_Command) -> CString {
    let name = OwnedObj::empty();
    // SAFETY: the command is alive, and Tcl appends to a value that only we refer to.
    unsafe { stub!(tcl_GetCommandFullName(interp.raw(), token, name.raw())) };
    name.c_text().to_owned()
}

fn global_name(name: &CStr) -> CString {
    CString::new([b"::", name.to_bytes()].concat()).expect("a name has no zero byte")
}
