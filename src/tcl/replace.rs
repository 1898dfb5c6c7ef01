//! Putting our code behind a built-in command, in place.
//!
//! The command keeps its identity, so compiled scripts, imports and traces all follow, and a call
//! costs what it did.

use super::command::{client_data, release, trampoline};
use super::sys::{self, stub};
use super::{Command, Interp, Obj, Result, check};
use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr::null_mut;
use std::rc::Rc;

/// A built-in command that we may stand in for.
pub struct Replacement {
    name: &'static CStr,
    /// The built-in as a new interpreter has it.
    original: Cell<Option<sys::Tcl_CmdInfo>>,
    /// The command and the function that we put there, until the command is restored or deleted.
    installed: Cell<Option<(sys::Tcl_Command, usize)>>,
}

fn find(interp: *mut sys::Tcl_Interp, name: &CStr) -> sys::Tcl_Command {
    // SAFETY: the interpreter and the name are alive.
    unsafe { stub!(tcl_FindCommand(interp, name.as_ptr(), null_mut(), sys::TCL_GLOBAL_ONLY)) }
}

fn describe(token: sys::Tcl_Command) -> Option<sys::Tcl_CmdInfo> {
    let mut info = MaybeUninit::zeroed();
    // SAFETY: the token is null or a live command, and all zeros are a valid description.
    unsafe {
        (stub!(tcl_GetCommandInfoFromToken(token, info.as_mut_ptr())) != 0)
            .then(|| info.assume_init())
    }
}

fn function(info: &sys::Tcl_CmdInfo) -> usize {
    info.objProc.map_or(0, |function| function as usize)
}

unsafe extern "C" fn deleted<State: AsRef<Replacement>>(data: *mut c_void) {
    // SAFETY: Tcl calls this once, with the `Rc` that `install` gave it.
    unsafe {
        (*data.cast::<State>()).as_ref().installed.set(None);
        release::<State>(data);
    }
}

impl Replacement {
    pub fn new(name: &'static CStr) -> Replacement {
        Replacement { name, original: Cell::new(None), installed: Cell::new(None) }
    }

    fn original(&self) -> sys::Tcl_CmdInfo {
        let original = self.original.get().unwrap_or_else(|| {
            // SAFETY: the interpreter is made and deleted here; a built-in's function is static.
            unsafe {
                let fresh = stub!(tcl_CreateInterp());
                let info = describe(find(fresh, self.name));
                stub!(tcl_DeleteInterp(fresh));
                info.expect("a new interpreter has the built-in commands")
            }
        });
        self.original.set(Some(original));
        original
    }

    /// Makes the command run `C`. Returns false, changing nothing, if it is someone else's.
    pub fn install<C: Command>(state: &Rc<C::State>, interp: &mut Interp) -> bool
    where
        C::State: AsRef<Replacement>,
    {
        let this: &Replacement = (**state).as_ref();
        let token = find(interp.raw(), this.name);
        let Some(mut info) = describe(token) else { return false };
        match this.installed.get() {
            Some(ours) if ours == (token, function(&info)) => {}
            None if function(&info) == function(&this.original()) && info.deleteProc.is_none() => {
                info.objClientData = client_data(state);
                info.deleteData = info.objClientData;
                info.deleteProc = Some(deleted::<C::State>);
            }
            _ => return false,
        }
        info.objProc = Some(trampoline::<C>);
        // SAFETY: the command is alive, and its client data has the type that both functions expect.
        unsafe { stub!(tcl_SetCommandInfoFromToken(token, &info)) };
        this.installed.set(Some((token, function(&info))));
        true
    }

    /// Restores the built-in, if we stand in for it. Returns false, changing nothing, if someone
    /// else has replaced the command since.
    pub fn uninstall(&self, interp: &mut Interp) -> bool {
        let token = find(interp.raw(), self.name);
        let Some(mut info) = describe(token) else { return false };
        let original = self.original();
        match self.installed.get() {
            None => return function(&info) == function(&original),
            Some(ours) if ours != (token, function(&info)) => return false,
            Some(_) => {}
        }
        let (delete, data) = (info.deleteProc.take(), info.deleteData);
        (info.objProc, info.objClientData) = (original.objProc, original.objClientData);
        info.deleteData = null_mut();
        // SAFETY: the command is alive. Once it no longer has our data, that is released as Tcl would.
        unsafe {
            stub!(tcl_SetCommandInfoFromToken(token, &info));
            if let Some(delete) = delete {
                delete(data);
            }
        }
        true
    }

    /// Runs the built-in itself.
    pub fn call_original(&self, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let original = self.original();
        let run = original.objProc.expect("a built-in has a function");
        // SAFETY: the words are those of a call that Tcl made to this command.
        check(unsafe {
            run(original.objClientData, interp.raw(), words.len() as c_int, words.as_ptr().cast())
        })
    }
}
