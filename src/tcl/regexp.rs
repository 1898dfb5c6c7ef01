//! Tcl's own regular expression engine.

use super::error::FAILURE;
use super::sys::{self, stub};
use super::{Interp, Obj, OwnedObj, Reader, Result, types};
use std::cell::{Cell, OnceCell};
use std::ffi::c_int;

/// A pattern that Tcl has accepted, or is known to accept.
pub struct Regexp<'a> {
    pattern: &'a Obj,
    flags: Flags,
    /// The compiled form, and the type that the pattern has for as long as it keeps that alive.
    compiled: Option<(sys::Tcl_RegExp, *const sys::Tcl_ObjType)>,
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
    #[inline]
    fn compile(&self, reader: Reader, pattern: &Obj) -> Result<sys::Tcl_RegExp> {
        let attempt = |reader: Reader| {
            // SAFETY: the pattern is alive, and is no list that is being read.
            let regexp =
                unsafe { stub!(tcl_GetRegExpFromObj(reader.raw(), pattern.raw(), self.0.get())) };
            if regexp.is_null() { Err(FAILURE) } else { Ok(regexp) }
        };
        attempt(reader.quiet()).or_else(|_| {
            self.0.update(|flags| flags & !sys::TCL_REG_NOSUB);
            attempt(reader)
        })
    }

    /// `pattern` and `text` are different values.
    #[inline]
    fn run(&self, reader: Reader, pattern: &Obj, text: &Obj) -> Result<bool> {
        let regexp = self.compile(reader, pattern)?;
        // SAFETY: `pattern` keeps the compiled form alive, since only `text` changes type.
        unsafe { execute(reader, regexp, text) }
    }
}

/// # Safety
/// `regexp` belongs to a value other than `text`.
#[inline]
unsafe fn execute(reader: Reader, regexp: sys::Tcl_RegExp, text: &Obj) -> Result<bool> {
    // SAFETY: the caller's promise.
    match unsafe { stub!(tcl_RegExpExecObj(reader.raw(), regexp, text.raw(), 0, 0, 0)) } {
        ..0 => Err(FAILURE),
        found => Ok(found > 0),
    }
}

impl<'a> Regexp<'a> {
    /// Compiles `pattern` now, failing as Tcl does.
    #[inline]
    pub fn compile(interp: &mut Interp, pattern: &'a Obj, nocase: bool) -> Result<Regexp<'a>> {
        let mut regexp = Regexp::deferred(pattern, nocase);
        regexp.compiled =
            Some((regexp.flags.compile(interp.reader(), pattern)?, pattern.type_ptr()));
        Ok(regexp)
    }

    /// Compiles a copy of `pattern` when it is first run.
    #[inline]
    pub fn deferred(pattern: &'a Obj, nocase: bool) -> Regexp<'a> {
        Regexp { pattern, flags: Flags::new(nocase), compiled: None, copy: OnceCell::new() }
    }

    /// Matches an element, which Tcl may turn into a wide string.
    pub fn matches(&self, reader: Reader, element: &Obj) -> Result<bool> {
        if let Some((regexp, kind)) = self.compiled
            && self.pattern.type_ptr() == kind
            && self.pattern.address() != element.address()
        {
            // SAFETY: nothing else compiles the pattern during a search, so with its type it has
            // kept this compiled form.
            return unsafe { execute(reader, regexp, element) };
        }
        let pattern = self.copy.get_or_init(|| OwnedObj::string(self.pattern.text()));
        self.flags.run(reader, pattern, element)
    }

    /// Matches an element and leaves its representation as it is.
    pub fn matches_intact(&self, reader: Reader, element: &Obj) -> Result<bool> {
        if element.is(&types::WIDE_STRING) {
            return self.matches(reader, element);
        }
        self.matches(reader, &OwnedObj::string(element.text()))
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
        Flags::new(nocase).run(reader.quiet(), pattern, &text)
    }
}
