//! The addresses of the host's value types, by which a value's representation is recognised.

use super::sys::{self};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

pub struct Type(AtomicPtr<sys::Tcl_ObjType>);

pub static INTEGER: Type = Type::unknown();
/// The type of an integer too, but none where `-integer` reads fewer bits than such a value has.
pub static INTEGER_KEY: Type = Type::unknown();
pub static REAL: Type = Type::unknown();
pub static LIST: Type = Type::unknown();
/// The type of a list too, but none where we cannot read its structure.
pub static READABLE_LIST: Type = Type::unknown();
pub static DICT: Type = Type::unknown();
pub static BYTES: Type = Type::unknown();
pub static WIDE_STRING: Type = Type::unknown();

impl Type {
    const fn unknown() -> Type {
        Type(AtomicPtr::new(std::ptr::dangling_mut()))
    }

    #[inline(always)]
    pub fn get(&self) -> *const sys::Tcl_ObjType {
        self.0.load(Relaxed)
    }

    /// # Safety
    /// `address` is that of the host's type with this meaning, by which values will be read.
    pub unsafe fn set(&self, address: *const sys::Tcl_ObjType) {
        self.0.store(address.cast_mut(), Relaxed);
    }
}
