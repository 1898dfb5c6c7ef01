//! A few values on the stack, gathered from different lists into one slice.

use super::Obj;
use super::sys;
use std::marker::PhantomData;
use std::mem::MaybeUninit;

/// Borrowed values, side by side. A `SmallVec<&Obj>` would be a slice of pointers to pointers.
pub struct ObjBuffer<'a, const N: usize> {
    /// The first `length` are set.
    values: [MaybeUninit<*mut sys::Tcl_Obj>; N],
    length: usize,
    borrow: PhantomData<&'a Obj>,
}

impl<'a, const N: usize> ObjBuffer<'a, N> {
    #[inline(always)]
    pub fn new() -> Self {
        ObjBuffer { values: [const { MaybeUninit::uninit() }; N], length: 0, borrow: PhantomData }
    }

    /// Takes up to `most` of `values`, in the place of what it has.
    #[inline(always)]
    pub fn fill(&mut self, most: usize, mut values: impl Iterator<Item = &'a Obj>) {
        let mut length = 0;
        while length < most.min(N)
            && let Some(value) = values.next()
        {
            self.values[length].write(value.raw());
            length += 1;
        }
        self.length = length;
    }

    /// Panics if the buffer is full.
    #[inline(always)]
    pub fn push(&mut self, value: &'a Obj) {
        // SAFETY: it is borrowed for that long.
        unsafe { self.push_raw(value.raw()) }
    }

    /// # Safety
    /// `value` stays alive for as long as it is in the buffer.
    #[inline(always)]
    pub(super) unsafe fn push_raw(&mut self, value: *mut sys::Tcl_Obj) {
        self.values[self.length].write(value);
        self.length += 1;
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.length >= N
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.length = 0;
    }

    #[inline(always)]
    pub fn as_objs(&self) -> &[Obj] {
        // SAFETY: that many are set, to values that are borrowed for `'a`.
        unsafe { Obj::slice(self.values.as_ptr().cast(), self.length) }
    }
}
