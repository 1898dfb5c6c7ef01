//! Tcl's own regular expression engine.

use super::error::FAILURE;
use super::sys::{self, stub};
use super::{Converter, Interp, Obj, OwnedObj, Result, types};
use std::cell::{Cell, OnceCell};
use std::ffi::c_int;
use std::ptr::null_mut;

/// A pattern that Tcl has accepted, or is known to accept.
pub struct Regexp<'a> {
    pattern: &'a Obj,
    flags: Flags,
    /// The type that the pattern has for as long as it keeps a compiled form.
    compiled_type: Option<*const sys::Tcl_ObjType>,
    /// Of a pattern that is also the list or an element, and so has changed type.
    copy: OnceCell<OwnedObj>,
}

/// How a pattern is compiled: without captures, which is faster, until it turns out to need them.
struct Flags(Cell<c_int>);

impl Flags {
    fn new(nocase: bool) -> Flags {
        let case = if nocase { sys::TCL_REG_NOCASE } else { 0 };
        Flags(Cell::new(sys::TCL_REG_ADVANCED | sys::TCL_REG_NOSUB | case))
    }

    /// The result belongs to `pattern`, and lasts until that changes type.
    ///
    /// # Safety
    /// `interp` is null or alive, and no array of `pattern` is borrowed.
    #[inline]
    unsafe fn compile(
        &self,
        interp: *mut sys::Tcl_Interp,
        pattern: &Obj,
    ) -> Result<sys::Tcl_RegExp> {
        let attempt = |interp| {
            // SAFETY: the caller's promise.
            let regexp =
                unsafe { stub!(tcl_GetRegExpFromObj(interp, pattern.raw(), self.0.get())) };
            if regexp.is_null() { Err(FAILURE) } else { Ok(regexp) }
        };
        attempt(null_mut()).or_else(|_| {
            self.0.update(|flags| flags & !sys::TCL_REG_NOSUB);
            attempt(interp)
        })
    }
}

/// # Safety
/// `interp` is null or alive, `regexp` belongs to a value other than `text`, and no array of `text` is borrowed.
#[inline]
unsafe fn execute(
    interp: *mut sys::Tcl_Interp,
    regexp: sys::Tcl_RegExp,
    text: &Obj,
) -> Result<bool> {
    // SAFETY: the caller's promise.
    match unsafe { stub!(tcl_RegExpExecObj(interp, regexp, text.raw(), 0, 0, 0)) } {
        ..0 => Err(FAILURE),
        found => Ok(found > 0),
    }
}

impl<'a> Regexp<'a> {
    /// Compiles `pattern` now, failing as Tcl does.
    #[inline]
    pub fn compile(interp: &mut Interp, pattern: &'a Obj, nocase: bool) -> Result<Regexp<'a>> {
        let mut regexp = Regexp::deferred(pattern, nocase);
        // SAFETY: no array is borrowed, since the interpreter is not.
        unsafe { regexp.flags.compile(interp.raw(), pattern) }?;
        regexp.compiled_type = Some(pattern.type_ptr());
        Ok(regexp)
    }

    /// Compiles a copy of `pattern` when it is first run.
    #[inline]
    pub fn deferred(pattern: &'a Obj, nocase: bool) -> Regexp<'a> {
        Regexp { pattern, flags: Flags::new(nocase), compiled_type: None, copy: OnceCell::new() }
    }

    /// Matches an element, which Tcl may turn into a wide string.
    pub fn matches(&self, converter: &mut Converter, element: &Obj) -> Result<bool> {
        let is_compiled = self.compiled_type == Some(self.pattern.type_ptr());
        let pattern = if is_compiled && self.pattern.address() != element.address() {
            self.pattern
        } else {
            self.copy.get_or_init(|| OwnedObj::string(self.pattern.text()))
        };
        // SAFETY: the converter vouches for the element. The pattern is another value, and has no array: it
        // is a regular expression already, or else our copy, which nobody else has.
        converter.convert(element, |interp, element| unsafe {
            execute(interp, self.flags.compile(interp, pattern)?, element)
        })
    }

    /// Matches an element and leaves its representation as it is.
    pub fn matches_intact(&self, converter: &mut Converter, element: &Obj) -> Result<bool> {
        if element.is(&types::WIDE_STRING) {
            return self.matches(converter, element);
        }
        self.matches(converter, &OwnedObj::string(element.text()))
    }
}

/// A pattern for one character, in a value that nobody else has.
pub struct CharacterClass(OwnedObj);

impl CharacterClass {
    pub fn new(pattern: impl AsRef<[u8]>) -> CharacterClass {
        CharacterClass(OwnedObj::string(pattern))
    }

    /// `unit` is a character, or on Tcl 8.6 one half of a surrogate pair.
    pub fn contains(&self, nocase: bool, unit: u32) -> Result<bool> {
        let unit = unit as sys::Tcl_UniChar;
        // SAFETY: Tcl copies the one unit into a new value, and neither that nor the pattern is a list.
        unsafe {
            let text = OwnedObj::retain(stub!(tcl_NewUnicodeObj(&unit, 1)));
            execute(null_mut(), Flags::new(nocase).compile(null_mut(), &self.0)?, &text)
        }
    }
}
