//! What the `rustlist` program asks of us, and what we tell it. The report crate defines both in its
//! `launch.rs`, but needs the standard library, so the names are repeated here.

use crate::system::{self, Buffer, format_into};
use core::ffi::{CStr, c_char};

/// Whether there is anything to install.
pub fn is_under_way() -> bool {
    variable(c"RUSTLIST_RUN").is_some()
}

/// Tells `check` or `try` why a Tcl of this process runs plainly. The first reason stays.
///
/// The program's streams are not ours to write to: a parent's `exec` fails on a line of standard error.
/// The reason is the target of a link, which takes no descriptor and is beyond any limit on a file's size.
/// A failure is dropped.
///
/// # Safety
/// `reason` is a C string.
#[cold]
pub unsafe fn explain(reason: *const c_char) {
    let Some(folder) = variable(c"RUSTLIST_CHECK").or_else(|| variable(c"RUSTLIST_TRY")) else {
        return;
    };
    let mut link = Buffer::uninit();
    // SAFETY: the format has its arguments, and the strings are alive.
    unsafe {
        system::symlink(reason, format_into!(&mut link, c"%s/%d.plain", folder, system::getpid()));
    }
}

/// An empty one counts as unset.
fn variable(name: &CStr) -> Option<*const c_char> {
    // SAFETY: the name is a C string, and so is the value if there is one.
    unsafe {
        let value = system::getenv(name.as_ptr());
        (!value.is_null() && *value != 0).then_some(value)
    }
}
