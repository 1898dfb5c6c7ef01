//! What happens when Tcl loads the library.

use super::command::guarded;
use super::sys::{self, stub};
use super::{Interp, OwnedObj, dialect, types};
use std::ffi::c_int;

/// Binds to the host, lets `register` add commands, and provides the package.
///
/// # Safety
/// `raw` is the interpreter that Tcl passed to an initialisation function.
pub unsafe fn initialize(raw: *mut sys::Tcl_Interp, register: fn(&mut Interp)) -> c_int {
    // SAFETY: the caller's promise. Nothing else is called unless the stubs table is ours.
    let mut interp = unsafe {
        if sys::rustlist_init_stubs(raw) == 0 {
            return sys::TCL_ERROR;
        }
        Interp::from_raw(raw)
    };
    guarded(&mut interp, |interp| {
        dialect::learn();
        learn_types();
        register(interp);
        let outcome = interp.provide_package();
        interp.code(outcome)
    })
}

/// Learns each type from a sample, since Tcl 9 does not register them all by name.
fn learn_types() {
    types::INTEGER.set(OwnedObj::integer(0).type_ptr());
    if !dialect::has_narrow_integers() {
        types::INTEGER_KEY.set(OwnedObj::integer(0).type_ptr());
    }
    types::LIST.set(OwnedObj::list(&[OwnedObj::integer(0)]).type_ptr());
    // SAFETY: each call returns a new value, and reads only the static data that it is given.
    unsafe {
        types::REAL.set(OwnedObj::retain(stub!(tcl_NewDoubleObj(0.5))).type_ptr());
        types::DICT.set(OwnedObj::retain(stub!(tcl_NewDictObj())).type_ptr());
        types::BYTES.set(OwnedObj::retain(stub!(tcl_NewByteArrayObj(b"a".as_ptr(), 1))).type_ptr());
        types::WIDE_STRING.set(stub!(tcl_GetObjType(c"string".as_ptr())));
    }
}
