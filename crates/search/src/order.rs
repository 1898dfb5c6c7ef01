//! The host's orders of text: plain, case-blind and dictionary.

use super::characters::{code_units, last_boundary, lower, next_char};
use super::values::Unicode;
use std::cmp::Ordering;
use wide::u8x16;

/// Longer texts often share a long start, which words would pass over too slowly.
const LONG_TEXT: usize = 40;
const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);

/// How many bytes the texts share at the start. The last block overlaps the one before, so only the
/// shortest texts are read a byte at a time.
#[inline(always)]
pub(crate) fn shared_start(left: &[u8], right: &[u8]) -> usize {
    let length = left.len().min(right.len());
    let (left, right) = (&left[..length], &right[..length]);
    let by_last_block = |size: usize, first: u64, last: u64| match first {
        0 if last == 0 => length,
        0 => length - size + last.trailing_zeros() as usize / 8,
        _ => first.trailing_zeros() as usize / 8,
    };
    if length > 16 {
        shared_by_vector(left, right)
    } else if let (Some(one), Some(other)) = (ends::<8>(left), ends::<8>(right)) {
        let difference = |end: usize| u64::from_le_bytes(one[end]) ^ u64::from_le_bytes(other[end]);
        by_last_block(8, difference(0), difference(1))
    } else if let (Some(one), Some(other)) = (ends::<4>(left), ends::<4>(right)) {
        let difference = |end: usize| u32::from_le_bytes(one[end]) ^ u32::from_le_bytes(other[end]);
        by_last_block(4, difference(0).into(), difference(1).into())
    } else {
        left.iter().zip(right).take_while(|(one, other)| one == other).count()
    }
}

#[inline(always)]
fn ends<const N: usize>(text: &[u8]) -> Option<[[u8; N]; 2]> {
    Some([*text.first_chunk()?, *text.last_chunk()?])
}

/// The texts have one length, of at least 16 bytes.
#[inline(always)]
fn shared_by_vector(left: &[u8], right: &[u8]) -> usize {
    #[inline(always)]
    fn shared(one: &[u8; 16], other: &[u8; 16]) -> usize {
        u8x16::from_array(*one).simd_eq(u8x16::from_array(*other)).to_bitmask().trailing_ones()
            as usize
    }
    for (number, (one, other)) in left.as_chunks().0.iter().zip(right.as_chunks().0).enumerate() {
        if one != other {
            return 16 * number + shared(one, other);
        }
    }
    let last = left.last_chunk().zip(right.last_chunk());
    last.map_or(0, |(one, other)| left.len() - 16 + shared(one, other))
}

/// The order of two texts that tie for so many bytes, by their characters as `fold` maps them.
#[inline(never)]
fn by_character<U: Unicode>(
    left: &[u8],
    right: &[u8],
    shared: usize,
    fold: impl Fn(u32) -> u32,
) -> Ordering {
    let start = last_boundary(&left[..shared]);
    let mut left = code_units::<U>(&left[start..]);
    let mut right = code_units::<U>(&right[start..]);
    while !left.is_done() && !right.is_done() {
        let (Some(a), Some(b)) = (left.next(), right.next()) else { break };
        let order = if a == b { Ordering::Equal } else { fold(a).cmp(&fold(b)) };
        if order.is_ne() {
            return order;
        }
    }
    right.is_done().cmp(&left.is_done())
}

/// Two numbers that are in the order of the texts' bytes: the first words that differ, or else the lengths.
#[inline(always)]
fn deciding_words(left: &[u8], right: &[u8]) -> (u64, u64) {
    let length = left.len().min(right.len());
    let (one, other) = (&left[..length], &right[..length]);
    let words = if let (Some(&last), Some(&other_last)) = (one.last_chunk(), other.last_chunk()) {
        let mut pairs = one.as_chunks().0.iter().zip(other.as_chunks().0);
        let (&one, &other) =
            pairs.find(|(one, other)| one != other).unwrap_or((&last, &other_last));
        (u64::from_be_bytes(one), u64::from_be_bytes(other))
    } else {
        (short_word(one), short_word(other))
    };
    if words.0 != words.1 { words } else { (left.len() as u64, right.len() as u64) }
}

/// All the bytes of a text that has under eight, some of them twice. Those of one length keep their order.
#[inline(always)]
fn short_word(text: &[u8]) -> u64 {
    match (ends::<4>(text), text) {
        (Some([first, last]), _) => {
            u64::from(u32::from_be_bytes(first)) << 32 | u64::from(u32::from_be_bytes(last))
        }
        (None, &[first, .., last]) => u32::from_be_bytes([0, first, text[1], last]).into(),
        (None, &[only]) => only.into(),
        (None, []) => 0,
    }
}

#[inline(always)]
pub fn plain<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    if left.len() > LONG_TEXT && right.len() > LONG_TEXT {
        return if U::SORTS_BY_BYTE {
            left.cmp(right)
        } else {
            plain_by_character::<U>(left, right)
        };
    }
    let (one, other) = deciding_words(left, right);
    if !U::SORTS_BY_BYTE && ((one | other) & HIGH_BITS != 0 || ends_inside_character(left, right)) {
        return plain_by_character::<U>(left, right);
    }
    one.cmp(&other)
}

#[inline(never)]
fn plain_by_character<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    let shared = shared_start(left, right);
    match (left.get(shared), right.get(shared)) {
        (Some(one @ ..0x80), Some(other @ ..0x80)) => one.cmp(other),
        _ => by_character::<U>(left, right, shared, |character| character),
    }
}

/// Whether the shorter text, if it begins the longer, may end in a character that this completes.
#[inline(always)]
fn ends_inside_character(left: &[u8], right: &[u8]) -> bool {
    let last = left.len().min(right.len()).wrapping_sub(1);
    left.get(last).is_some_and(|byte| !byte.is_ascii())
}

#[inline(always)]
pub fn caseless<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    let mut at = shared_start(left, right);
    loop {
        match (left.get(at), right.get(at)) {
            (Some(0x80..), _) | (_, Some(0x80..)) if !U::folds_only_ascii() => {
                return by_character::<U>(left, right, at, lower::<U>);
            }
            (Some(one), Some(other)) if one.eq_ignore_ascii_case(other) => at += 1,
            (Some(one), Some(other)) => {
                return one.to_ascii_lowercase().cmp(&other.to_ascii_lowercase());
            }
            _ => return left.len().cmp(&right.len()),
        }
    }
}

/// The built-in compares the lengths in bytes first.
#[inline(always)]
pub fn is_equal_but_for_case<U: Unicode>(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len() && caseless::<U>(left, right).is_eq()
}

/// Splits off the zeros that pad a leading number. Its last digit is never padding.
#[inline(always)]
pub(crate) fn split_padding(text: &[u8]) -> (usize, &[u8]) {
    let mut number = text;
    while let [b'0', b'0'..=b'9', ..] = number {
        number = &number[1..];
    }
    (text.len() - number.len(), number)
}

/// The order of two leading numbers that have no padding, and how many digits the shorter has. No more of the
/// longer is read, since one long number can be compared with every row of a list.
#[inline(always)]
pub(crate) fn by_leading_number(left: &[u8], right: &[u8]) -> (Ordering, usize) {
    let mut first_difference = 0;
    let mut length = 0;
    for (&one, &other) in left.iter().zip(right) {
        if !one.is_ascii_digit() || !other.is_ascii_digit() {
            break;
        }
        if first_difference == 0 {
            first_difference = i32::from(one) - i32::from(other);
        }
        length += 1;
    }
    let goes_on = |text: &[u8]| text.get(length).is_some_and(u8::is_ascii_digit);
    (goes_on(left).cmp(&goes_on(right)).then(first_difference.cmp(&0)), length)
}

/// As [`last_boundary`], but not after a digit.
#[inline(always)]
pub(crate) fn last_boundary_outside_number(start: &[u8]) -> usize {
    let whole = &start[..last_boundary(start)];
    whole.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |last| last + 1)
}

/// Letters compare without case and runs of digits as numbers. Only if all that is equal does the
/// first difference in case or in padding decide.
#[inline]
pub fn dictionary<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    let (order, tie_break) = dictionary_and_tie_break::<U>(left, right);
    order.then(tie_break)
}

/// As [`dictionary`], for texts that may well be numbers.
#[inline(always)]
pub(crate) fn dictionary_of_unrelated<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    by_bare_numbers(left, right).unwrap_or_else(|| dictionary::<U>(left, right))
}

/// The dictionary order of two texts that begin with numbers, if those have no padding and settle it.
#[inline(always)]
pub(crate) fn by_bare_numbers(left: &[u8], right: &[u8]) -> Option<Ordering> {
    let ([b'1'..=b'9', ..], [b'1'..=b'9', ..]) = (left, right) else { return None };
    let (order, digits) = by_leading_number(left, right);
    let are_bare = left.len() == digits && right.len() == digits;
    (order.is_ne() || are_bare).then_some(order)
}

/// The order without regard to case and padding, and how those would decide a tie.
#[inline(always)]
pub(crate) fn dictionary_and_tie_break<U: Unicode>(
    left: &[u8],
    right: &[u8],
) -> (Ordering, Ordering) {
    let start = last_boundary_outside_number(&left[..shared_start(left, right)]);
    let mut left = &left[start..];
    let mut right = &right[start..];
    let mut tie_break = Ordering::Equal;
    while let (Some(a), Some(b)) = (left.first(), right.first()) {
        let order;
        if a.is_ascii_digit() && b.is_ascii_digit() {
            let (a_zeros, a) = split_padding(left);
            let (b_zeros, b) = split_padding(right);
            let digits;
            (order, digits) = by_leading_number(a, b);
            tie_break = tie_break.then(a_zeros.cmp(&b_zeros));
            left = &a[digits..];
            right = &b[digits..];
        } else {
            let (a, a_length) = next_char::<U>(left);
            let (b, b_length) = next_char::<U>(right);
            order = lower::<U>(a).cmp(&lower::<U>(b));
            if a != b && order.is_eq() && tie_break.is_eq() {
                tie_break =
                    (U::is_lower(a) && U::is_upper(b)).cmp(&(U::is_upper(a) && U::is_lower(b)));
            }
            left = &left[a_length..];
            right = &right[b_length..];
        }
        if order.is_ne() {
            return (order, tie_break);
        }
    }
    (left.len().cmp(&right.len()), tie_break)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Utf8;
    use proptest::prelude::*;

    #[test]
    fn dictionary_order_reads_numbers_and_breaks_ties() {
        let sorted = ["", "A", "a", "a1", "a01", "a2", "a10", "a10b", "bigBoy", "bigboy", "É", "é"];
        for (i, left) in sorted.iter().enumerate() {
            for (j, right) in sorted.iter().enumerate() {
                assert_eq!(
                    dictionary::<Utf8>(left.as_bytes(), right.as_bytes()),
                    i.cmp(&j),
                    "{left} {right}"
                );
            }
        }
    }

    proptest! {
        #[test]
        fn orders_agree_with_comparing_characters(stem in "[aAé€]{0,9}|[aAé]{0,50}", a in "[aAbéÉ_]{0,9}", b in "[aAbéÉ_]{0,9}") {
            let a = format!("{stem}{a}");
            let b = format!("{stem}{b}");
            prop_assert_eq!(plain::<Utf8>(a.as_bytes(), b.as_bytes()), a.cmp(&b));
            let shared = a.bytes().zip(b.bytes()).take_while(|(one, other)| one == other).count();
            prop_assert_eq!(shared_start(a.as_bytes(), b.as_bytes()), shared);
            prop_assert_eq!(caseless::<Utf8>(a.as_bytes(), b.as_bytes()), a.to_lowercase().cmp(&b.to_lowercase()));
        }
    }
}
