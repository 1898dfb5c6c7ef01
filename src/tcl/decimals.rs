//! Making the commonest texts into numbers, as Tcl's general parser would, only sooner.

use super::reader::plain_decimal;
use super::{Obj, types};

/// The sign and the rest of a value that is only a text.
#[inline(always)]
fn signed_text(value: &Obj) -> Option<(bool, &[u8])> {
    let text = value.type_ptr().is_null().then(|| value.text())?;
    Some(text.strip_prefix(b"-").map_or((false, text), |rest| (true, rest)))
}

/// Makes a text such as `-12` an integer.
#[inline]
pub(super) fn adopt_integer(value: &Obj) -> Option<i64> {
    let (is_negative, digits) = signed_text(value)?;
    let number = match plain_decimal(digits)? {
        // As a real, `-0` is for Tcl to judge.
        0 if is_negative => return None,
        magnitude if is_negative => -magnitude,
        magnitude => magnitude,
    };
    // SAFETY: the value has no internal representation to free, and the new one equals its string.
    unsafe {
        let raw = value.raw();
        if cfg!(tcl9) {
            (*raw).internalRep.wideValue = number;
        } else {
            (*raw).internalRep.longValue = number as std::ffi::c_long;
        }
        (*raw).typePtr = types::INTEGER.get();
    }
    Some(number)
}

/// Makes a text such as `-1.25` a real.
///
/// For so few digits Tcl divides one exact number by another, and so does this. With more, it refines
/// a guess in a way of its own, which we leave to it.
#[inline]
pub(super) fn adopt_fraction(value: &Obj) -> Option<f64> {
    const MOST_DIGITS: usize = 14;
    let (is_negative, text) =
        signed_text(value).filter(|(_, text)| text.len() <= MOST_DIGITS + 1)?;
    let point = text.iter().position(|&byte| byte == b'.')?;
    let mut significand = plain_decimal(&text[..point])?;
    let mut scale = 1_i64;
    for &digit in &text[point + 1..] {
        significand = 10 * significand + i64::from(char::from(digit).to_digit(10)?);
        scale *= 10;
    }
    if significand == 0 {
        return None;
    }
    let magnitude = significand as f64 / scale as f64;
    let number = if is_negative { -magnitude } else { magnitude };
    // SAFETY: the value has no internal representation to free, and the new one equals its string.
    unsafe {
        (*value.raw()).internalRep.doubleValue = number;
        (*value.raw()).typePtr = types::REAL.get();
    }
    Some(number)
}
