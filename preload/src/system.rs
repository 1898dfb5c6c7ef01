//! The functions of the C library that we call.
//!
//! We link with no library, so these have no versions, and a process with any glibc accepts us.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::mem::{transmute_copy, zeroed};

// Before glibc 2.34 only a process with libdl has the first four, and every Tcl has that. The last is
// left over if the build does not optimise it away. A missing weak symbol stops no process.
core::arch::global_asm!(".weak dladdr, dlerror, dlopen, dlsym, rust_eh_personality");

pub const PATH_MAX: usize = 4096;
pub const STANDARD_ERROR: c_int = 2;

pub const RTLD_LAZY: c_int = 1;
pub const RTLD_NOW: c_int = 2;
pub const RTLD_NOLOAD: c_int = 4;
pub const RTLD_NEXT: *mut c_void = core::ptr::without_provenance_mut(usize::MAX);

#[repr(C)]
struct AddressInfo {
    file: *const c_char,
    rest: [*const c_void; 3],
}

unsafe extern "C" {
    fn dladdr(address: *const c_void, info: *mut AddressInfo) -> c_int;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
    pub fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    pub safe fn dlerror() -> *const c_char;
    pub fn access(path: *const c_char, mode: c_int) -> c_int;
    pub fn dprintf(descriptor: c_int, format: *const c_char, ...) -> c_int;
    pub fn getenv(name: *const c_char) -> *const c_char;
    pub fn realpath(path: *const c_char, resolved: *mut c_char) -> *mut c_char;
    #[cfg(panic = "abort")]
    pub safe fn abort() -> !;
}

/// The path by which the library at this address was loaded.
pub fn library_at(address: *const c_void) -> Option<*const c_char> {
    // SAFETY: zeros are valid pointers, and `dladdr` only compares the address.
    unsafe {
        let mut info: AddressInfo = zeroed();
        (dladdr(address, &mut info) != 0).then_some(info.file)
    }
}

/// # Safety
/// `library` is a handle or `RTLD_NEXT`, and `F` is the type of a pointer to that function.
#[inline(never)]
pub unsafe fn function<F>(library: *mut c_void, name: &CStr) -> Option<F> {
    // SAFETY: the caller's promise.
    unsafe {
        let address = dlsym(library, name.as_ptr());
        if address.is_null() {
            // The program is not to find our failure there.
            dlerror();
            return None;
        }
        Some(transmute_copy(&address))
    }
}
