//! Making an edited copy of a list without copying it.
//!
//! In `set v [lreplace $v ...]` the old list is about to be freed, but nothing proves that: `set` may
//! fail, or a trace may have moved the list to a second variable. So the copy takes over the element
//! array, and the old value keeps the way back. If it does live on, it still has its text, which Tcl
//! asks for when it is next used.

use super::sys::{self, Vtable, size, stub};
use super::{Interp, ListEdit, Obj, OwnedObj, Result};
use smallvec::SmallVec;
use std::mem::zeroed;
use std::ops::Range;
use std::ptr::{null, null_mut};

/// The old value is `successor`, with `removed` in the place of `added`.
#[derive(Clone)]
struct WayBack {
    /// A value of our own, which only shares the array of the new list. Nothing can supersede it in its
    /// turn, so old values never form a chain.
    successor: OwnedObj,
    added: Range<usize>,
    removed: SmallVec<[OwnedObj; 2]>,
}

static SUPERSEDED: Vtable<sys::Tcl_ObjType> = Vtable(sys::Tcl_ObjType {
    name: c"superseded list".as_ptr(),
    freeIntRepProc: Some(free),
    dupIntRepProc: Some(duplicate),
    updateStringProc: Some(write_text),
    // SAFETY: zeros stand for the functions that it lacks.
    ..unsafe { zeroed() }
});

impl Interp {
    /// A new list like `old`, with `values` in the place of `range`, which lies within it. `old` is an
    /// ordinary list with no text, and keeps its value.
    #[inline]
    pub fn supersede(
        &mut self,
        old: &Obj,
        range: Range<usize>,
        values: &[Obj],
    ) -> Result<OwnedObj> {
        assert!(old.is_list() && old.known_text().is_none());
        let removed =
            self.reader().elements(old)?[range.clone()].iter().map(Obj::retained).collect();
        let successor = old.duplicate();
        let added = range.start..range.start + values.len();
        // SAFETY: the copy shares the array, so nothing is freed. The old value gets another
        // representation below, and no code that could see it runs before then.
        unsafe {
            (*old.type_ptr()).freeIntRepProc.unwrap_unchecked()(old.raw());
            (*old.raw()).typePtr = null();
        }
        let mut edit = ListEdit::new(self, successor);
        let outcome = edit.splice_or_push(range, values);
        let successor = edit.finish();
        let (added, removed) = if outcome.is_ok() { (added, removed) } else { Default::default() };
        let way_back = WayBack { successor: successor.duplicate(), added, removed };
        // SAFETY: the value has no representation now.
        unsafe { represent(old.raw(), way_back) };
        outcome.map(|()| successor)
    }
}

/// # Safety
/// `value` is alive, and has no internal representation.
unsafe fn represent(value: *mut sys::Tcl_Obj, way_back: WayBack) {
    // SAFETY: the caller's promise.
    unsafe {
        (*value).internalRep.twoPtrValue.ptr1 = Box::into_raw(Box::new(way_back)).cast();
        (*value).typePtr = &SUPERSEDED.0;
    }
}

/// # Safety
/// `value` is alive, and of our type.
unsafe fn way_back_of(value: *mut sys::Tcl_Obj) -> *mut WayBack {
    // SAFETY: the caller's promise.
    unsafe { (*value).internalRep.twoPtrValue.ptr1.cast() }
}

// None of these three can panic: the sizes are those of a list that Tcl has had.

unsafe extern "C" fn free(value: *mut sys::Tcl_Obj) {
    // SAFETY: Tcl calls this once, for a value of our type.
    unsafe {
        (*value).typePtr = null();
        drop(Box::from_raw(way_back_of(value)));
    }
}

unsafe extern "C" fn duplicate(value: *mut sys::Tcl_Obj, copy: *mut sys::Tcl_Obj) {
    // SAFETY: Tcl passes a value of our type, and a new one.
    unsafe { represent(copy, (*way_back_of(value)).clone()) }
}

unsafe extern "C" fn write_text(value: *mut sys::Tcl_Obj) {
    // SAFETY: Tcl passes a value of our type that has no text. Only we refer to the successor and to
    // its copy, which gives up its text just before it is freed.
    unsafe {
        let WayBack { successor, added, removed } = &*way_back_of(value);
        let old = successor.duplicate();
        stub!(tcl_ListObjReplace(
            null_mut(),
            old.raw(),
            size(added.start),
            size(added.len()),
            size(removed.len()),
            removed.as_ptr().cast()
        ));
        (*value).length = size(old.text().len());
        (*value).bytes = std::mem::replace(&mut (*old.raw()).bytes, null_mut());
    }
}
