//! How a failure is passed up to the trampoline.

use super::sys;
use std::ffi::c_int;

/// A failure whose message and error code are already in the interpreter. It has no size, which keeps
/// the results in the search loops in one register.
#[derive(Debug)]
pub struct Error(());

pub(super) const FAILURE: Error = Error(());

pub type Result<T> = std::result::Result<T, Error>;

#[inline]
pub(super) fn check(code: c_int) -> Result<()> {
    if code == sys::TCL_OK { Ok(()) } else { Err(FAILURE) }
}
