//! Numbers of any kind and size, compared by their exact values as `expr` compares them.
//!
//! Rounding to a real never reverses an order. So two numbers are compared as their nearest reals, and only
//! a tie between large ones has to read their digits.

use super::error::check;
use super::sys::stub;
use super::{Converter, Obj, OwnedObj, decimals};
use std::cmp::Ordering;
use std::ptr::null_mut;

/// Below this magnitude, each integer is also a real.
const EXACT_REALS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A number, which is never NaN.
#[derive(Clone, Copy)]
pub enum Numeric<'a> {
    Integer(i64),
    Real(f64),
    /// An integer that is too wide for Tcl's usual type, and its nearest real.
    Large(&'a Obj, f64),
}

impl Obj {
    /// What [`Converter::numeric`] would give, if that takes no conversion.
    #[inline(always)]
    pub fn known_numeric(&self) -> Option<Numeric<'static>> {
        match self.known_real() {
            Some(number) => (!number.is_nan()).then_some(Numeric::Real(number)),
            None => self.known_integer().map(Numeric::Integer),
        }
    }
}

impl Converter<'_> {
    /// The value as `expr` reads it. `None` if it is no number, which leaves no message.
    #[inline(always)]
    pub fn numeric<'v>(&mut self, value: &'v Obj) -> Option<Numeric<'v>> {
        value.known_numeric().or_else(|| self.parse_numeric(value))
    }

    #[inline(never)]
    fn parse_numeric<'v>(&mut self, value: &'v Obj) -> Option<Numeric<'v>> {
        if let Some(number) = decimals::adopt_fraction(value) {
            return Some(Numeric::Real(number));
        }
        if let Some(number) = decimals::adopt_integer(value) {
            return Some(Numeric::Integer(number));
        }
        self.convert(value, |_, converted| {
            // SAFETY: the converter lets this value change its type.
            let nearest = unsafe { make_number(converted) }?;
            Some(converted.known_numeric().unwrap_or(Numeric::Large(value, nearest)))
        })
    }
}

/// Gives the value the type that `expr` would, and returns its nearest real.
///
/// # Safety
/// No array of the value is borrowed.
unsafe fn make_number(value: &Obj) -> Option<f64> {
    let mut nearest = 0.0;
    // SAFETY: the caller's promise. Tcl needs no interpreter unless it is to leave a message.
    let code = unsafe { stub!(tcl_GetDoubleFromObj(null_mut(), value.raw(), &mut nearest)) };
    check(code).ok().map(|()| nearest)
}

impl Numeric<'_> {
    #[inline(always)]
    pub fn nearest_real(self) -> f64 {
        match self {
            Numeric::Integer(number) => number as f64,
            Numeric::Real(number) | Numeric::Large(_, number) => number,
        }
    }

    /// A real that compares with the nearest real of any number just as this does with that number.
    pub fn small_real(self) -> Option<f64> {
        Some(self.nearest_real()).filter(|real| real.abs() < EXACT_REALS)
    }

    pub fn compare(self, other: Numeric) -> Ordering {
        if let (Numeric::Integer(ours), Numeric::Integer(theirs)) = (self, other) {
            return ours.cmp(&theirs);
        }
        let ours = self.nearest_real();
        let theirs = other.nearest_real();
        if ours.abs() >= EXACT_REALS && ours == theirs {
            let order = self.compare_magnitudes(other);
            return if ours < 0.0 { order.reverse() } else { order };
        }
        ours.partial_cmp(&theirs).expect("a number is never NaN")
    }

    /// For two numbers that round to the same large real.
    #[cold]
    fn compare_magnitudes(self, other: Numeric) -> Ordering {
        match (self, other) {
            (Numeric::Real(_), Numeric::Real(_)) => Ordering::Equal,
            (Numeric::Real(real), _) if real.is_infinite() => Ordering::Greater,
            (_, Numeric::Real(real)) if real.is_infinite() => Ordering::Less,
            _ => {
                let ours = self.decimal();
                let theirs = other.decimal();
                let by_length = ours.text().len().cmp(&theirs.text().len());
                by_length.then_with(|| ours.text().cmp(theirs.text()))
            }
        }
    }

    /// A whole number, with all its decimal digits and no leading zero as its text.
    fn decimal(self) -> OwnedObj {
        match self {
            Numeric::Integer(number) => OwnedObj::integer(number),
            Numeric::Real(number) => OwnedObj::string(format!("{number:.0}")),
            Numeric::Large(value, _) if is_plain_decimal(value.text()) => value.retained(),
            Numeric::Large(value, _) => {
                let copy = value.duplicate();
                // SAFETY: the copy is ours alone, and loses its text only as a number, which can make another.
                unsafe {
                    make_number(&copy).expect("a large integer is a number");
                    stub!(tcl_InvalidateStringRep(copy.raw()));
                }
                copy
            }
        }
    }
}

fn is_plain_decimal(text: &[u8]) -> bool {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    !digits.starts_with(b"0") && digits.iter().all(u8::is_ascii_digit)
}
