//! Reading a list's keys as numbers or records, which changes their types, while the list stays open.

use super::error::check;
use super::sys::{self, stub};
use super::{Interp, Obj, OwnedObj, Reader, Result, decimals, dialect, types};
use std::marker::PhantomData;
use std::ptr::null_mut;

/// Permission to change the types of values. That frees a list's array, so where one may be borrowed, a
/// copy of the value is converted instead.
pub struct Converter<'a> {
    /// Where errors go; null to discard them.
    interp: *mut sys::Tcl_Interp,
    borrowed: BorrowedArrays,
    borrow: PhantomData<&'a Interp>,
}

#[derive(Clone, Copy)]
enum BorrowedArrays {
    None,
    /// That of the list at this address. No list contains itself, so its elements need no copies.
    Of(usize),
    Any,
}

impl Interp {
    #[inline(always)]
    pub fn converter(&mut self) -> Converter<'_> {
        Converter { interp: self.raw(), borrowed: BorrowedArrays::None, borrow: PhantomData }
    }

    /// A list's elements, with permission to convert them.
    #[inline(always)]
    pub fn open<'a>(&'a mut self, list: &'a Obj) -> Result<(&'a [Obj], Converter<'a>)> {
        let borrowed = BorrowedArrays::Of(list.address());
        let converter = Converter { interp: self.raw(), borrowed, borrow: PhantomData };
        Ok((self.reader().elements(list)?, converter))
    }

    #[inline]
    pub fn integer(&mut self, value: &Obj) -> Result<i64> {
        value.known_integer().map_or_else(|| self.converter().parse_wide_integer(value), Ok)
    }
}

impl<'a> Reader<'a> {
    /// For a search that only compares texts. It converts a copy of any value that may have an array.
    #[inline(always)]
    pub fn converter(self) -> Converter<'a> {
        Converter { interp: self.raw(), borrowed: BorrowedArrays::Any, borrow: PhantomData }
    }

    /// As [`Converter::integer`], for a value that is an integer already.
    #[inline(always)]
    pub fn ready_integer(self, value: &Obj) -> Option<i64> {
        value.known_integer()?;
        self.converter().integer(value).ok()
    }

    /// As [`Converter::real`], for a value that is a number already, and will stay that number.
    #[inline(always)]
    pub fn ready_real(self, value: &Obj) -> Option<f64> {
        let Some(number) = value.known_real() else {
            return value.known_integer().map(|number| number as f64);
        };
        let is_lasting = || {
            let text = value.known_text().and_then(|text| str::from_utf8(text).ok());
            text.is_some_and(|text| text.trim().parse() == Ok(number))
        };
        (!number.is_nan() && (!dialect::ROUNDS_TEXT_OF_REALS || is_lasting())).then_some(number)
    }

    /// As [`Converter::field`], for a record that is a dictionary already.
    #[inline]
    pub fn ready_field(self, record: &Obj, key: &Obj) -> Option<OwnedObj> {
        if record.is_dict() { self.quiet().converter().field(record, key).ok()? } else { None }
    }
}

impl Converter<'_> {
    /// What it lends is given back before the next conversion.
    #[inline(always)]
    pub fn reader(&self) -> Reader<'_> {
        // SAFETY: the pointer is null or the borrowed interpreter, and conversions borrow `self` mutably.
        unsafe { Reader::from_raw(self.interp) }
    }

    /// Gives `convert` where errors go, and a value whose type it may change.
    #[inline(always)]
    pub(super) fn convert<T>(
        &mut self,
        value: &Obj,
        convert: impl FnOnce(*mut sys::Tcl_Interp, &Obj) -> T,
    ) -> T {
        let may_be_borrowed = match self.borrowed {
            BorrowedArrays::None => false,
            BorrowedArrays::Of(address) => value.address() == address,
            BorrowedArrays::Any => !value.type_ptr().is_null() && !value.is_dict(),
        };
        let copy = may_be_borrowed.then(|| value.duplicate());
        convert(self.interp, copy.as_deref().unwrap_or(value))
    }

    /// The value as `lsearch -integer` reads it.
    #[inline(always)]
    pub fn integer(&mut self, value: &Obj) -> Result<i64> {
        match value.as_integer_key() {
            Some(number) => Ok(number),
            None => self.parse_integer(value),
        }
    }

    fn parse_integer(&mut self, value: &Obj) -> Result<i64> {
        if dialect::has_narrow_integers() {
            self.narrow_integer(value).map(i64::from)
        } else {
            self.parse_wide_integer(value)
        }
    }

    /// The value as Tcl reads an `int` of C.
    #[inline]
    pub fn narrow_integer(&mut self, value: &Obj) -> Result<i32> {
        if let Some(Ok(number)) = value.known_integer().map(i32::try_from) {
            return Ok(number);
        }
        let mut number = 0;
        // SAFETY: the value is alive.
        check(self.convert(value, |interp, value| unsafe {
            stub!(tcl_GetIntFromObj(interp, value.raw(), &mut number))
        }))?;
        Ok(number)
    }

    /// The value as `lsort -integer` reads it.
    #[inline(always)]
    pub fn long_integer(&mut self, value: &Obj) -> Result<i64> {
        value.known_integer().map_or_else(|| self.parse_long_integer(value), Ok)
    }

    /// Where `lsearch` reads an `int` of C, `lsort` reads a `long`.
    fn parse_long_integer(&mut self, value: &Obj) -> Result<i64> {
        if !dialect::has_narrow_integers() {
            return self.parse_wide_integer(value);
        }
        let mut number = 0;
        // SAFETY: the value is alive.
        check(self.convert(value, |interp, value| unsafe {
            stub!(tcl_GetLongFromObj(interp, value.raw(), &mut number))
        }))?;
        #[allow(clippy::unnecessary_cast)] // `long` is narrower on some platforms.
        Ok(number as i64)
    }

    #[inline(always)]
    fn parse_wide_integer(&mut self, value: &Obj) -> Result<i64> {
        if let Some(number) = decimals::adopt_integer(value) {
            return Ok(number);
        }
        let mut number = 0;
        // SAFETY: the value is alive.
        check(self.convert(value, |interp, value| unsafe {
            stub!(tcl_GetWideIntFromObj(interp, value.raw(), &mut number))
        }))?;
        Ok(number)
    }

    #[inline(always)]
    pub fn real(&mut self, value: &Obj) -> Result<f64> {
        value.as_real_key().map_or_else(|| self.parse_real(value), Ok)
    }

    #[inline(never)]
    fn parse_real(&mut self, value: &Obj) -> Result<f64> {
        if let Some(number) = decimals::adopt_fraction(value) {
            return Ok(number);
        }
        if let Some(number) = decimals::adopt_integer(value) {
            return Ok(number as f64);
        }
        let mut number = 0.0;
        // SAFETY: the value is alive.
        check(self.convert(value, |interp, value| unsafe {
            stub!(tcl_GetDoubleFromObj(interp, value.raw(), &mut number))
        }))?;
        Ok(number)
    }

    /// Takes a number's type from it, or any other, as Tcl's regular expressions do. A list keeps its type,
    /// which would be slow to get back, unless it is shared: it may then be a row that we have made a list.
    #[inline(always)]
    pub fn make_string(&mut self, value: &Obj) {
        let is_spared = || value.is_dict() || (value.is_list() && value.references() == 1);
        if !value.is_plain_text() && !is_spared() {
            self.convert_to_string(value);
        }
    }

    #[cold]
    fn convert_to_string(&mut self, value: &Obj) {
        // SAFETY: the value is alive, and any value can become a string.
        self.convert(value, |_, value| unsafe {
            stub!(tcl_ConvertToType(null_mut(), value.raw(), types::WIDE_STRING.get()))
        });
    }

    /// What a record has under `key`. This makes it a dictionary.
    #[inline]
    pub fn field(&mut self, record: &Obj, key: &Obj) -> Result<Option<OwnedObj>> {
        // SAFETY: both are alive, and the value is retained while the record has it.
        self.convert(record, |interp, record| unsafe {
            let mut value = null_mut();
            check(stub!(tcl_DictObjGet(interp, record.raw(), key.raw(), &mut value)))?;
            Ok((!value.is_null()).then(|| OwnedObj::retain(value)))
        })
    }
}
