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

/// Splits a leading run of digits into its padding zeros, its significant digits, and the rest.
#[inline(always)]
pub(crate) fn split_number(text: &[u8]) -> (usize, &[u8], &[u8]) {
    let (number, rest) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let zeros = number[..number.len() - 1].iter().take_while(|&&digit| digit == b'0').count();
    (zeros, &number[zeros..], rest)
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
            let (a_zeros, a, a_rest) = split_number(left);
            let (b_zeros, b, b_rest) = split_number(right);
            order = a.len().cmp(&b.len()).then_with(|| a.iter().cmp(b));
            tie_break = tie_break.then(a_zeros.cmp(&b_zeros));
            left = a_rest;
            right = b_rest;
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
