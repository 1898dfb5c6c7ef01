//! Reading a list's elements from Tcl's private structure, which saves a call for each row of a table.
//!
//! [`is_as_expected`] checks the structure when we are loaded. A Tcl that has another is asked as usual.

use super::sys::{self, Size, stub};
use super::{Obj, OwnedObj, prefetch, types};
use std::ptr::null_mut;

/// What a list's first pointer leads to.
#[cfg(not(tcl9))]
#[repr(C)]
struct Store {
    references: Size,
    room: Size,
    length: Size,
    is_canonical: std::ffi::c_int,
    slots: [*mut sys::Tcl_Obj; 0],
}

/// What a list's first pointer leads to. The second is null, unless the list is only a part of this.
#[cfg(tcl9)]
#[repr(C)]
struct Store {
    start: Size,
    length: Size,
    room: Size,
    references: usize,
    flags: std::ffi::c_int,
    slots: [*mut sys::Tcl_Obj; 0],
}

/// # Safety
/// `list` is an ordinary list.
#[inline(always)]
unsafe fn whole_store(list: &Obj) -> Option<*const Store> {
    // SAFETY: the caller's promise. Every Tcl keeps a list in this member of the union.
    let pointers = unsafe { (*list.raw()).internalRep.twoPtrValue };
    (cfg!(not(tcl9)) || pointers.ptr2.is_null()).then_some(pointers.ptr1.cast())
}

/// # Safety
/// `store` is a live one, and its list is neither edited nor converted for `'a`.
#[inline(always)]
unsafe fn elements_in<'a>(store: *const Store) -> &'a [Obj] {
    // SAFETY: the caller's promise. So many slots from there on hold live values.
    unsafe {
        let first = (&raw const (*store).slots).cast::<Obj>();
        #[cfg(tcl9)]
        let first = first.offset((*store).start);
        std::slice::from_raw_parts(first, (*store).length as usize)
    }
}

/// `None` if Tcl has to be asked.
///
/// # Safety
/// The list is neither edited nor converted while the elements are borrowed.
#[inline(always)]
pub(super) unsafe fn elements(list: &Obj) -> Option<&[Obj]> {
    if !list.is(&types::READABLE_LIST) {
        return None;
    }
    // SAFETY: that type is set only if the layout is as expected.
    unsafe { Some(elements_in(whole_store(list)?)) }
}

impl Obj {
    /// Starts loading the length and the address of the element at `position`, if the value is a list.
    #[inline(always)]
    pub fn prefetch_element(&self, position: usize) {
        if self.is(&types::READABLE_LIST) {
            // SAFETY: the value is alive, and the pointer is only a hint.
            let store = unsafe { (*self.raw()).internalRep.twoPtrValue.ptr1 };
            prefetch(store);
            prefetch(store.cast::<Store>().wrapping_add(1).cast::<Obj>().wrapping_add(position));
        }
    }
}

/// Whether a new list, each of whose counts is another number, reads as Tcl says that it does.
pub(super) fn is_as_expected() -> bool {
    let element = OwnedObj::empty();
    let mut length = 0;
    let mut first = null_mut();
    // SAFETY: the list is ours alone. Its store is read only if the array is where a whole `Store` would have it.
    unsafe {
        let list = OwnedObj::retain(stub!(tcl_NewListObj(9, std::ptr::null())));
        for _ in 0..3 {
            stub!(tcl_ListObjAppendElement(null_mut(), list.raw(), element.raw()));
        }
        stub!(tcl_ListObjGetElements(null_mut(), list.raw(), &mut length, &mut first));
        let store = whole_store(&list).filter(|store| store.wrapping_add(1).addr() == first.addr());
        let Some(store) = store else { return false };
        #[cfg(tcl9)]
        if (*store).start != 0 {
            return false;
        }
        (*store).length == length
    }
}
