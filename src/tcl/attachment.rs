//! Our data on an interpreter, and reaching its children.

use super::command::{client_data, release};
use super::sys::{self, stub};
use super::{Interp, Obj};
use std::ffi::{CString, c_void};
use std::ptr::null_mut;
use std::rc::Rc;

/// Another copy of the library, whose types may differ, has other keys.
fn key<T>() -> CString {
    static THIS_LIBRARY: u8 = 0;
    let key = format!("{} {:p}", std::any::type_name::<T>(), &THIS_LIBRARY);
    CString::new(key).expect("a type's name has no zero byte")
}

unsafe extern "C" fn detach<T>(data: *mut c_void, _: *mut sys::Tcl_Interp) {
    // SAFETY: Tcl calls this once, with the `Rc` that was attached.
    unsafe { release::<T>(data) }
}

impl Interp {
    /// The value of this type that has been attached to the interpreter.
    pub fn attached<T: 'static>(&self) -> Option<Rc<T>> {
        // SAFETY: only `attach` uses this key, and the interpreter keeps its own reference.
        unsafe {
            let data =
                stub!(tcl_GetAssocData(self.raw(), key::<T>().as_ptr(), null_mut())).cast::<T>();
            (!data.is_null()).then(|| {
                Rc::increment_strong_count(data);
                Rc::from_raw(data)
            })
        }
    }

    /// Keeps a value for as long as the interpreter lives, unless it has one of that type. Returns the one kept.
    pub fn attach<T: 'static>(&self, make: impl FnOnce() -> Rc<T>) -> Rc<T> {
        self.attached().unwrap_or_else(|| {
            let value = make();
            // SAFETY: Tcl copies the key, and gives the data back to a function for its type.
            unsafe {
                stub!(tcl_SetAssocData(
                    self.raw(),
                    key::<T>().as_ptr(),
                    Some(detach::<T>),
                    client_data(&value)
                ))
            };
            value
        })
    }

    /// Runs `work`, which must not delete it, in the child interpreter at `path`.
    pub fn in_child(&mut self, path: &Obj, work: impl FnOnce(&mut Interp)) {
        // SAFETY: the interpreter and the path are alive.
        #[cfg(tcl9)]
        let child = unsafe { stub!(tcl_GetChild(self.raw(), path.c_text().as_ptr())) };
        // SAFETY: as above.
        #[cfg(not(tcl9))]
        let child = unsafe { stub!(tcl_GetSlave(self.raw(), path.c_text().as_ptr())) };
        if !child.is_null() {
            // SAFETY: a child belongs to this thread, and lives through `work`.
            work(&mut unsafe { Interp::from_raw(child) });
        }
    }

    pub fn is_safe(&self) -> bool {
        // SAFETY: the interpreter is alive.
        unsafe { stub!(tcl_IsSafe(self.raw())) != 0 }
    }
}
