//! Passing a call on to a built-in that runs the program's scripts, with no frame that catches a panic.

use super::command::or_on_panic;
use super::sys;
use super::{Interp, Obj};
use std::ffi::{c_int, c_void};

pub(super) type CommandProc<Count> = unsafe extern "C" fn(
    *mut c_void,
    *mut sys::Tcl_Interp,
    Count,
    *const *mut sys::Tcl_Obj,
) -> c_int;

/// What is to run for one call. It is taken once.
#[repr(C)]
pub(super) struct Route<Count> {
    pub function: CommandProc<Count>,
    pub data: *mut c_void,
}

/// Gets the words of a call that has succeeded, and must keep its result.
pub type Sequel = Box<dyn FnOnce(&mut Interp, &[Obj])>;

struct Followed<Count> {
    first: Route<Count>,
    sequel: Sequel,
}

impl<Count: TryInto<isize> + Copy> Route<Count> {
    pub fn followed_by(self, sequel: Sequel) -> Route<Count> {
        let followed = Box::new(Followed { first: self, sequel });
        Route { function: run_followed::<Count>, data: Box::into_raw(followed).cast() }
    }
}

/// This frame owns nothing, so a script can end its thread below it. The sequel is then leaked.
unsafe extern "C" fn run_followed<Count: TryInto<isize> + Copy>(
    data: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    count: Count,
    words: *const *mut sys::Tcl_Obj,
) -> c_int {
    let followed = data.cast::<Followed<Count>>();
    // SAFETY: the data is the box from `followed_by`, and the other arguments are passed on as Tcl gave them.
    unsafe {
        let code = ((*followed).first.function)((*followed).first.data, interp, count, words);
        finish(followed, interp, count, words, code);
        code
    }
}

/// After a failure nothing runs, since to save the interpreter's state would write `errorInfo`.
#[inline(never)]
unsafe extern "C" fn finish<Count: TryInto<isize>>(
    followed: *mut Followed<Count>,
    interp: *mut sys::Tcl_Interp,
    count: Count,
    words: *const *mut sys::Tcl_Obj,
    code: c_int,
) {
    // SAFETY: the box is taken back once.
    let followed = unsafe { Box::from_raw(followed) };
    // SAFETY: Tcl keeps an interpreter in memory while it evaluates, deleted or not.
    let mut interp = unsafe { Interp::from_raw(interp) };
    // SAFETY: the command's caller keeps its words until it has returned.
    let words = unsafe { Obj::slice(words, count.try_into().unwrap_or(0) as usize) };
    or_on_panic((), move || {
        if code == sys::TCL_OK {
            (followed.sequel)(&mut interp, words);
        }
    });
}
