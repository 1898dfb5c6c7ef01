//! The addresses of the host's value types, by which a value's representation is recognised.

use super::obj::OwnedObj;
use super::sys::{self, stub};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

pub struct Type(AtomicPtr<sys::Tcl_ObjType>);

pub static INTEGER: Type = Type::unknown();
/// The same, unless `-integer` reads fewer bits than such a value has.
pub static INTEGER_KEY: Type = Type::unknown();
pub static REAL: Type = Type::unknown();
pub static LIST: Type = Type::unknown();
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

    fn learn_from(&self, sample: OwnedObj) {
        self.0.store(sample.type_ptr().cast_mut(), Relaxed);
    }
}

/// Learns each type from a sample, since Tcl 9 does not register them all by name.
pub fn learn() {
    INTEGER.learn_from(OwnedObj::integer(0));
    if !super::dialect::has_narrow_integers() {
        INTEGER_KEY.learn_from(OwnedObj::integer(0));
    }
    LIST.learn_from(OwnedObj::list(&[OwnedObj::integer(0)]));
    // SAFETY: each call returns a new value, and reads only the static data that it is given.
    unsafe {
        REAL.learn_from(OwnedObj::retain(stub!(tcl_NewDoubleObj(0.5))));
        DICT.learn_from(OwnedObj::retain(stub!(tcl_NewDictObj())));
        BYTES.learn_from(OwnedObj::retain(stub!(tcl_NewByteArrayObj(b"a".as_ptr(), 1))));
        WIDE_STRING.0.store(stub!(tcl_GetObjType(c"string".as_ptr())).cast_mut(), Relaxed);
    }
}
