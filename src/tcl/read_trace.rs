//! Hearing that a global variable is read. The trace is in C, so `trace info` does not list it.

use super::Interp;
use super::command::or_on_panic;
use super::sys::{self, stub};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{null, null_mut};

/// What is to happen before a read. It must leave the variable, and the interpreter's result, alone.
pub trait ReadTrace {
    const VARIABLE: &'static CStr;

    fn run(interp: &mut Interp);
}

impl Interp {
    /// The trace lasts as long as the interpreter, also if the variable is unset.
    pub fn trace_reads<T: ReadTrace>(&mut self) {
        let flags = sys::TCL_GLOBAL_ONLY | sys::TCL_TRACE_READS | sys::TCL_TRACE_UNSETS;
        let name = T::VARIABLE.as_ptr();
        // SAFETY: the interpreter and the name are alive, and the function needs no data.
        unsafe {
            stub!(tcl_TraceVar2(self.raw(), name, null(), flags, Some(fire::<T>), null_mut()))
        };
    }
}

unsafe extern "C" fn fire<T: ReadTrace>(
    _: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    _: *const c_char,
    _: *const c_char,
    flags: c_int,
) -> *mut c_char {
    // SAFETY: Tcl passes an interpreter that is still in memory.
    or_on_panic((), || unsafe {
        if stub!(tcl_InterpDeleted(interp)) != 0 {
            return;
        }
        let mut interp = Interp::from_raw(interp);
        if flags & sys::TCL_TRACE_READS != 0 {
            T::run(&mut interp);
        } else if flags & sys::TCL_TRACE_DESTROYED != 0 {
            interp.trace_reads::<T>();
        }
    });
    null_mut()
}
