//! The host's orders of text: plain, case-blind and dictionary.

use super::characters::{code_units, lower, next_char};
use super::values::Unicode;
use std::cmp::Ordering;

/// How many bytes the texts share at the start, as far as those are ASCII.
#[inline(always)]
fn shared_ascii(left: &[u8], right: &[u8]) -> usize {
    let words = left.as_chunks::<8>().0.iter().zip(right.as_chunks::<8>().0);
    let mut shared = 0;
    for (&a, &b) in words {
        let a = u64::from_le_bytes(a);
        let b = u64::from_le_bytes(b);
        let stops = (a ^ b) | (a & 0x8080_8080_8080_8080);
        if stops != 0 {
            return shared + stops.trailing_zeros() as usize / 8;
        }
        shared += 8;
    }
    shared
        + left[shared..]
            .iter()
            .zip(&right[shared..])
            .take_while(|(a, b)| a == b && a.is_ascii())
            .count()
}

#[inline(always)]
fn by_character<U: Unicode>(left: &[u8], right: &[u8], fold: impl Fn(u32) -> u32) -> Ordering {
    let shared = shared_ascii(left, right);
    let mut left = code_units::<U>(&left[shared..]);
    let mut right = code_units::<U>(&right[shared..]);
    while !left.is_done() && !right.is_done() {
        let (Some(a), Some(b)) = (left.next(), right.next()) else { break };
        let order = if a == b { Ordering::Equal } else { fold(a).cmp(&fold(b)) };
        if order.is_ne() {
            return order;
        }
    }
    right.is_done().cmp(&left.is_done())
}

/// As the standard method, but sooner for names in a sort, most of which differ in their first words.
#[inline(always)]
pub(crate) fn by_byte(left: &[u8], right: &[u8]) -> Ordering {
    let shorter = left.len().min(right.len());
    if shorter > 64 {
        return left.cmp(right);
    }
    let (one, other) = (&left[..shorter], &right[..shorter]);
    if let (Some(last), Some(other_last)) = (one.last_chunk(), other.last_chunk()) {
        let order = |a: &[u8; 8], b: &[u8; 8]| u64::from_be_bytes(*a).cmp(&u64::from_be_bytes(*b));
        for (a, b) in one.as_chunks().0.iter().zip(other.as_chunks().0) {
            if a != b {
                return order(a, b);
            }
        }
        return order(last, other_last).then(left.len().cmp(&right.len()));
    }
    let difference = one.iter().zip(other).find(|(a, b)| a != b);
    difference.map_or(left.len().cmp(&right.len()), |(a, b)| a.cmp(b))
}

#[inline(always)]
pub fn plain<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    if U::SORTS_BY_BYTE {
        return left.cmp(right);
    }
    let shared = shared_ascii(left, right);
    match (left.get(shared), right.get(shared)) {
        (Some(0x80..), _) | (_, Some(0x80..)) => {
            plain_beyond_ascii::<U>(&left[shared..], &right[shared..])
        }
        (left, right) => left.cmp(&right),
    }
}

#[inline(never)]
fn plain_beyond_ascii<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    by_character::<U>(left, right, |character| character)
}

#[inline]
pub fn caseless<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    if U::folds_only_ascii() {
        return left
            .iter()
            .map(u8::to_ascii_lowercase)
            .cmp(right.iter().map(u8::to_ascii_lowercase));
    }
    by_character::<U>(left, right, lower::<U>)
}

/// The built-in compares the lengths in bytes first.
#[inline(always)]
pub fn is_equal_but_for_case<U: Unicode>(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len() && caseless::<U>(left, right).is_eq()
}

/// Splits off the zeros that pad a leading number. Its last digit is never padding.
#[inline(always)]
pub(crate) fn split_padding(text: &[u8]) -> (usize, &[u8]) {
    let is_padding = |pair: &&[u8]| pair[0] == b'0' && pair[1].is_ascii_digit();
    let zeros = text.windows(2).take_while(is_padding).count();
    (zeros, &text[zeros..])
}

/// The order of two leading numbers that have no padding, and how many digits the shorter has. No more of the
/// longer is read, since one long number can be compared with every row of a list.
#[inline(always)]
pub(crate) fn by_leading_number(left: &[u8], right: &[u8]) -> (Ordering, usize) {
    let mut first_difference = Ordering::Equal;
    let mut length = 0;
    loop {
        let digit = |text: &[u8]| text.get(length).copied().filter(u8::is_ascii_digit);
        match (digit(left), digit(right)) {
            (Some(one), Some(other)) => first_difference = first_difference.then(one.cmp(&other)),
            (Some(_), None) => return (Ordering::Greater, length),
            (None, Some(_)) => return (Ordering::Less, length),
            (None, None) => return (first_difference, length),
        }
        length += 1;
    }
}

/// Letters compare without case and runs of digits as numbers. Only if all that is equal does the
/// first difference in case or in padding decide.
#[inline]
pub fn dictionary<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
    let (order, tie_break) = dictionary_and_tie_break::<U>(left, right);
    order.then(tie_break)
}

/// The order without regard to case and padding, and how those would decide a tie.
#[inline(always)]
pub(crate) fn dictionary_and_tie_break<U: Unicode>(
    left: &[u8],
    right: &[u8],
) -> (Ordering, Ordering) {
    let shared = shared_ascii(left, right);
    let start =
        shared - left[..shared].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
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
        fn orders_agree_with_comparing_characters(stem in "[aAé]{0,50}", a in "[aAbéÉ_]{0,9}", b in "[aAbéÉ_]{0,9}") {
            let a = format!("{stem}{a}");
            let b = format!("{stem}{b}");
            prop_assert_eq!(plain::<Utf8>(a.as_bytes(), b.as_bytes()), a.cmp(&b));
            prop_assert_eq!(by_byte(a.as_bytes(), b.as_bytes()), a.cmp(&b));
            prop_assert_eq!(caseless::<Utf8>(a.as_bytes(), b.as_bytes()), a.to_lowercase().cmp(&b.to_lowercase()));
        }
    }
}
