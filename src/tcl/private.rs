//! Interpreters of our own, for work that no program is to see or disturb. `rustlist run` makes none.
//!
//! Tcl runs a pending signal's handler in whichever interpreter next evaluates anything, and making one
//! evaluates scripts too. A handler that ran in one of ours would be lost to the program.

use super::sys::{self, stub};
use super::{Interp, process};
use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::ptr::null_mut;

thread_local! {
    static IS_HOLDING: Cell<bool> = const { Cell::new(false) };
}

/// While this lives, no signal is pending in this thread, and it takes none.
pub struct HeldSignals {
    #[cfg(unix)]
    blocked_before: libc::sigset_t,
    was_holding: bool,
}

impl HeldSignals {
    /// `None` if a signal is waiting for the program's interpreter.
    pub fn new() -> Option<HeldSignals> {
        let held = HeldSignals {
            #[cfg(unix)]
            blocked_before: block_signals(),
            was_holding: IS_HOLDING.replace(true),
        };
        // SAFETY: it only reads a flag of the thread's.
        (unsafe { stub!(tcl_AsyncReady()) } == 0).then_some(held)
    }

    /// For work that can be left undone. `None` if a signal is waiting, or if TclX may get one through another
    /// thread, such as that of Tcl 8's event loop, since only this one can be kept from taking them.
    pub fn beside(program: &Interp) -> Option<HeldSignals> {
        let name = c"::signal".as_ptr();
        // SAFETY: the interpreter and the name are alive.
        let has_tclx =
            !unsafe { stub!(tcl_FindCommand(program.raw(), name, null_mut(), 0)) }.is_null();
        if has_tclx && process::has_other_threads() && process::catches_signals() {
            return None;
        }
        HeldSignals::new()
    }
}

/// Returns those that were blocked before.
#[cfg(unix)]
fn block_signals() -> libc::sigset_t {
    // SAFETY: zeros are a valid set, and the calls only write the sets that they are given.
    unsafe {
        let [mut all, mut before] = std::mem::zeroed();
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut before);
        before
    }
}

impl Drop for HeldSignals {
    fn drop(&mut self) {
        IS_HOLDING.set(self.was_holding);
        // SAFETY: the set is the one that this thread had.
        #[cfg(unix)]
        unsafe {
            libc::pthread_sigmask(libc::SIG_SETMASK, &self.blocked_before, null_mut())
        };
    }
}

/// A thread's interpreters share their values, so whatever runs in this one borrows the program's too.
pub struct PrivateInterp(Interp);

impl PrivateInterp {
    pub fn new(_: &HeldSignals) -> PrivateInterp {
        // SAFETY: the interpreter is new, and is deleted with this value.
        PrivateInterp(unsafe { Interp::from_raw(stub!(tcl_CreateInterp())) })
    }

    /// Whether an interpreter that is new now is one of ours.
    pub fn is_being_made() -> bool {
        IS_HOLDING.get()
    }

    /// # Safety
    /// Before anything is converted or run in it, the caller borrows the program's interpreter mutably.
    pub(super) unsafe fn interp(&mut self) -> &mut Interp {
        &mut self.0
    }

    /// Makes a child with no script library, whose command gets this name.
    ///
    /// A safe child would have Tcl open the standard channels, in the encoding of this moment. Any other reads
    /// `init.tcl`, unless it has a command `tclInit`. A pending handler is our only way into it before that.
    pub(super) fn make_child(&mut self, _: &HeldSignals, name: &CStr) {
        // SAFETY: the interpreter and the name are alive, and the handler needs no data.
        unsafe {
            let handler = stub!(tcl_AsyncCreate(Some(skip_initialization), null_mut()));
            stub!(tcl_AsyncMark(handler));
            #[cfg(tcl9)]
            stub!(tcl_CreateChild(self.0.raw(), name.as_ptr(), 0));
            #[cfg(not(tcl9))]
            stub!(tcl_CreateSlave(self.0.raw(), name.as_ptr(), 0));
            stub!(tcl_AsyncDelete(handler));
        }
    }
}

unsafe extern "C" fn skip_initialization(
    _: *mut c_void,
    child: *mut sys::Tcl_Interp,
    code: c_int,
) -> c_int {
    unsafe extern "C" fn nothing(
        _: *mut c_void,
        _: *mut sys::Tcl_Interp,
        _: c_int,
        _: *const *mut sys::Tcl_Obj,
    ) -> c_int {
        sys::TCL_OK
    }
    if !child.is_null() {
        let name = c"::tclInit".as_ptr();
        // SAFETY: Tcl passes the interpreter that is running, and the function needs no data.
        unsafe { stub!(tcl_CreateObjCommand(child, name, Some(nothing), null_mut(), None)) };
    }
    code
}

impl Drop for PrivateInterp {
    fn drop(&mut self) {
        // SAFETY: the interpreter is ours, and is not running.
        unsafe { stub!(tcl_DeleteInterp(self.0.raw())) }
    }
}
