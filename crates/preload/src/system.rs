//! The functions of the C library that we call.
//!
//! We link with no library, so these have no versions, and a process with any glibc accepts us. Each
//! is weak, so a process that lacks it starts all the same. One that has a Tcl has them all.
//!
//! None may be a string function such as `memcpy` or `strlen`, which the compiler also calls by itself.
//! To bind one, the loader runs code of glibc's, and that crashes if glibc is preloaded before us.

use core::ffi::{CStr, c_char, c_int, c_void};
use core::mem::{MaybeUninit, transmute_copy};

core::arch::global_asm!(
    ".weak dladdr, dlclose, dlerror, dlopen, dlsym, getenv, getpid, realpath, snprintf, symlink",
    // Another compiler may leave a reference to one of these.
    ".weak abort, bcmp, memcmp, memcpy, memmove, memset, rust_eh_personality, strlen",
);

pub const PATH_MAX: usize = 4096;

pub const RTLD_LAZY: c_int = 1;
pub const RTLD_NOW: c_int = 2;
pub const RTLD_NOLOAD: c_int = 4;
pub const RTLD_NEXT: *mut c_void = core::ptr::without_provenance_mut(usize::MAX);

/// Room for a C string. It is not cleared, which would take `memset`.
pub type Buffer = MaybeUninit<[c_char; PATH_MAX]>;

#[repr(C)]
struct AddressInfo {
    file: *const c_char,
    rest: [*const c_void; 3],
}

unsafe extern "C" {
    fn dladdr(address: *const c_void, info: *mut AddressInfo) -> c_int;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
    pub fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    pub fn dlclose(library: *mut c_void) -> c_int;
    pub safe fn dlerror() -> *const c_char;
    pub fn getenv(name: *const c_char) -> *const c_char;
    pub safe fn getpid() -> c_int;
    pub fn realpath(path: *const c_char, resolved: *mut c_char) -> *mut c_char;
    pub fn snprintf(text: *mut c_char, size: usize, format: *const c_char, ...) -> c_int;
    pub fn symlink(target: *const c_char, path: *const c_char) -> c_int;
    #[cfg(panic = "abort")]
    pub safe fn abort() -> !;
}

/// Fills a [`Buffer`] as `printf` would, and gives the C string. The arguments must suit the format.
macro_rules! format_into {
    ($buffer:expr, $format:expr $(, $argument:expr)*) => {{
        let text = $crate::system::Buffer::as_mut_ptr($buffer).cast::<core::ffi::c_char>();
        $crate::system::snprintf(text, $crate::system::PATH_MAX, $format.as_ptr() $(, $argument)*);
        text.cast_const()
    }};
}
pub(crate) use format_into;

/// The path by which the library at this address was loaded.
pub fn library_at(address: *const c_void) -> Option<*const c_char> {
    let mut info = MaybeUninit::uninit();
    // SAFETY: `dladdr` only compares the address, and has filled in the description if it succeeds.
    unsafe { (dladdr(address, info.as_mut_ptr()) != 0).then(|| info.assume_init().file) }
}

/// # Safety
/// `library` is a handle or `RTLD_NEXT`, and `F` is the type of a pointer to that symbol.
#[inline(never)]
pub unsafe fn symbol<F>(library: *mut c_void, name: &CStr) -> Option<F> {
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
