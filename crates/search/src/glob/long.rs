//! Matching a glob that is so long, for the number of keys, that compiling it would take longer than trying it on each.

use super::interpreter::Pattern;
use super::outline::NEEDS_READING;
use crate::values::Unicode;
use std::cell::Cell;
use std::marker::PhantomData;

/// A pattern of up to this length is always read.
const ALWAYS_READ: usize = 256;
/// A longer one is never read. Compiling takes some tens of bytes for each of its own, and cannot fail cleanly.
pub const LONGEST_READ: usize = 1 << 14;
/// Up to this length it is quicker to see that a pattern has no bracket, than to read its items.
const SHORT: usize = 16;
/// Trying one key takes as long as reading this much of a pattern.
const BYTES_PER_KEY: usize = 4;

/// Whether it may pay to read a whole pattern, to compile it or to hash it, for a search of so many keys.
#[inline(always)]
pub fn is_worth_reading(pattern: &[u8], keys: usize) -> bool {
    let length = pattern.len();
    length <= ALWAYS_READ
        || (length <= LONGEST_READ && (length - ALWAYS_READ) / BYTES_PER_KEY < keys)
}

/// Reads no more of its pattern than the longest text could match.
pub struct LongGlob<'a> {
    bytes: &'a [u8],
    nocase: bool,
    head: Cell<Head>,
}

/// The beginning of a pattern that has been read so far. No bracket in it forks.
#[derive(Clone, Copy, Default)]
struct Head {
    end: usize,
    /// At most as many as take a character, which each does but a `*`.
    items: usize,
}

impl<'a> LongGlob<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8], nocase: bool) -> LongGlob<'a> {
        LongGlob { bytes, nocase, head: Cell::default() }
    }

    #[inline(always)]
    pub fn matches<U: Unicode>(&self, text: &[u8]) -> bool {
        if self.differs_at_once(text) {
            false
        } else if self.nocase {
            self.matches_in::<U, true>(text)
        } else {
            self.matches_in::<U, false>(text)
        }
    }

    /// Most texts are ruled out by their first byte.
    #[inline(always)]
    fn differs_at_once(&self, text: &[u8]) -> bool {
        let (Some(&own), Some(&first)) = (self.bytes.first(), text.first()) else { return false };
        match (own.is_ascii(), first.is_ascii()) {
            (true, _) if NEEDS_READING[usize::from(own)] => false,
            (true, true) => (own ^ first) & if self.nocase { !0x20 } else { !0 } != 0,
            // A wide letter may fold to an ASCII one, and may have two spellings.
            (true, false) | (false, true) => !self.nocase,
            (false, false) => false,
        }
    }

    #[inline(never)]
    fn matches_in<U: Unicode, const NOCASE: bool>(&self, text: &[u8]) -> bool {
        let bytes = self.bytes;
        let pattern = Pattern::<U, NOCASE> { bytes, unicode: PhantomData };
        let Some((star, position)) = pattern.match_to_star(0, text, 0) else { return false };
        if star + 1 >= bytes.len() {
            return true;
        }
        if self.head.get().end == 0
            && bytes.len() <= SHORT
            && bytes.iter().all(|&byte| byte != b'[')
        {
            self.head.set(Head { end: bytes.len(), items: 0 });
        }
        while self.head.get().items <= text.len() {
            let Head { end: at, items } = self.head.get();
            if at == bytes.len() {
                return pattern.match_from_star(star, text, position);
            }
            let end = pattern.item_end(at);
            if bytes[at] == b'[' && bytes[..end].ends_with(b"-]") {
                return pattern.match_all_paths(text);
            }
            self.head.set(Head { end, items: items + usize::from(bytes[at] != b'*') });
        }
        false
    }
}
