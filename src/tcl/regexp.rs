//! Tcl's own regular expression engine.

use super::sys::{self, stub};
use super::{Error, Interp, Obj, OwnedObj, Reader, Result};
use std::cell::OnceCell;
use std::ptr::null_mut;

/// A pattern that Tcl has accepted, or is known to accept.
pub struct Regexp<'a> {
    pattern: &'a Obj,
    nocase: bool,
    /// The pattern's type once compiled; null if it has not been.
    compiled_type: *const sys::Tcl_ObjType,
    /// Stands in for a pattern that is also the list or an element, and so has changed type.
    stand_in: OnceCell<OwnedObj>,
}

/// The result belongs to `pattern`, and lasts until that changes type.
fn compile(reader: Reader, pattern: &Obj, nocase: bool) -> Result<sys::Tcl_RegExp> {
    let flags = sys::TCL_REG_ADVANCED | if nocase { sys::TCL_REG_NOCASE } else { 0 };
    // SAFETY: the pattern is alive, and is no list that is being read.
    unsafe {
        // Matching is faster without captures, but back-references need them.
        let mut regexp =
            stub!(tcl_GetRegExpFromObj(null_mut(), pattern.raw(), flags | sys::TCL_REG_NOSUB));
        if regexp.is_null() {
            regexp = stub!(tcl_GetRegExpFromObj(reader.raw(), pattern.raw(), flags));
        }
        if regexp.is_null() { Err(Error(())) } else { Ok(regexp) }
    }
}

impl<'a> Regexp<'a> {
    /// Compiles `pattern` now, failing as Tcl does.
    #[inline]
    pub fn compile(interp: &mut Interp, pattern: &'a Obj, nocase: bool) -> Result<Regexp<'a>> {
        compile(interp.reader(), pattern, nocase)?;
        Ok(Regexp { compiled_type: pattern.type_ptr(), ..Regexp::deferred(pattern, nocase) })
    }

    /// Compiles a copy of `pattern` when it is first run.
    #[inline]
    pub fn deferred(pattern: &'a Obj, nocase: bool) -> Regexp<'a> {
        Regexp { pattern, nocase, compiled_type: std::ptr::null(), stand_in: OnceCell::new() }
    }

    /// Matches an element, which Tcl may turn into a wide string.
    pub fn matches(&self, reader: Reader, element: &Obj) -> Result<bool> {
        let usable = !self.compiled_type.is_null()
            && self.pattern.type_ptr() == self.compiled_type
            && self.pattern.address() != element.address();
        let copy = || OwnedObj::string(self.pattern.text());
        let pattern = if usable { self.pattern } else { self.stand_in.get_or_init(copy) };
        run(reader, pattern, self.nocase, element)
    }

    /// Matches one character, or one half of a surrogate pair on Tcl 8.6, against a pattern that
    /// only the caller refers to.
    pub fn matches_character(
        reader: Reader,
        pattern: &OwnedObj,
        nocase: bool,
        unit: u32,
    ) -> Result<bool> {
        let unit = unit as sys::Tcl_UniChar;
        // SAFETY: Tcl copies the one unit into a new value.
        let text = unsafe { OwnedObj::retain(stub!(tcl_NewUnicodeObj(&unit, 1))) };
        run(reader.quiet(), pattern, nocase, &text)
    }
}

/// `pattern` and `text` are different values.
fn run(reader: Reader, pattern: &Obj, nocase: bool, text: &Obj) -> Result<bool> {
    let regexp = compile(reader, pattern, nocase)?;
    // SAFETY: `pattern` keeps the compiled form alive, since only `text` changes type.
    match unsafe { stub!(tcl_RegExpExecObj(reader.raw(), regexp, text.raw(), 0, 0, 0)) } {
        ..0 => Err(Error(())),
        found => Ok(found > 0),
    }
}
