//! A few owned values on the stack, filled and released in tight loops.

use super::sys;
use super::{Obj, OwnedObj};
use std::mem::MaybeUninit;

/// A `SmallVec` would do, but its checks cost as much as finding a row's key does.
pub struct ObjBuffer<const N: usize> {
    /// The first `length` are set.
    values: [MaybeUninit<OwnedObj>; N],
    length: usize,
}

impl<const N: usize> ObjBuffer<N> {
    #[inline(always)]
    pub fn new() -> Self {
        ObjBuffer { values: [const { MaybeUninit::uninit() }; N], length: 0 }
    }

    #[inline(always)]
    pub fn as_objs(&self) -> &[Obj] {
        // SAFETY: that many are set, and each is a transparent pointer to a value that it owns.
        unsafe { Obj::slice(self.values.as_ptr().cast::<*mut sys::Tcl_Obj>(), self.length) }
    }

    #[inline(always)]
    fn clear(&mut self) {
        for value in &mut self.values[..std::mem::take(&mut self.length)] {
            // SAFETY: it was set, and no longer counts as set.
            unsafe { value.assume_init_drop() }
        }
    }

    /// Replaces the contents by what `select` makes of every `step`-th of `source`, until it makes
    /// nothing or there are `most`.
    #[inline(always)]
    pub fn fill_from<'a>(
        &mut self,
        source: &'a [Obj],
        step: usize,
        most: usize,
        select: impl Fn(&'a Obj) -> Option<&'a Obj>,
    ) {
        self.clear();
        let mut length = 0;
        for slot in &mut self.values[..most] {
            let Some(value) = source.get(length * step).and_then(&select) else { break };
            slot.write(value.retained());
            length += 1;
        }
        self.length = length;
    }
}

impl<const N: usize> Drop for ObjBuffer<N> {
    #[inline(always)]
    fn drop(&mut self) {
        self.clear();
    }
}
