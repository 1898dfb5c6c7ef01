//! An interpreter of our own, for work that no program is to see or disturb.

use super::Interp;
use super::sys::stub;
use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

pub struct PrivateInterp(Interp);

/// One that has only been looked at. Making another would take up to a millisecond.
struct Spare(Cell<Option<PrivateInterp>>);

impl PrivateInterp {
    pub fn new() -> PrivateInterp {
        // SAFETY: the interpreter is new, and is deleted with this value.
        PrivateInterp(unsafe { Interp::from_raw(stub!(tcl_CreateInterp())) })
    }

    /// Leaves it with `keeper`, for [`PrivateInterp::spare_or_new`]. No script has run in it.
    pub fn keep_as_spare(self, keeper: &Interp) {
        keeper.attach(|| Rc::new(Spare(Cell::new(Some(self)))));
    }

    pub fn spare_or_new(keeper: &Interp) -> PrivateInterp {
        let spare = keeper.attached::<Spare>().and_then(|spare| spare.0.take());
        spare.unwrap_or_else(PrivateInterp::new)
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
