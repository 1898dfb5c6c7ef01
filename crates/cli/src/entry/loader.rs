//! Asking the system's loader what it makes of a path.

use nix::libc::{RTLD_LAZY, RTLD_NOLOAD, dlerror, dlopen};
use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// Whether the loader finds a library for this program at `path`, whose tokens only it can expand.
pub fn finds_library(path: &Path) -> bool {
    let Ok(path) = CString::new(path.as_os_str().as_bytes()) else { return false };
    // SAFETY: the path is a C string, and with this flag no code is loaded.
    let handle = unsafe { dlopen(path.as_ptr(), RTLD_LAZY | RTLD_NOLOAD) };
    // A library that is there but not loaded gives no handle, and no error either.
    // SAFETY: the message is not read.
    !handle.is_null() || unsafe { dlerror() }.is_null()
}
