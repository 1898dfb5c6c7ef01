//! Tcl's values and characters, as the search core's traits want them.

use crate::allocation;
use crate::tcl::{Converter, Error, Obj, Result, SpareText, dialect, unicode};
use rustlist_search::silhouette::letters_with_unusual_cases;
use rustlist_search::values::{Memory, NoMemory, Unicode, Values};
use std::sync::LazyLock;

pub struct Tcl;

pub type TclMatcher<'a> = rustlist_search::Matcher<'a, Tcl>;

macro_rules! delegate {
    ($($name:ident($argument:ty) -> $result:ty;)*) => {$(
        #[inline(always)]
        fn $name(argument: $argument) -> $result {
            unicode::$name(argument)
        }
    )*};
}

impl Unicode for Tcl {
    const SPLITS_ASTRAL: bool = unicode::SPLITS_ASTRAL;
    const SORTS_BY_BYTE: bool = unicode::SORTS_BY_BYTE;

    delegate! {
        decode(&[u8]) -> (u32, usize);
        has_one_spelling(u32) -> bool;
        to_lower(u32) -> u32;
        to_upper(u32) -> u32;
        to_title(u32) -> u32;
        is_upper(u32) -> bool;
        is_lower(u32) -> bool;
    }

    #[inline]
    fn has_only_usual_cases(letter: u32) -> bool {
        static UNUSUAL: LazyLock<Vec<u32>> = LazyLock::new(letters_with_unusual_cases::<Tcl>);
        !UNUSUAL.contains(&letter)
    }

    fn has_short_escapes() -> bool {
        dialect::has_short_escapes()
    }

    #[inline(always)]
    fn folds_only_ascii() -> bool {
        dialect::folds_only_ascii()
    }

    fn rereads_open_bracket() -> bool {
        dialect::rereads_open_bracket()
    }

    fn rereads_as_signed() -> bool {
        dialect::rereads_as_signed()
    }
}

impl Memory for Tcl {
    fn with_room<T>(count: usize) -> std::result::Result<Vec<T>, NoMemory> {
        allocation::with_room(count)
    }

    #[inline(always)]
    fn prefetch_start<T>(items: &[T]) {
        crate::tcl::prefetch(items.as_ptr());
    }
}

impl Values for Tcl {
    type Value = Obj;
    type Error = Error;
    type Converter<'c> = Converter<'c>;
    type Scratch = SpareText;

    #[inline(always)]
    fn text(value: &Obj) -> &[u8] {
        value.text()
    }

    #[inline(always)]
    fn known_text(value: &Obj) -> Option<&[u8]> {
        value.known_text()
    }

    #[inline(always)]
    fn text_for_regexp<'a>(value: &'a Obj, nocase: bool, spare: &'a mut SpareText) -> &'a [u8] {
        spare.for_regexp(value, nocase)
    }

    #[inline(always)]
    fn make_string(converter: &mut Converter, value: &Obj) {
        converter.make_string(value);
    }

    #[inline(always)]
    fn may_have_length(value: &Obj, length: usize) -> bool {
        value.may_have_length(length)
    }

    #[inline(always)]
    fn bytes_or<const N: usize>(
        value: &Obj,
        length: usize,
        offset: usize,
        other: &[u8; N],
    ) -> Option<[u8; N]> {
        value.bytes_or(length, offset, other)
    }

    #[inline(always)]
    fn prefetch(value: &Obj) {
        value.prefetch();
    }

    #[inline(always)]
    fn prefetch_text(value: &Obj) {
        value.prefetch_text();
    }

    #[inline(always)]
    fn known_integer(value: &Obj) -> Option<i64> {
        value.as_integer_key()
    }

    #[inline(always)]
    fn known_real(value: &Obj) -> Option<f64> {
        value.as_real_key()
    }

    #[inline(always)]
    fn integer(converter: &mut Converter, value: &Obj) -> Result<i64> {
        converter.integer(value)
    }

    #[inline(always)]
    fn real(converter: &mut Converter, value: &Obj) -> Result<f64> {
        converter.real(value)
    }
}
