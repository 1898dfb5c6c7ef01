//! Converting between Tcl's text and the bytes of the world outside.

use super::Interp;
use super::sys::{self, size, stub};
use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::ptr::{null, null_mut};

pub struct Encoding(sys::Tcl_Encoding);

type Conversion = unsafe extern "C" fn(
    sys::Tcl_Encoding,
    *const c_char,
    sys::Size,
    *mut sys::Tcl_DString,
) -> *mut c_char;

impl Encoding {
    /// Without a name, this is the system's. Tcl may load it through a file system that runs scripts.
    pub fn named(_: &mut Interp, name: Option<&CStr>) -> Option<Encoding> {
        // SAFETY: the name is alive.
        let raw = unsafe { stub!(tcl_GetEncoding(null_mut(), name.map_or(null(), CStr::as_ptr))) };
        (!raw.is_null()).then(|| Encoding(raw))
    }

    pub fn encode(&self, text: &[u8]) -> Option<Vec<u8>> {
        self.convert(|stubs| stubs.tcl_UtfToExternalDString, text)
    }

    pub fn decode(&self, bytes: &[u8]) -> Option<Vec<u8>> {
        self.convert(|stubs| stubs.tcl_ExternalToUtfDString, bytes)
    }

    fn convert(
        &self,
        pick: fn(&sys::TclStubs) -> Option<Conversion>,
        input: &[u8],
    ) -> Option<Vec<u8>> {
        let mut string = MaybeUninit::<sys::Tcl_DString>::uninit();
        let string = string.as_mut_ptr();
        // SAFETY: we hold the encoding. The string stays in place, and is copied before it is freed.
        unsafe {
            let conversion = pick(&*sys::tclStubsPtr)?;
            let first = conversion(self.0, input.as_ptr().cast(), size(input.len()), string);
            let output = (!first.is_null()).then(|| {
                std::slice::from_raw_parts(first.cast(), (*string).length as usize).to_vec()
            });
            stub!(tcl_DStringFree(string));
            output
        }
    }
}

impl Drop for Encoding {
    fn drop(&mut self) {
        // SAFETY: `named` has taken this reference.
        unsafe { stub!(tcl_FreeEncoding(self.0)) }
    }
}
