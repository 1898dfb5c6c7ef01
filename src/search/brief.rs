//! The commonest search of all: the first match in a short list, where compiling would not pay.

use super::glob::{self, Glob};
use super::host::Host;
use super::literal::Literal;

/// Of a longer list only this many are tried, for a string that is found early.
const MAX_KEYS: usize = 16;
/// A longer glob may have a long literal part, which the compiled form compares faster.
const MAX_GLOB_BYTES: usize = 12;

/// The first of `keys` to match, as a glob or exactly; `None` if this is the wrong tool.
#[inline(always)]
pub fn first_match<H: Host>(
    keys: &[H::Value],
    pattern: &[u8],
    is_glob: bool,
) -> Option<Option<usize>> {
    if !is_glob || Glob::is_verbatim(pattern) {
        let literal = Literal::new(pattern, false);
        let tried = &keys[..keys.len().min(MAX_KEYS)];
        let found = tried.iter().position(|key| literal.equals(H::text(key)));
        return (found.is_some() || tried.len() == keys.len()).then_some(found);
    }
    // After a leading `*` the compiled form's search wins even here; and `-]` may fork.
    if keys.len() > MAX_KEYS
        || pattern.len() > MAX_GLOB_BYTES
        || pattern[0] == b'*'
        || pattern.windows(2).any(|pair| pair == b"-]")
    {
        return None;
    }
    Some(glob::interpret::<H>(pattern, keys))
}
