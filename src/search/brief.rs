//! Searches that try so few keys that setting up a matcher would not pay.

use super::glob::{self, Glob};
use super::literal::Literal;
use super::regexp::{GlobText, as_glob};
use super::values::Values;
use super::{Sorted, order};
use std::convert::Infallible;

/// Of a longer list only this many are tried, for a string that is found early.
const MAX_KEYS: usize = 16;
/// A longer glob may have a long literal part, which the compiled form compares faster.
const MAX_GLOB_BYTES: usize = 12;

/// The first of `keys` to have this text. Where there are many, the scan that prefetches is faster.
#[inline(always)]
pub fn position_of<V: Values>(keys: &[V::Value], text: &[u8]) -> Option<usize> {
    let literal = Literal::new(text, false);
    let is_equal = |key| V::may_have_length(key, text.len()) && literal.equals(V::text(key));
    keys.iter().position(is_equal)
}

/// The first of `keys` to match a glob that is not empty; `None` if this is the wrong tool.
#[inline(always)]
pub fn first_glob_match<V: Values>(keys: &[V::Value], pattern: &[u8]) -> Option<Option<usize>> {
    // After a leading `*` the compiled form's search wins even here; and `-]` may fork.
    if keys.len() > MAX_KEYS
        || pattern.len() > MAX_GLOB_BYTES
        || pattern[0] == b'*'
        || pattern.windows(2).any(|pair| pair == b"-]")
    {
        return None;
    }
    Some(glob::interpret::<V>(pattern, keys))
}

/// As [`first_glob_match`], for a short regular expression that is only an anchored piece of ASCII.
#[inline(never)]
pub fn first_regexp_match<V: Values>(keys: &[V::Value], pattern: &[u8]) -> Option<Option<usize>> {
    if !pattern.starts_with(b"^") || pattern.len() > MAX_GLOB_BYTES || !pattern.is_ascii() {
        return None;
    }
    let mut glob = GlobText::new();
    let counts_characters = as_glob(pattern, &mut glob)?;
    match counts_characters {
        true => None,
        false if Glob::is_verbatim(&glob) => first_equal::<V>(keys, Some, &glob),
        false => first_glob_match::<V>(keys, &glob),
    }
}

/// The first of `rows` whose key is `text`; `None` if this is the wrong tool, or `key` gives up.
#[inline(always)]
pub fn first_equal<'a, V: Values>(
    rows: &'a [V::Value],
    key: impl Fn(&'a V::Value) -> Option<&'a V::Value>,
    text: &[u8],
) -> Option<Option<usize>> {
    let literal = Literal::new(text, false);
    for (index, row) in rows.iter().take(MAX_KEYS).enumerate() {
        if literal.equals(V::text(key(row)?)) {
            return Some(Some(index));
        }
    }
    (rows.len() <= MAX_KEYS).then_some(None)
}

/// The first of `keys` to equal `text`, if they are in plain, increasing order.
#[inline(always)]
pub fn first_in_sorted<V: Values>(keys: &[V::Value], text: &[u8]) -> Option<usize> {
    let compare = |row: usize| Ok::<_, Infallible>(order::plain::<V>(text, V::text(&keys[row])));
    let Ok(found) = Sorted::default().narrow::<V, _>(0..keys.len(), keys, compare);
    found
}
