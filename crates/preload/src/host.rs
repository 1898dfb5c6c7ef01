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
    stubs: *const Stubs,
}

/// How every stubs table begins.
#[repr(C)]
struct Stubs {
    magic: c_int,
    hooks: *const c_void,
    provide_package: *const c_void,
}

pub enum Obj {}

#[derive(Clone, Copy, Default)]
pub struct Version {
    pub major: c_int,
    pub minor: c_int,
}

/// Only this library has the symbol, so a search that finds it would find our stand-ins too.
#[unsafe(export_name = "rustlist_preloaded")]
static MARK: u8 = 0;

/// The Tcl that one interpreter is of.
#[derive(Clone, Copy)]
pub struct Host(*const Interp);

impl Host {
    /// # Safety
    /// The interpreter is alive whenever the host is used.
    pub unsafe fn of(interp: *const Interp) -> Host {
        Host(interp)
    }

    /// # Safety
    /// `F` is the type of a pointer to that function.
    #[inline(never)]
    pub unsafe fn function<F>(self, name: &CStr) -> Option<F> {
        // SAFETY: the caller's promise.
        unsafe {
            // The loader would have bound the call to a global definition, which may be a user's wrapper.
            let global = || theirs(RTLD_NEXT, name);
            // Python keeps the libraries that it loads out of that scope, and so there may be several Tcls.
            let own = || self.in_own_library(name);
            if self.is_another_global() { own().or_else(global) } else { global().or_else(own) }
        }
    }

    /// Whether the global scope has a Tcl that this one's calls were not bound to, since it came later.
    fn is_another_global(self) -> bool {
        // SAFETY: the address is only compared. The function came with stubs, so the interpreter has a table.
        unsafe {
            let global = system::symbol::<*const c_void>(RTLD_NEXT, c"Tcl_PkgProvideEx");
            global.is_some_and(|global| global != (*(*self.0).stubs).provide_package)
        }
    }

    /// Looks in the library that has the interpreter's stubs table.
    ///
    /// # Safety
    /// `F` is the type of a pointer to that function.
    unsafe fn in_own_library<F>(self, name: &CStr) -> Option<F> {
        // SAFETY: the interpreter is alive, and so is its library. The path is the loader's own.
        unsafe {
            let path = system::library_at(self.0.as_ref()?.stubs.cast())?;
            let library = system::dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
            if library.is_null() {
                return None;
            }
            let function = theirs(library, name);
            // An open handle would keep a Tcl that its host has unloaded. A finalized one cannot start again.
            system::dlclose(library);
            function
        }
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

/// Finds nothing in a scope that has us in it. `RTLD_NEXT` is one if an earlier library wraps `dlsym`,
/// since it then counts from that library.
///
/// # Safety
/// `scope` is a handle or `RTLD_NEXT`, and `F` is the type of a pointer to that symbol.
unsafe fn theirs<F>(scope: *mut c_void, name: &CStr) -> Option<F> {
    // SAFETY: the caller's promise, and the mark is not read.
    unsafe {
        let has_us = system::symbol::<*const u8>(scope, c"rustlist_preloaded").is_some();
        if has_us { None } else { system::symbol(scope, name) }
    }
}
