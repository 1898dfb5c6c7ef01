//! An interpreter of our own, for work that no program is to see or disturb.

use super::Interp;
use super::sys::stub;
use std::ops::{Deref, DerefMut};

pub struct PrivateInterp(Interp);

impl PrivateInterp {
    pub fn new() -> PrivateInterp {
        // SAFETY: the interpreter is new, and is deleted with this value.
        PrivateInterp(unsafe { Interp::from_raw(stub!(tcl_CreateInterp())) })
    }
}

impl Deref for PrivateInterp {
    type Target = Interp;

    fn deref(&self) -> &Interp {
        &self.0
    }
}

impl DerefMut for PrivateInterp {
    fn deref_mut(&mut self) -> &mut Interp {
        &mut self.0
    }
}

impl Drop for PrivateInterp {
    fn drop(&mut self) {
        // SAFETY: the interpreter is ours, and is not running.
        unsafe { stub!(tcl_DeleteInterp(self.0.raw())) }
    }
}
