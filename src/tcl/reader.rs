//! Reading lists and their elements.

use super::error::{FAILURE, check};
use super::sys::{self, stub};
use super::{Error, Interp, Obj, OwnedObj, Result, Step, list_layout};
use std::marker::PhantomData;
use std::ptr::null_mut;

/// Permission to read lists. While it lasts no script runs, and nothing frees the array of a list.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// Where errors go; null to discard them.
    interp: *mut sys::Tcl_Interp,
    borrow: PhantomData<&'a Interp>,
}

impl Interp {
    #[inline(always)]
    pub fn reader(&self) -> Reader<'_> {
        Reader { interp: self.raw(), borrow: PhantomData }
    }
}

impl<'a> Reader<'a> {
    /// # Safety
    /// `interp` is null or alive for `'a`, and nothing runs a script or converts a list meanwhile.
    #[inline(always)]
    pub(super) unsafe fn from_raw(interp: *mut sys::Tcl_Interp) -> Reader<'a> {
        Reader { interp, borrow: PhantomData }
    }

    /// A reader whose failures leave nothing in the interpreter.
    #[inline(always)]
    pub fn quiet(self) -> Reader<'a> {
        Reader { interp: null_mut(), borrow: PhantomData }
    }

    #[inline(always)]
    pub(super) fn raw(self) -> *mut sys::Tcl_Interp {
        self.interp
    }

    /// Fails with the error that `report` makes, unless this reader is quiet.
    #[cold]
    pub fn fail(self, report: impl FnOnce(&Interp) -> Error) -> Error {
        if self.interp.is_null() {
            return FAILURE;
        }
        // SAFETY: the reader borrows this interpreter.
        report(&unsafe { Interp::from_raw(self.interp) })
    }

    /// The list's own element array. An abstract list is expanded.
    #[inline(always)]
    pub fn elements(self, list: &'a Obj) -> Result<&'a [Obj]> {
        match self.readable_elements(list) {
            Some(elements) => Ok(elements),
            // Most empty lists are empty strings, which Tcl 8.6 does not convert either.
            None if list.known_text().is_some_and(<[u8]>::is_empty) => Ok(&[]),
            None => self.ask_for_elements(list),
        }
    }

    #[inline(always)]
    fn readable_elements(self, list: &'a Obj) -> Option<&'a [Obj]> {
        // SAFETY: editing or converting the list takes the interpreter that this reader borrows.
        unsafe { list_layout::elements(list) }
    }

    #[inline(never)]
    fn ask_for_elements(self, list: &'a Obj) -> Result<&'a [Obj]> {
        if list.is_abstract_list() {
            self.check_expandable(list)?;
        }
        let mut count = 0;
        let mut first = null_mut();
        // SAFETY: the array lasts until the list is edited or changes type, which takes the
        // interpreter that this reader borrows.
        unsafe {
            check(stub!(tcl_ListObjGetElements(self.interp, list.raw(), &mut count, &mut first)))?;
            Ok(Obj::slice(first, count as usize))
        }
    }

    /// Tcl aborts when it cannot allocate an abstract list's elements, so this asks first.
    #[cold]
    pub(super) fn check_expandable(self, list: &Obj) -> Result<()> {
        self.check_room_for_elements(list, self.length(list)?)
    }

    /// Fails unless there is memory for a list of `length` of an abstract list's elements. Those of
    /// a series are made on demand, while a list from `lrepeat` has them already.
    pub(super) fn check_room_for_elements(self, list: &Obj, length: usize) -> Result<()> {
        match self.element(list, 0)? {
            Some(element) if element.references() > 1 => self.check_room::<usize>(length),
            _ => self.check_room_for(length),
        }
    }

    /// Fails unless there is memory for a list of so many new values.
    pub(super) fn check_room_for(self, length: usize) -> Result<()> {
        self.check_room::<(usize, sys::Tcl_Obj)>(length)
    }

    fn check_room<Element>(self, length: usize) -> Result<()> {
        match Vec::<Element>::new().try_reserve_exact(length) {
            Ok(()) => Ok(()),
            Err(_) => Err(self.fail(|interp| {
                let message = format!("not enough memory to expand a list of {length} elements");
                interp.error(&[message.as_bytes()], "TCL MEMORY")
            })),
        }
    }

    #[inline(always)]
    pub fn length(self, list: &Obj) -> Result<usize> {
        let mut length = 0;
        // SAFETY: the list is alive.
        check(unsafe { stub!(tcl_ListObjLength(self.interp, list.raw(), &mut length)) })?;
        Ok(length as usize)
    }

    /// The elements of what is an ordinary list already, which takes no conversion.
    #[inline(always)]
    pub fn ready_elements(self, list: &'a Obj) -> Option<&'a [Obj]> {
        self.readable_elements(list).or_else(|| self.ask_for_ready_elements(list))
    }

    #[cold]
    fn ask_for_ready_elements(self, list: &'a Obj) -> Option<&'a [Obj]> {
        if list.is_list() { self.ask_for_elements(list).ok() } else { None }
    }

    /// Whether the value is an empty list, as far as a glance can tell.
    #[inline(always)]
    pub fn is_empty(self, value: &'a Obj) -> bool {
        value.known_text().is_some_and(<[u8]>::is_empty)
            || self.readable_elements(value).is_some_and(<[Obj]>::is_empty)
    }

    /// An element of what is an ordinary list already; `None` for any other case.
    #[inline(always)]
    pub fn ready_element(self, list: &'a Obj, step: Step) -> Option<&'a Obj> {
        let elements = self.ready_elements(list)?;
        elements.get(step.position(elements.len()) as usize)
    }

    /// One element, or `None` past the end. An abstract list is not expanded.
    #[inline(always)]
    pub fn element(self, list: &Obj, position: usize) -> Result<Option<OwnedObj>> {
        if list.is_abstract_list() && position >= self.length(list)? {
            return Ok(None);
        }
        let position = sys::Size::try_from(position).unwrap_or(sys::Size::MAX);
        let mut element = null_mut();
        // SAFETY: the list is alive. An element made on demand has no owner but the new handle.
        unsafe {
            check(stub!(tcl_ListObjIndex(self.interp, list.raw(), position, &mut element)))?;
            Ok((!element.is_null()).then(|| OwnedObj::retain(element)))
        }
    }
}

/// The number that every Tcl reads from a few decimal digits with no leading zero.
#[inline]
pub(super) fn plain_decimal(text: &[u8]) -> Option<i64> {
    const DIGITS_IN_A_LONG: usize = std::ffi::c_long::MAX.ilog10() as usize;
    if !matches!(text, [b'0'] | [b'1'..=b'9', ..]) || text.len() > DIGITS_IN_A_LONG {
        return None;
    }
    text.iter()
        .try_fold(0, |sum, byte| byte.is_ascii_digit().then(|| sum * 10 + i64::from(byte - b'0')))
}
