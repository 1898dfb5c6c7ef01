//! The three orders of text, each as a comparison and as a key.

use super::key::{Piece, Tokens, spell_piece};
use super::window;
use crate::characters::{code_units, encode, is_ascii, last_boundary, lower, next_char};
use crate::order;
use crate::values::Unicode;
use std::cmp::Ordering;
use std::ops::Range;

const HIGH_SURROGATES: Range<u32> = 0xd800..0xdc00;

pub trait Collation {
    /// Whether texts with equal keys may yet differ in their order.
    const BREAKS_TIES: bool = false;

    /// As the host compares them.
    fn compare<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering;

    /// A true order. It is the host's unless it calls `doubt`.
    #[inline(always)]
    fn compare_truly<U: Unicode>(left: &[u8], right: &[u8], _doubt: impl Fn()) -> Ordering {
        Self::compare::<U>(left, right)
    }

    /// Whether no tie with this text is in doubt.
    #[inline(always)]
    fn is_true_for<U: Unicode>(_text: &[u8]) -> bool {
        true
    }

    /// The order of two texts, if a glance at their starts settles it.
    #[inline(always)]
    fn compare_starts(_left: &[u8], _right: &[u8]) -> Option<Ordering> {
        None
    }

    /// [`Collation::compare_truly`], for texts that may well differ in their first characters.
    #[inline(always)]
    fn compare_unrelated<U: Unicode>(left: &[u8], right: &[u8], doubt: impl Fn()) -> Ordering {
        match Self::compare_starts(left, right) {
            Some(order) => order,
            None => Self::compare_truly::<U>(left, right, doubt),
        }
    }

    /// The piece of the key from `start`, where a token begins, and how far from there the next piece begins.
    fn piece<U: Unicode>(text: &[u8], start: usize) -> (Piece, usize);

    /// The last place in `start` where a token begins, whatever follows `start`.
    fn last_token(start: &[u8]) -> usize {
        last_boundary(start)
    }
}

/// The order of the first characters, if both are ASCII and they differ in `rank`.
#[inline(always)]
fn by_initial(left: &[u8], right: &[u8], rank: impl Fn(&u8) -> u8) -> Option<Ordering> {
    let left = left.first().filter(|byte| byte.is_ascii())?;
    let right = right.first().filter(|byte| byte.is_ascii())?;
    Some(rank(left).cmp(&rank(right))).filter(|order| order.is_ne())
}

/// The next piece of a key that is the text's characters, as `fold` maps them.
#[inline(never)]
fn piece_by_character<U: Unicode>(text: &[u8], fold: impl Fn(u32) -> u32) -> (Piece, usize) {
    spell_piece(text, 0, |offset, tokens| {
        let mut units = code_units::<U>(&text[offset..]);
        for unit in units.by_ref() {
            encode(fold(unit), |byte| tokens.push(byte));
            // One text may have a pair of surrogates where another has only the first. No token ends
            // after that one, so that both go on from the same place.
            if !HIGH_SURROGATES.contains(&unit) || tokens.overflows() {
                break;
            }
        }
        text.len() - offset - units.rest.len()
    })
}

pub struct Plain;

impl Collation for Plain {
    #[inline(always)]
    fn compare<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
        order::plain::<U>(left, right)
    }

    #[inline(always)]
    fn piece<U: Unicode>(text: &[u8], start: usize) -> (Piece, usize) {
        let rest = &text[start..];
        let bytes = window::leading_bytes(rest);
        if U::SORTS_BY_BYTE || window::beyond_ascii(bytes) == 0 {
            return Piece::verbatim(bytes, rest.len());
        }
        if window::is_usual_utf8(bytes) {
            let (piece, length) = Piece::verbatim(bytes, rest.len());
            let begins_character =
                |&at: &usize| rest.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
            return (piece, (0..=length).rfind(begins_character).unwrap_or(0));
        }
        piece_by_character::<U>(rest, |character| character)
    }
}

pub struct Caseless;

impl Collation for Caseless {
    #[inline(always)]
    fn compare<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
        order::caseless::<U>(left, right)
    }

    #[inline(always)]
    fn compare_starts(left: &[u8], right: &[u8]) -> Option<Ordering> {
        by_initial(left, right, u8::to_ascii_lowercase)
    }

    #[inline(always)]
    fn piece<U: Unicode>(text: &[u8], start: usize) -> (Piece, usize) {
        let rest = &text[start..];
        let bytes = window::leading_bytes(rest);
        if U::folds_only_ascii() || window::beyond_ascii(bytes) == 0 {
            return Piece::verbatim(window::to_ascii_lowercase(bytes), rest.len());
        }
        piece_by_character::<U>(rest, lower::<U>)
    }
}

/// The key is the text in lower case, with each number as its length and its digits, without leading
/// zeros. Those zeros and the letters' case only break ties.
pub struct Dictionary;

impl Collation for Dictionary {
    const BREAKS_TIES: bool = true;

    #[inline(always)]
    fn compare<U: Unicode>(left: &[u8], right: &[u8]) -> Ordering {
        order::dictionary::<U>(left, right)
    }

    #[inline(always)]
    fn is_true_for<U: Unicode>(text: &[u8]) -> bool {
        !has_odd_case::<U>(text)
    }

    #[inline(always)]
    fn compare_starts(left: &[u8], right: &[u8]) -> Option<Ordering> {
        if let Some(order) = order::by_bare_numbers(left, right) {
            return Some(order);
        }
        let rank = |byte: &u8| if byte.is_ascii_digit() { b'0' } else { byte.to_ascii_lowercase() };
        by_initial(left, right, rank)
    }

    #[inline(always)]
    fn compare_truly<U: Unicode>(left: &[u8], right: &[u8], doubt: impl Fn()) -> Ordering {
        let (order, tie_break) = order::dictionary_and_tie_break::<U>(left, right);
        if order.is_ne() || left == right {
            return order;
        }
        match [left, right].map(has_odd_case::<U>) {
            [false, false] => tie_break,
            [left_is_odd, right_is_odd] => {
                doubt();
                left_is_odd.cmp(&right_is_odd)
            }
        }
    }

    #[inline(always)]
    fn piece<U: Unicode>(text: &[u8], start: usize) -> (Piece, usize) {
        spell_piece(text, start, |offset, tokens| {
            let byte = text[offset];
            let follows_digit = || text[..offset].last().is_some_and(u8::is_ascii_digit);
            if byte.is_ascii_digit() && !follows_digit() {
                spell_start_of_number(&text[offset..], tokens)
            } else if byte.is_ascii() {
                let bytes = window::leading_bytes(&text[offset..]);
                let count = window::before_next_number(bytes).min(text.len() - offset);
                tokens.push_run(window::to_ascii_lowercase(bytes), count)
            } else {
                let (character, length) = U::decode(&text[offset..]);
                encode(lower::<U>(character), |byte| tokens.push(byte));
                length
            }
        })
    }

    fn last_token(start: &[u8]) -> usize {
        order::last_boundary_outside_number(start)
    }
}

/// Writes a number's length and its first significant digit. The length begins with a digit, so
/// that it ranks as one against any other character.
#[inline(always)]
fn spell_start_of_number(text: &[u8], tokens: &mut Tokens) -> usize {
    let (zeros, number) = order::split_padding(text);
    let digits = number.iter().take_while(|byte| byte.is_ascii_digit()).count();
    if digits < 10 {
        tokens.push(b'0' + digits as u8 - 1);
    } else {
        tokens.push(b'9');
        (digits as u32).to_be_bytes().into_iter().for_each(|byte| tokens.push(byte));
    }
    tokens.push(number[0]);
    zeros + 1
}

/// Whether the text has a character like U+01C5, which folds but is no capital of a small letter.
/// It ties with both of two that do not tie with each other, and so the order can have cycles.
fn has_odd_case<U: Unicode>(mut text: &[u8]) -> bool {
    if is_ascii(text) {
        return false;
    }
    while !text.is_empty() {
        let (character, length) = next_char::<U>(text);
        let folded = lower::<U>(character);
        if folded != character && !(U::is_upper(character) && U::is_lower(folded)) {
            return true;
        }
        text = &text[length..];
    }
    false
}
