//! Asking the system's loader what it makes of a path.

use nix::libc::{RTLD_LAZY, dlclose, dlopen};
use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// Whether the loader finds our preloaded library at `path`, whose tokens only it can expand.
pub fn can_load_preloaded(path: &Path) -> bool {
    let Ok(path) = CString::new(path.as_os_str().as_bytes()) else { return false };
    // SAFETY: the path is a C string. We call nothing in the library, which has no constructor.
    unsafe {
        let handle = dlopen(path.as_ptr(), RTLD_LAZY);
        !handle.is_null() && dlclose(handle) == 0
    }
}
