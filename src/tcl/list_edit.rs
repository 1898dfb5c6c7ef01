//! Changing lists in place.
//!
//! An edit frees the list's text and may move its array. So a list is edited only if each reference to it
//! is known, and none is one through which Rust code could be reading it.

use super::error::check;
use super::sys::{self, size, stub};
use super::{Interp, Obj, OwnedObj, Result};
use std::ops::Range;

/// A step on the way to a sublist that is to be edited.
pub struct Descent {
    pub position: usize,
    /// What is there, if that was no list and a copy has been converted. The copy takes its place.
    pub copy: Option<OwnedObj>,
}

/// A list that may be changed. It lends nothing out, so it gains no reference while it lasts.
pub struct ListEdit<'a> {
    interp: &'a mut Interp,
    list: OwnedObj,
}

impl<'a> ListEdit<'a> {
    /// Takes `list` itself if only this handle and so many `holders` refer to it, and a copy otherwise.
    ///
    /// # Safety
    /// There are that many holders, and nothing reads the list through them while the edit lasts.
    #[inline(always)]
    pub(super) unsafe fn with_holders(
        interp: &'a mut Interp,
        list: OwnedObj,
        holders: usize,
    ) -> ListEdit<'a> {
        let list = if list.references() > holders + 1 { list.duplicate() } else { list };
        ListEdit { interp, list }
    }

    #[inline(always)]
    pub fn length(&self) -> Result<usize> {
        self.interp.reader().length(&self.list)
    }

    #[inline(always)]
    pub fn finish(self) -> OwnedObj {
        self.list
    }

    /// Replaces the elements in `range` by `new`.
    #[inline(always)]
    pub fn splice(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        if self.list.is_abstract_list() {
            self.interp.reader().check_expandable(&self.list)?;
        }
        let first = size(range.start);
        let removed = size(range.len());
        let added = size(new.len());
        // SAFETY: the new elements are alive.
        self.as_unshared(|interp, list| unsafe {
            stub!(tcl_ListObjReplace(interp, list, first, removed, added, new.as_ptr().cast()))
        })
    }

    /// A splice that takes Tcl's quicker way if it appends one element to an ordinary list.
    #[inline(always)]
    pub fn splice_or_push(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        let is_at_end = || self.list.is_list() && self.length().ok() == Some(range.start);
        match new {
            // SAFETY: the value is alive.
            [value] if range.is_empty() && is_at_end() => self.as_unshared(|interp, list| unsafe {
                stub!(tcl_ListObjAppendElement(interp, list, value.raw()))
            }),
            _ => self.splice(range, new),
        }
    }

    /// Tcl edits only a value with one reference, so the holders' are set aside during `edit`.
    #[inline(always)]
    fn as_unshared(
        &mut self,
        edit: impl FnOnce(*mut sys::Tcl_Interp, *mut sys::Tcl_Obj) -> std::ffi::c_int,
    ) -> Result<()> {
        let list = self.list.raw();
        // SAFETY: the list is alive, and the references are back before anything else runs. No array is
        // borrowed, since the interpreter is ours.
        unsafe {
            let others = (*list).refCount - 1;
            (*list).refCount = 1;
            let code = edit(self.interp.raw(), list);
            (*list).refCount += others;
            check(code)
        }
    }

    #[inline(always)]
    fn put(&mut self, position: usize, value: &Obj) -> Result<()> {
        self.splice(position..position + 1, std::slice::from_ref(value))
    }

    /// Puts `value` at `last` in the sublist that `outer` leads to. Any position may be a list's length.
    #[inline(always)]
    pub fn put_within(&mut self, outer: &mut [Descent], last: usize, value: &Obj) -> Result<()> {
        let [first, deeper @ ..] = outer else { return self.put(last, value) };
        let list = self.own_sublist(first)?;
        // Only its parent refers to a sublist, and that is not read before the edit has ended.
        let mut inner = ListEdit { interp: self.interp, list };
        for descent in deeper {
            inner.list = inner.own_sublist(descent)?;
        }
        inner.put(last, value)
    }

    /// The sublist that `descent` leads to, after seeing to it that only this list has it. At the length it is new.
    #[inline]
    fn own_sublist(&mut self, descent: &mut Descent) -> Result<OwnedObj> {
        let position = descent.position;
        let child = match descent.copy.take() {
            Some(copy) => copy,
            None => {
                self.interp.reader().element(&self.list, position)?.unwrap_or_else(OwnedObj::empty)
            }
        };
        // Two lists can share one array, which counts as one reference. Storing the child again
        // gives this list an array of its own, so that the count tells the truth. It also drops
        // this list's string, which the change will outdate.
        self.put(position, &child)?;
        // The two are this list's and ours.
        if child.references() <= 2 {
            return Ok(child);
        }
        let copy = child.duplicate();
        self.put(position, &copy)?;
        Ok(copy)
    }
}
