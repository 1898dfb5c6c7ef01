//! Changing lists in place.

use super::error::check;
use super::sys::{self, size, stub};
use super::{Interp, Obj, OwnedObj, Result};
use std::ops::Range;

/// A list that may be changed, because nobody who could notice refers to it.
pub struct ListEdit(OwnedObj);

impl ListEdit {
    /// Takes `list` itself if only this handle and `holders` others refer to it, and a copy
    /// otherwise. The holders are those that expect the change, such as the variable being set.
    #[inline(always)]
    pub fn new(list: OwnedObj, holders: usize) -> ListEdit {
        ListEdit(if list.references() > holders + 1 { list.duplicate() } else { list })
    }

    #[inline(always)]
    pub fn list(&self) -> &Obj {
        &self.0
    }

    #[inline(always)]
    pub fn finish(self) -> OwnedObj {
        self.0
    }

    /// Replaces the elements in `range` by `new`.
    #[inline(always)]
    pub fn splice(&mut self, interp: &mut Interp, range: Range<usize>, new: &[Obj]) -> Result<()> {
        if self.0.is_abstract_list() {
            interp.reader().check_expandable(&self.0)?;
        }
        let first = size(range.start);
        let removed = size(range.len());
        let added = size(new.len());
        let interp = interp.raw();
        let new = new.as_ptr().cast();
        // SAFETY: the list is unshared for the call, and no slice of it is borrowed, since `interp` is not.
        self.as_unshared(|list| unsafe {
            stub!(tcl_ListObjReplace(interp, list, first, removed, added, new))
        })
    }

    /// The same, by the quicker way if that appends one element.
    #[inline(always)]
    pub fn splice_or_push(
        &mut self,
        interp: &mut Interp,
        range: Range<usize>,
        new: &[Obj],
    ) -> Result<()> {
        match new {
            [value] if range.is_empty() && self.ends_at(interp, range.start) => {
                self.push(interp, value)
            }
            _ => self.splice(interp, range, new),
        }
    }

    /// Whether it is an ordinary list of this length.
    #[inline(always)]
    fn ends_at(&self, interp: &Interp, length: usize) -> bool {
        self.0.is_list() && interp.reader().length(&self.0).ok() == Some(length)
    }

    /// Appends to an ordinary list, sooner than [`ListEdit::splice`] would.
    #[inline(always)]
    fn push(&mut self, interp: &mut Interp, value: &Obj) -> Result<()> {
        // SAFETY: as above.
        self.as_unshared(|list| unsafe {
            stub!(tcl_ListObjAppendElement(interp.raw(), list, value.raw()))
        })
    }

    /// Appends the elements of `other`, which is read first.
    pub fn append_list(&mut self, interp: &mut Interp, other: &Obj) -> Result<()> {
        for list in [other, &self.0].into_iter().filter(|list| list.is_abstract_list()) {
            interp.reader().check_expandable(list)?;
        }
        // SAFETY: as above.
        self.as_unshared(|list| unsafe {
            stub!(tcl_ListObjAppendList(interp.raw(), list, other.raw()))
        })
    }

    /// Tcl edits only a value with one reference, so the consenting holders' are set aside during `edit`.
    #[inline(always)]
    fn as_unshared(
        &mut self,
        edit: impl FnOnce(*mut sys::Tcl_Obj) -> std::ffi::c_int,
    ) -> Result<()> {
        let list = self.0.raw();
        // SAFETY: the list is alive, and the references are back before anything else runs.
        unsafe {
            let others = (*list).refCount - 1;
            (*list).refCount = 1;
            let code = edit(list);
            (*list).refCount += others;
            check(code)
        }
    }

    /// Puts `value` at `position`, which may be the length.
    #[inline(always)]
    pub fn put(&mut self, interp: &mut Interp, position: usize, value: &Obj) -> Result<()> {
        self.splice(interp, position..position + 1, std::slice::from_ref(value))
    }

    /// Opens the sublist at `position` for change; at the length, a new empty one.
    #[inline]
    pub fn open(&mut self, interp: &mut Interp, position: usize) -> Result<ListEdit> {
        let child = interp.reader().element(&self.0, position)?.unwrap_or_else(OwnedObj::empty);
        // Two lists can share one array, which counts as one reference. Storing the child again
        // gives this list an array of its own, so that the count tells the truth. It also drops
        // this list's string, which the change will outdate.
        self.put(interp, position, &child)?;
        let address = child.address();
        let child = ListEdit::new(child, 1);
        if child.0.address() != address {
            self.put(interp, position, &child.0)?;
        }
        Ok(child)
    }
}
