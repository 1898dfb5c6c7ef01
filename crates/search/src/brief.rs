//! Searches that try so few keys that setting up a matcher would not pay.

use super::glob::{self, Glob};
use super::literal::Literal;
use super::regexp::{GlobEquivalence, GlobText, as_glob};
use super::values::Values;
use super::{Sorted, order};
use std::convert::Infallible;

/// Of a longer list only this many are tried, for a string that is found early.
const MAX_KEYS: usize = 16;
/// A longer glob may have a long literal part, which the compiled form compares faster.
const MAX_GLOB_BYTES: usize = 12;

/// Where the first match is, as far as a quick look can tell.
#[derive(Clone, Copy, PartialEq)]
pub enum LookUp {
    At(usize),
    Absent,
    /// It takes a full search to tell.
    Unknown,
}

impl LookUp {
    /// The same answer for a list that has `start` more keys in front.
    #[inline(always)]
    pub fn after(self, start: usize) -> LookUp {
        match self {
            LookUp::At(offset) => LookUp::At(start + offset),
            other => other,
        }
    }
}

impl From<Option<usize>> for LookUp {
    #[inline(always)]
    fn from(position: Option<usize>) -> LookUp {
        position.map_or(LookUp::Absent, LookUp::At)
    }
}

/// The first of `keys` to have this text. Where there are many, the scan that prefetches is faster.
#[inline(always)]
pub fn position_of<V: Values>(keys: &[V::Value], text: &[u8]) -> Option<usize> {
    let literal = Literal::new(text, false);
    for (position, key) in keys.iter().enumerate() {
        if V::may_have_length(key, text.len()) && literal.equals(V::text(key)) {
            return Some(position);
        }
    }
    None
}

/// The first of `keys` to match a glob that is not empty.
#[inline(always)]
pub fn first_glob_match<V: Values>(keys: &[V::Value], pattern: &[u8]) -> LookUp {
    // After a leading `*` the compiled form's search wins even here; and `-]` may fork.
    if keys.len() > MAX_KEYS
        || pattern.len() > MAX_GLOB_BYTES
        || pattern[0] == b'*'
        || pattern.windows(2).any(|pair| pair == b"-]")
    {
        return LookUp::Unknown;
    }
    glob::interpret::<V>(pattern, keys).into()
}

/// As [`first_glob_match`], for a short regular expression that is only an anchored piece of ASCII.
#[inline(never)]
pub fn first_regexp_match<V: Values>(keys: &[V::Value], pattern: &[u8]) -> LookUp {
    if !pattern.starts_with(b"^") || pattern.len() > MAX_GLOB_BYTES || !pattern.is_ascii() {
        return LookUp::Unknown;
    }
    // The host matches some values without giving them a text.
    let with_text = |key| V::known_text(key).map(|_| key);
    let mut glob = GlobText::new();
    match as_glob(pattern, &mut glob) {
        None | Some(GlobEquivalence::CountsCharacters) => LookUp::Unknown,
        Some(GlobEquivalence::Exact) if Glob::is_verbatim(&glob) => {
            early_equal::<V>(keys, with_text, &glob)
        }
        Some(GlobEquivalence::Exact) if keys.len() > MAX_KEYS => LookUp::Unknown,
        Some(GlobEquivalence::Exact) if keys.iter().any(|key| with_text(key).is_none()) => {
            LookUp::Unknown
        }
        Some(GlobEquivalence::Exact) => first_glob_match::<V>(keys, &glob),
    }
}

/// The first of `rows` whose key is `text`, if it is among the first few. `key` may give up on a row.
#[inline(always)]
pub fn early_equal<'a, V: Values>(
    rows: &'a [V::Value],
    key: impl Fn(&'a V::Value) -> Option<&'a V::Value>,
    text: &[u8],
) -> LookUp {
    match first_equal::<V>(&rows[..rows.len().min(MAX_KEYS)], key, text) {
        LookUp::Absent if rows.len() > MAX_KEYS => LookUp::Unknown,
        found => found,
    }
}

/// As [`early_equal`], among all the rows.
#[inline(always)]
pub fn first_equal<'a, V: Values>(
    rows: &'a [V::Value],
    key: impl Fn(&'a V::Value) -> Option<&'a V::Value>,
    text: &[u8],
) -> LookUp {
    let literal = Literal::new(text, false);
    for (index, row) in rows.iter().enumerate() {
        let Some(key) = key(row) else { return LookUp::Unknown };
        if literal.equals(V::text(key)) {
            return LookUp::At(index);
        }
    }
    LookUp::Absent
}

/// The first of `keys` to equal `text`, if they are in plain, increasing order.
#[inline(always)]
pub fn first_in_sorted<V: Values>(keys: &[V::Value], text: &[u8]) -> Option<usize> {
    let compare = |row: usize| Ok::<_, Infallible>(order::plain::<V>(text, V::text(&keys[row])));
    let Ok(found) = Sorted::default().narrow::<V, _>(0..keys.len(), keys, compare);
    found
}
