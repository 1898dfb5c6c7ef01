//! Finding the Tcl that the program would have called without us.

use crate::system::{self, RTLD_LAZY, RTLD_NEXT, RTLD_NOLOAD};
use core::ffi::{CStr, c_int, c_void};

pub const TCL_OK: c_int = 0;
pub const TCL_ERROR: c_int = 1;

/// How an interpreter begins in every Tcl that has stubs.
#[repr(C)]
pub struct Interp {
    result: *const c_void,
    free_result: *const c_void,
    error_line: c_int,
    stubs: *const c_void,
}

pub enum Obj {}

#[derive(Clone, Copy, Default)]
pub struct Version {
    pub major: c_int,
    pub minor: c_int,
}

/// Where `dlsym` finds one Tcl's functions.
#[derive(Clone, Copy)]
pub struct Host(*mut c_void);

impl Host {
    /// # Safety
    /// `interp` is a live interpreter.
    #[inline(never)]
    pub unsafe fn of(interp: *const Interp) -> Host {
        // The loader would have bound the call to a global definition, which may be a user's wrapper.
        let next = Host(RTLD_NEXT);
        // SAFETY: the function is not called.
        if unsafe { next.function::<fn()>(c"Tcl_Init") }.is_some() {
            return next;
        }
        // Python keeps the libraries that it loads out of that scope, and so there may be several Tcls.
        // SAFETY: the caller's promise.
        let Some(path) = system::library_at(unsafe { (*interp).stubs }) else { return next };
        // SAFETY: the path is the loader's own, and nothing is loaded. The handle is never closed, since
        // the extension keeps pointers into this Tcl.
        let library = unsafe { system::dlopen(path, RTLD_LAZY | RTLD_NOLOAD) };
        if library.is_null() { next } else { Host(library) }
    }

    /// # Safety
    /// `F` is the type of a pointer to that function.
    pub unsafe fn function<F>(self, name: &CStr) -> Option<F> {
        // SAFETY: the caller's promise.
        unsafe { system::function(self.0, name) }
    }

    /// `None` before Tcl 8.1.
    pub fn version(self) -> Option<Version> {
        type GetVersion = unsafe extern "C" fn(*mut c_int, *mut c_int, *mut c_int, *mut c_int);
        let mut version = Version::default();
        let mut patch = 0;
        let mut kind = 0;
        // SAFETY: Tcl's function has this type, and only writes the four numbers.
        unsafe {
            let get_version = self.function::<GetVersion>(c"Tcl_GetVersion")?;
            get_version(&mut version.major, &mut version.minor, &mut patch, &mut kind);
        }
        Some(version)
    }
}
