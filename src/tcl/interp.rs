//! The interpreter: results, errors, and conversions that may change any value's type.

use super::error::{FAILURE, check};
use super::sys::{self, size, stub};
use super::{Error, Obj, OwnedObj, Result};
use std::ffi::{CStr, c_int};
use std::ptr::{NonNull, null_mut};

/// A handle on an interpreter, for one call from Tcl.
pub struct Interp {
    raw: NonNull<sys::Tcl_Interp>,
    /// What the call returns if it fails: an error, or a code such as `break` from a script that we ran.
    failure: c_int,
}

impl Interp {
    /// # Safety
    /// `raw` is an interpreter of this thread that outlives the handle.
    #[inline(always)]
    pub(super) unsafe fn from_raw(raw: *mut sys::Tcl_Interp) -> Interp {
        // SAFETY: the caller's promise.
        Interp { raw: unsafe { NonNull::new_unchecked(raw) }, failure: sys::TCL_ERROR }
    }

    #[inline(always)]
    pub(super) fn raw(&self) -> *mut sys::Tcl_Interp {
        self.raw.as_ptr()
    }

    /// Takes the code of a script or command that we ran, to be passed on if it is no success.
    #[inline(always)]
    pub(super) fn pass_on(&mut self, code: c_int) -> Result<()> {
        check(code).inspect_err(|_| self.failure = code)
    }

    /// The code for Tcl.
    #[inline(always)]
    pub(super) fn code(&self, outcome: Result<()>) -> c_int {
        outcome.map_or(self.failure, |()| sys::TCL_OK)
    }

    #[inline]
    pub fn result(&self) -> OwnedObj {
        // SAFETY: the interpreter and its result are alive.
        unsafe { OwnedObj::retain(stub!(tcl_GetObjResult(self.raw()))) }
    }

    #[inline(always)]
    pub fn set_result(&self, value: &Obj) {
        // SAFETY: both are alive, and Tcl takes its own reference.
        unsafe { stub!(tcl_SetObjResult(self.raw(), value.raw())) }
    }

    /// Writes into the empty result that Tcl has prepared, which saves an allocation.
    #[inline(always)]
    pub fn set_integer_result(&self, value: i64) {
        // SAFETY: the result is edited only when the interpreter has the one reference to it.
        unsafe {
            let result = stub!(tcl_GetObjResult(self.raw()));
            if (*result).refCount > 1 {
                return self.set_result(&OwnedObj::integer(value));
            }
            stub!(tcl_SetWideIntObj(result, value));
        }
    }

    /// This may write `errorInfo`, whose traces run scripts.
    pub fn reset_result(&mut self) {
        // SAFETY: the interpreter is alive.
        unsafe { stub!(tcl_ResetResult(self.raw())) }
    }

    /// Fails with a message made of `parts`, and an error code of words between single spaces.
    #[cold]
    pub fn error(&self, parts: &[&[u8]], code: &str) -> Error {
        self.error_coded(parts, &code.split(' ').map(OwnedObj::string).collect::<Vec<_>>())
    }

    #[cold]
    pub fn error_coded(&self, parts: &[&[u8]], code: &[OwnedObj]) -> Error {
        if self.set_message(parts).is_none() {
            return self.out_of_memory();
        }
        self.fail_with_code(code)
    }

    #[cold]
    pub fn out_of_memory(&self) -> Error {
        self.set_result(&OwnedObj::string("not enough memory for the result"));
        self.fail_with_code(&["TCL", "MEMORY"].map(OwnedObj::string))
    }

    #[cold]
    fn fail_with_code(&self, code: &[OwnedObj]) -> Error {
        // SAFETY: both are alive, and Tcl takes its own reference.
        unsafe { stub!(tcl_SetObjErrorCode(self.raw(), OwnedObj::list(code).raw())) };
        FAILURE
    }

    /// Fails with a message made of `parts`, and leaves the error code as it is.
    #[cold]
    pub(super) fn error_keeping_code(&self, parts: &[&[u8]]) -> Error {
        self.set_message(parts).map_or_else(|| self.out_of_memory(), |()| FAILURE)
    }

    /// A message may quote a value of any size. `None` if there is no memory for that.
    fn set_message(&self, parts: &[&[u8]]) -> Option<()> {
        let length: usize = parts.iter().map(|part| part.len()).sum();
        let mut message = Vec::new();
        message.try_reserve_exact(length).ok()?;
        parts.iter().for_each(|part| message.extend_from_slice(part));
        message.truncate(sys::Size::MAX as usize - 1);
        // Tcl aborts if it has no room for its copy.
        Vec::<u8>::new().try_reserve_exact(length).ok()?;
        self.set_result(&OwnedObj::string(message));
        Some(())
    }

    /// Fails with `wrong # args: should be "<leading> <usage>"`.
    #[cold]
    pub fn wrong_arguments(&self, leading: &[Obj], usage: &CStr) -> Error {
        let usage = if usage.is_empty() { std::ptr::null() } else { usage.as_ptr() };
        // SAFETY: Tcl reads the words and the string, which are alive.
        unsafe {
            stub!(tcl_WrongNumArgs(
                self.raw(),
                size(leading.len()),
                leading.as_ptr().cast(),
                usage
            ));
        }
        FAILURE
    }

    /// Adds a line to the stack trace of the current error.
    #[cold]
    pub fn add_error_info(&self, line: &str) {
        let text = OwnedObj::string(format!("\n    ({line})"));
        // SAFETY: both are alive; our reference outlasts the one that Tcl takes and drops.
        unsafe { stub!(tcl_AppendObjToErrorInfo(self.raw(), text.raw())) }
    }

    /// Runs `work`, then puts back the result and the error state that there were before it.
    pub fn preserving_state<T>(&mut self, work: impl FnOnce(&mut Interp) -> T) -> T {
        // SAFETY: the interpreter is alive.
        let saved = unsafe { stub!(tcl_SaveInterpState(self.raw(), sys::TCL_OK)) };
        self.reset_result();
        let outcome = work(self);
        // SAFETY: the saved state is used once.
        unsafe { stub!(tcl_RestoreInterpState(self.raw(), saved)) };
        outcome
    }

    /// The `-errorcode` of the current error.
    pub fn error_code(&self) -> OwnedObj {
        let key = OwnedObj::string("-errorcode");
        let mut code = null_mut();
        // SAFETY: the options are a new dictionary, which keeps the code alive until it is retained.
        unsafe {
            let options = OwnedObj::retain(stub!(tcl_GetReturnOptions(self.raw(), sys::TCL_ERROR)));
            stub!(tcl_DictObjGet(null_mut(), options.raw(), key.raw(), &mut code));
            if code.is_null() { OwnedObj::empty() } else { OwnedObj::retain(code) }
        }
    }

    #[inline]
    pub fn boolean(&mut self, value: &Obj) -> Option<bool> {
        if let Some(number) = value.known_integer() {
            return Some(number != 0);
        }
        // Tcl 9.1 has dropped the older function. The newer one takes the result's size as its flags.
        let mut truth: c_int = 0;
        // SAFETY: the value is alive.
        #[cfg(tcl9)]
        let code = unsafe {
            let size = size_of_val(&truth) as c_int;
            stub!(tcl_GetBoolFromObj(null_mut(), value.raw(), size, (&raw mut truth).cast()))
        };
        // SAFETY: the value is alive.
        #[cfg(not(tcl9))]
        let code = unsafe { stub!(tcl_GetBooleanFromObj(null_mut(), value.raw(), &mut truth)) };
        check(code).ok().map(|()| truth != 0)
    }
}
