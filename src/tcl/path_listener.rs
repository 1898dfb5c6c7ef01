//! Hearing of the paths that Tcl looks up, with no hook on any command.
//!
//! Tcl asks each file system whether a new path is its own. Ours is told the path in that way, and claims none.

use super::Obj;
use super::command::or_on_panic;
use super::substitute::NOT_OURS;
use super::sys::{self, Vtable, stub};
use std::ffi::{c_int, c_void};
use std::mem::zeroed;
use std::ptr::dangling_mut;
use std::sync::OnceLock;

static LISTENER: OnceLock<fn(&[u8])> = OnceLock::new();

static FILE_SYSTEM: Vtable<sys::Tcl_Filesystem> = Vtable(sys::Tcl_Filesystem {
    typeName: c"rustlist".as_ptr(),
    structureLength: size_of::<sys::Tcl_Filesystem>() as _,
    version: std::ptr::without_provenance_mut(1),
    pathInFilesystemProc: Some(decline),
    // SAFETY: zeros stand for the functions that it lacks.
    ..unsafe { zeroed() }
});

/// The first `listener` hears from every thread, until Tcl is finalized.
pub fn listen_for_paths(listener: fn(&[u8])) {
    LISTENER.get_or_init(|| listener);
    // SAFETY: the file system is static. Its data only shows that it is registered, and is never read.
    unsafe {
        if stub!(tcl_FSData(&FILE_SYSTEM.0)).is_null() {
            stub!(tcl_FSRegister(dangling_mut(), &FILE_SYSTEM.0));
        }
    }
}

unsafe extern "C" fn decline(path: *mut sys::Tcl_Obj, _: *mut *mut c_void) -> c_int {
    // SAFETY: Tcl passes a live value.
    let path = unsafe { &Obj::slice(&path, 1)[0] };
    if let Some(listener) = LISTENER.get() {
        or_on_panic((), || listener(path.text()));
    }
    NOT_OURS
}
