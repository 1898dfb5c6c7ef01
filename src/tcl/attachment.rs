//! Our data on an interpreter, and reaching its children and its parent.
//!
//! Tcl frees associated data only after it has deleted the interpreter's commands, so none of those outlives it.

use super::command::or_on_panic;
use super::sys::{self, stub};
use super::{Interp, Obj};
use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};
use std::ffi::{CString, c_void};
use std::ptr::{null, null_mut};
use std::rc::Rc;

/// At most one value of each type.
#[derive(Default)]
struct Attachments(RefCell<Vec<(TypeId, Rc<dyn Any>)>>);

thread_local! {
    /// The interpreter that was asked last, and its attachments. Rewritten code asks at each
    /// call, and Tcl's own look-up would hash a key each time.
    static LATEST: Cell<(*mut sys::Tcl_Interp, *const Attachments)> =
        const { Cell::new((null_mut(), null())) };
}

/// Another copy of the library, whose types may differ, has another key.
fn key() -> CString {
    static THIS_LIBRARY: u8 = 0;
    CString::new(format!("rustlist {:p}", &THIS_LIBRARY)).expect("it has no zero byte")
}

unsafe extern "C" fn detach(data: *mut c_void, _: *mut sys::Tcl_Interp) {
    LATEST.set((null_mut(), null()));
    // SAFETY: Tcl calls this once, with the box that `attach` gave it.
    let attachments = unsafe { Box::from_raw(data.cast::<Attachments>()) };
    or_on_panic((), || drop(attachments));
}

/// # Safety
/// `relative` is null, or a live interpreter of this thread.
unsafe fn in_relative<T>(
    relative: *mut sys::Tcl_Interp,
    work: impl FnOnce(&mut Interp) -> T,
) -> Option<T> {
    if relative.is_null() {
        return None;
    }
    // SAFETY: it stays in memory until it is released, even if `work` deletes it.
    unsafe {
        stub!(tcl_Preserve(relative.cast()));
        let outcome = work(&mut Interp::from_raw(relative));
        stub!(tcl_Release(relative.cast()));
        Some(outcome)
    }
}

impl Interp {
    #[inline(always)]
    fn attachments(&self) -> Option<&Attachments> {
        let (interp, attachments) = LATEST.get();
        let attachments = if interp == self.raw() { attachments } else { self.find_attachments() };
        // SAFETY: they last as long as the interpreter, and `detach` clears `LATEST`.
        unsafe { attachments.as_ref() }
    }

    #[cold]
    fn find_attachments(&self) -> *const Attachments {
        // SAFETY: the interpreter and the key are alive.
        let found = unsafe { stub!(tcl_GetAssocData(self.raw(), key().as_ptr(), null_mut())) };
        if !found.is_null() {
            LATEST.set((self.raw(), found.cast()));
        }
        found.cast()
    }

    /// The value of this type that has been attached to the interpreter.
    #[inline(always)]
    pub fn attached<T: 'static>(&self) -> Option<Rc<T>> {
        let values = self.attachments()?.0.borrow();
        let (_, value) = values.iter().find(|(kind, _)| *kind == TypeId::of::<T>())?;
        // SAFETY: `attach` stores each value beside its own type.
        Some(unsafe { Rc::from_raw(Rc::into_raw(value.clone()).cast()) })
    }

    /// Keeps a value for as long as the interpreter lives, unless it has one of that type. Returns the one kept.
    pub fn attach<T: 'static>(&self, make: impl FnOnce() -> Rc<T>) -> Rc<T> {
        if let Some(value) = self.attached() {
            return value;
        }
        let value = make();
        if self.attachments().is_none() {
            let data = Box::into_raw(Box::<Attachments>::default()).cast();
            // SAFETY: Tcl copies the key, and gives the data back to `detach`.
            unsafe { stub!(tcl_SetAssocData(self.raw(), key().as_ptr(), Some(detach), data)) };
        }
        let attachments = self.attachments().expect("they have just been made");
        attachments.0.borrow_mut().push((TypeId::of::<T>(), value.clone()));
        value
    }

    /// Runs `work` in the child interpreter at `path`, if there is one.
    pub fn in_child(&mut self, path: &Obj, work: impl FnOnce(&mut Interp)) {
        // SAFETY: the interpreter and the path are alive.
        #[cfg(tcl9)]
        let child = unsafe { stub!(tcl_GetChild(self.raw(), path.c_text().as_ptr())) };
        // SAFETY: the interpreter and the path are alive.
        #[cfg(not(tcl9))]
        let child = unsafe { stub!(tcl_GetSlave(self.raw(), path.c_text().as_ptr())) };
        // SAFETY: Tcl has just returned it as a relative.
        unsafe { in_relative(child, work) };
    }

    /// Null if there is none.
    fn parent(&self) -> *mut sys::Tcl_Interp {
        // SAFETY: the interpreter is alive.
        #[cfg(tcl9)]
        let parent = unsafe { stub!(tcl_GetParent(self.raw())) };
        // SAFETY: the interpreter is alive.
        #[cfg(not(tcl9))]
        let parent = unsafe { stub!(tcl_GetMaster(self.raw())) };
        parent
    }

    /// Runs `work` in the parent interpreter, if there is one. That may convert a list which both have.
    pub fn in_parent<T>(&mut self, work: impl FnOnce(&mut Interp) -> T) -> Option<T> {
        // SAFETY: Tcl has just returned it as a relative.
        unsafe { in_relative(self.parent(), work) }
    }

    pub fn attached_to_parent<T: 'static>(&self) -> Option<Rc<T>> {
        // SAFETY: Tcl has just returned it as a relative.
        unsafe { in_relative(self.parent(), |parent| parent.attached()) }?
    }

    pub fn is_safe(&self) -> bool {
        // SAFETY: the interpreter is alive.
        unsafe { stub!(tcl_IsSafe(self.raw())) != 0 }
    }
}
