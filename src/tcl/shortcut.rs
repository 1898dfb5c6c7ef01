//! An address that one interpreter of the process finds in a few instructions.
//!
//! Most programs have one interpreter that matters. Going through its attachments costs a replaced command a third
//! of what the built-in takes on a short list.

use super::sys::Tcl_Interp;
use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// It belongs to the first interpreter that sets it, until that clears it. An interpreter stays in one thread,
/// so no other reads or writes the address meanwhile.
pub struct Shortcut {
    owner: AtomicPtr<Tcl_Interp>,
    address: AtomicPtr<c_void>,
}

impl Shortcut {
    pub const fn unused() -> Shortcut {
        Shortcut { owner: AtomicPtr::new(null_mut()), address: AtomicPtr::new(null_mut()) }
    }

    #[inline(always)]
    pub(super) fn get(&self, interp: *mut Tcl_Interp) -> Option<*const c_void> {
        (self.owner.load(Relaxed) == interp).then(|| self.address.load(Relaxed).cast_const())
    }

    /// Does nothing if the shortcut is another interpreter's.
    pub(super) fn set(&self, interp: *mut Tcl_Interp, address: Option<*const c_void>) {
        let claim = self.owner.compare_exchange(null_mut(), interp, Acquire, Relaxed);
        if claim.is_err_and(|owner| owner != interp) {
            return;
        }
        match address {
            Some(address) => self.address.store(address.cast_mut(), Relaxed),
            None => self.owner.store(null_mut(), Release),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::ptr::{without_provenance, without_provenance_mut};

    #[test]
    fn it_serves_only_its_first_owner_until_that_clears_it() {
        let shortcut = Shortcut::unused();
        let [first, second] = [8, 16].map(without_provenance_mut);
        let [one, other] = [1, 2].map(|address| Some(without_provenance(address)));
        shortcut.set(first, one);
        shortcut.set(second, other);
        shortcut.set(second, None);
        assert_eq!([first, second].map(|interp| shortcut.get(interp)), [one, None]);
        shortcut.set(first, None);
        shortcut.set(second, other);
        assert_eq!([first, second].map(|interp| shortcut.get(interp)), [None, other]);
    }
}
