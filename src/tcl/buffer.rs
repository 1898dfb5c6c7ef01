//! A few values on the stack, gathered from different lists into one slice.

use super::Obj;
use super::sys;
use std::marker::PhantomData;
use std::mem::MaybeUninit;

/// How many steps apart the links on the way to a value are prefetched.
const LEAD: usize = 12;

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

    /// Takes what `select` makes of every `step`-th of `source`, until it makes nothing or there are `most`.
    #[inline(always)]
    pub fn fill(
        &mut self,
        source: &'a [Obj],
        step: usize,
        most: usize,
        select: impl Fn(&'a Obj) -> Option<&'a Obj>,
    ) {
        let mut length = 0;
        while length < most.min(N) {
            let Some(value) = source.get(length * step).and_then(&select) else { break };
            self.values[length].write(value.raw());
            // The way to a text is a chain of loads, so each link is fetched well before the next.
            if let Some(far) = source.get((length + 2 * LEAD) * step) {
                far.prefetch();
                source[(length + LEAD) * step].prefetch_elements();
                value.prefetch();
                // SAFETY: the values up to and including `length` are set.
                let gathered = unsafe { Obj::slice(self.values.as_ptr().cast(), length + 1) };
                gathered[length.saturating_sub(LEAD)].prefetch_text();
            }
            length += 1;
        }
        self.length = length;
    }

    /// Panics if the buffer is full.
    #[inline(always)]
    pub fn push(&mut self, value: &'a Obj) {
        self.values[self.length].write(value.raw());
        self.length += 1;
    }

    #[inline(always)]
    pub fn as_objs(&self) -> &[Obj] {
        // SAFETY: that many are set, to values that are borrowed for `'a`.
        unsafe { Obj::slice(self.values.as_ptr().cast(), self.length) }
    }
}
