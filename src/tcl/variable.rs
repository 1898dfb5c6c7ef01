//! The variables of the current frame, by name.
//!
//! A name need not mean what it means to byte code, so only a command that was given one uses these.

use super::error::FAILURE;
use super::index::{IndexList, Place};
use super::sys::{self, stub};
use super::{Interp, ListEdit, Obj, OwnedObj, Pristine, Reader, Result, builtin, dialect};
use std::ffi::{c_char, c_int, c_void};
use std::ptr::null_mut;

unsafe extern "C" fn ignore(
    _: *mut c_void,
    _: *mut sys::Tcl_Interp,
    _: *const c_char,
    _: *const c_char,
    _: c_int,
) -> *mut c_char {
    null_mut()
}

/// The value that a variable has right now. This borrows the interpreter and runs no script, so the
/// variable keeps its reference.
pub struct Variable<'a> {
    interp: &'a mut Interp,
    name: &'a Obj,
    value: OwnedObj,
    /// Whether `value` is a copy, which the variable does not refer to.
    is_copy: bool,
}

impl<'a> Variable<'a> {
    #[inline(always)]
    pub fn value(&self) -> &Obj {
        &self.value
    }

    #[inline(always)]
    pub fn interp(&self) -> &Interp {
        self.interp
    }

    #[inline(always)]
    pub fn length(&self) -> Result<usize> {
        self.interp.reader().length(&self.value)
    }

    #[inline(always)]
    pub fn index(&mut self, word: &Obj, length: usize) -> Result<i64> {
        self.interp.index(word, length)
    }

    #[inline(always)]
    pub fn indices<'w>(
        &mut self,
        words: &'w [Obj],
        listed: &'w mut IndexList,
    ) -> Result<&'w [Obj]> {
        self.interp.indices(words, listed)
    }

    #[inline(always)]
    pub fn locate(&mut self, list: &Obj, index: &Obj) -> Result<Place> {
        self.interp.locate(list, index)
    }

    /// Goes on with a copy if the value is shared and no list yet. The others who have it must not see it converted.
    #[inline(always)]
    pub fn copy_if_unconverted(&mut self) {
        let is_list = self.value.is_list() || self.value.is_abstract_list();
        // The two are the variable's and ours.
        if !is_list && self.value.references() > 2 {
            self.copy();
        }
    }

    /// Goes on with a copy if the variable is constant. Asking takes half as long as a small edit.
    pub fn copy_if_constant(&mut self) {
        if self.interp.is_constant(self.name) {
            self.copy();
        }
    }

    fn copy(&mut self) {
        self.value = self.value.duplicate();
        self.is_copy = true;
    }

    /// Has `change` edit the value: in place if only the variable and any `holder` refer to it, and
    /// otherwise a copy. Also returns what `change` has returned.
    #[inline(always)]
    pub fn edit<T>(
        self,
        holder: Option<&mut OwnedObj>,
        change: impl FnOnce(&mut ListEdit) -> T,
    ) -> (Edited<'a>, T) {
        let Variable { interp, name, value, is_copy } = self;
        let address = value.address();
        let is_held = holder.is_some_and(|holder| holder.address() == address);
        let holders = usize::from(!is_copy) + usize::from(is_held);
        // SAFETY: only the interpreter reads the variable, and the holder is borrowed for the whole call.
        let mut edit = unsafe { ListEdit::with_holders(interp, value, holders) };
        let outcome = change(&mut edit);
        let list = edit.finish();
        let is_in_place = !is_copy && list.address() == address;
        (Edited { interp, name, list, is_in_place }, outcome)
    }

    #[inline(always)]
    pub fn into_interp(self) -> &'a mut Interp {
        self.interp
    }
}

/// A variable's list after an edit, which is yet to be stored. No script has run since.
pub struct Edited<'a> {
    interp: &'a mut Interp,
    name: &'a Obj,
    list: OwnedObj,
    is_in_place: bool,
}

impl Edited<'_> {
    #[inline(always)]
    pub fn list(&self) -> &Obj {
        &self.list
    }

    #[inline(always)]
    pub fn reader(&self) -> Reader<'_> {
        self.interp.reader()
    }

    /// Whether the list is the value that the variable had, and no copy.
    #[inline(always)]
    pub fn is_in_place(&self) -> bool {
        self.is_in_place
    }

    #[inline(always)]
    pub fn store(self) -> Result<()> {
        self.interp.store(self.name, &self.list)
    }

    /// As [`Edited::store`]. If the variable turns out to be constant, `release` has the holder let go of the
    /// list, and `undo` takes the edit back. A list that anybody else refers to by then is left as it is.
    #[inline(always)]
    pub fn store_or_undo(
        self,
        release: impl FnOnce(&Obj),
        undo: impl FnOnce(&mut ListEdit) -> Result<()>,
    ) -> Result<()> {
        let Edited { interp, name, list, is_in_place } = self;
        let outcome = interp.store(name, &list);
        if outcome.is_err() && is_in_place && interp.is_constant(name) {
            release(&list);
            if list.known_text().is_none() {
                // SAFETY: a constant refuses a write before any trace runs, so it still has the list. Nobody is
                // reading a text that does not exist, or an array while the interpreter is ours.
                undo(&mut unsafe { ListEdit::with_holders(interp, list, 1) })?;
            }
        }
        outcome
    }
}

impl Interp {
    /// Reads a variable, firing its traces.
    #[inline]
    pub fn variable<'a>(&'a mut self, name: &'a Obj) -> Result<Variable<'a>> {
        let value = self.read_variable(name, sys::TCL_LEAVE_ERR_MSG).ok_or(FAILURE)?;
        Ok(Variable { interp: self, name, value, is_copy: false })
    }

    /// Reads a variable, firing its traces. One that cannot be read is no error.
    #[inline]
    pub fn variable_if_set(&mut self, name: &Obj) -> Option<OwnedObj> {
        self.read_variable(name, 0)
    }

    #[inline(always)]
    fn read_variable(&mut self, name: &Obj, flags: c_int) -> Option<OwnedObj> {
        // SAFETY: both are alive, and the value is retained before anything else runs.
        unsafe {
            let value = stub!(tcl_ObjGetVar2(self.raw(), name.raw(), null_mut(), flags));
            (!value.is_null()).then(|| OwnedObj::retain(value))
        }
    }

    /// Reads a variable as `lappend` does, which first makes an element's array if that is missing.
    /// Only then can a trace on the array fire.
    #[inline]
    pub fn variable_to_append_to<'a>(&'a mut self, name: &'a Obj) -> Option<Variable<'a>> {
        let value = self.read_variable(name, sys::TCL_LEAVE_ERR_MSG);
        let value = value.or_else(|| self.read_in_new_array(name))?;
        Some(Variable { interp: self, name, value, is_copy: false })
    }

    #[cold]
    fn read_in_new_array(&mut self, name: &Obj) -> Option<OwnedObj> {
        let lacks_array = name.text().ends_with(b")")
            && self.result().text()
                == [b"can't read \"", name.text(), b"\": no such variable"].concat();
        if !lacks_array {
            return None;
        }
        let interp = self.raw();
        let whole = name.c_text().as_ptr();
        let unsets = sys::TCL_TRACE_UNSETS;
        // Setting a trace is the one way to make the array without a write. None is left behind.
        // SAFETY: the interpreter and the name are alive, and the function does nothing.
        unsafe {
            stub!(tcl_TraceVar2(interp, whole, null_mut(), unsets, Some(ignore), null_mut()));
            stub!(tcl_UntraceVar2(interp, whole, null_mut(), unsets, Some(ignore), null_mut()));
        }
        self.read_variable(name, sys::TCL_LEAVE_ERR_MSG)
    }

    /// Writes a variable, and returns what it holds after its traces.
    #[inline]
    pub fn set_variable(&mut self, name: &Obj, value: &Obj) -> Result<OwnedObj> {
        // SAFETY: all are alive, and `value` has an owner, so a failure does not free it.
        unsafe {
            let flags = sys::TCL_LEAVE_ERR_MSG;
            let held =
                stub!(tcl_ObjSetVar2(self.raw(), name.raw(), null_mut(), value.raw(), flags));
            if held.is_null() { Err(FAILURE) } else { Ok(OwnedObj::retain(held)) }
        }
    }

    /// Sets a variable, and leaves what it holds after its traces in the result.
    #[inline(always)]
    pub fn store(&mut self, name: &Obj, value: &Obj) -> Result<()> {
        let stored = self.set_variable(name, value)?;
        self.set_result(&stored);
        Ok(())
    }

    /// Whether a variable is constant. This fires no trace, and leaves the result as it was.
    #[cold]
    fn is_constant(&mut self, name: &Obj) -> bool {
        static CONSTANT: Pristine = Pristine::new(b"tcl::info::constant");
        dialect::HAS_CONSTANTS
            && builtin::try_to_learn()
            && CONSTANT.ask(self, &[name]).is_some_and(|answer| answer.known_integer() == Some(1))
    }
}
