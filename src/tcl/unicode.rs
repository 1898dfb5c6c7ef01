//! The host's characters: how it decodes them and what it knows of their case.

use super::dialect;
use super::sys::stub;
use std::ffi::c_int;
use std::sync::LazyLock;

/// Whether regular expressions and case-blind comparison see a character beyond U+FFFF as two.
pub const SPLITS_ASTRAL: bool = cfg!(not(tcl9));

/// Whether `-ascii` order compares bytes rather than characters. They differ for NUL.
pub const SORTS_BY_BYTE: bool = cfg!(not(tcl9));

/// The first character of `text`, which is not empty, and its length in bytes.
#[inline]
pub fn decode(text: &[u8]) -> (u32, usize) {
    let tail = |byte: u8| u32::from(byte & 0x3f);
    match *text {
        [lead @ 0xc2..=0xdf, second @ 0x80..=0xbf, ..] => {
            (u32::from(lead & 0x1f) << 6 | tail(second), 2)
        }
        [lead @ (0xe1..=0xec | 0xee..=0xef), second @ 0x80..=0xbf, third @ 0x80..=0xbf, ..] => {
            (u32::from(lead & 0x0f) << 12 | tail(second) << 6 | tail(third), 3)
        }
        _ => decode_unusual(text),
    }
}

/// Asks the host about NUL, surrogates, four-byte forms and malformed bytes.
fn decode_unusual(text: &[u8]) -> (u32, usize) {
    let mut padded = [0u8; 12];
    let known = text.len().min(8);
    padded[..known].copy_from_slice(&text[..known]);
    let mut unit = 0;
    // The unit carries Tcl 8.6's state from one half of a four-byte form to the other.
    let mut read = |offset: usize| {
        // SAFETY: Tcl reads at most four bytes, and `offset` is at most four.
        let length =
            unsafe { stub!(tcl_UtfToUniChar(padded[offset..].as_ptr().cast(), &mut unit)) };
        (unit as u32, length as usize)
    };
    let (first, length) = read(0);
    if SPLITS_ASTRAL
        && (0xd800..0xdc00).contains(&first)
        && let (second @ 0xdc00..0xe000, more) = read(length)
        && dialect::joins_surrogates()
    {
        return (0x10000 + ((first & 0x3ff) << 10 | second & 0x3ff), length + more);
    }
    (first, length)
}

/// Whether only one sequence of bytes decodes to this non-ASCII character. A stray byte is read as
/// Latin-1 or, by Tcl 9, as Windows-1252; and Tcl 8.6 has two spellings for a surrogate pair.
pub fn has_one_spelling(character: u32) -> bool {
    match character {
        ..0x100 => false,
        0x152..=0x192 | 0x2c6 | 0x2dc | 0x2013..=0x203a | 0x20ac | 0x2122 => cfg!(not(tcl9)),
        0xd800..0xe000 | 0x10000.. => !SPLITS_ASTRAL,
        _ => true,
    }
}

macro_rules! case_mapping {
    ($name:ident, $function:ident) => {
        #[inline]
        pub fn $name(character: u32) -> u32 {
            if SPLITS_ASTRAL && character > 0xffff {
                return character;
            }
            // SAFETY: a table look-up that takes any number.
            unsafe { stub!($function(character as c_int)) as u32 }
        }
    };
}

case_mapping!(ask_for_lower, tcl_UniCharToLower);
case_mapping!(to_upper, tcl_UniCharToUpper);
case_mapping!(to_title, tcl_UniCharToTitle);

/// Most alphabets that have a case are spelled with two bytes, and a table spares those a call for each letter.
#[inline]
pub fn to_lower(character: u32) -> u32 {
    static TWO_BYTES: LazyLock<Box<[u32]>> =
        LazyLock::new(|| (0..0x800).map(ask_for_lower).collect());
    TWO_BYTES.get(character as usize).map_or_else(|| ask_for_lower(character), |&lower| lower)
}

pub fn is_upper(character: u32) -> bool {
    // SAFETY: a table look-up that takes any number.
    unsafe { stub!(tcl_UniCharIsUpper(character as c_int)) != 0 }
}

pub fn is_lower(character: u32) -> bool {
    // SAFETY: a table look-up that takes any number.
    unsafe { stub!(tcl_UniCharIsLower(character as c_int)) != 0 }
}
