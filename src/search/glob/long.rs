//! Matching a glob that is so long that compiling it would take longer than trying it on every key.

use super::interpreter::Pattern;
use crate::search::values::Unicode;
use std::marker::PhantomData;

/// A pattern of up to this length is always read.
const ALWAYS_READ: usize = 256;
/// Trying one key takes as long as reading this much of a pattern.
const BYTES_PER_KEY: usize = 4;

/// Whether it may pay to read a whole pattern, to compile it or to hash it, for a search of so many keys.
#[inline(always)]
pub fn is_worth_reading(pattern: &[u8], keys: usize) -> bool {
    pattern.len() <= ALWAYS_READ || (pattern.len() - ALWAYS_READ) / BYTES_PER_KEY < keys
}

/// Reads no more of the pattern than the text could match.
#[inline(never)]
pub fn matches<U: Unicode>(bytes: &[u8], nocase: bool, text: &[u8]) -> bool {
    if nocase {
        Pattern::<U, true> { bytes, unicode: PhantomData }.match_unread(text)
    } else {
        Pattern::<U, false> { bytes, unicode: PhantomData }.match_unread(text)
    }
}

impl<U: Unicode, const NOCASE: bool> Pattern<'_, U, NOCASE> {
    fn match_unread(&self, text: &[u8]) -> bool {
        let Some((star, _)) = self.match_to_star(0, text, 0) else { return false };
        if star == self.bytes.len() {
            return true;
        }
        // Each item but a `*` takes a character, so the text bounds how many can matter.
        let (mut at, mut items) = (0, 0);
        while at < self.bytes.len() {
            let end = self.item_end(at);
            if self.bytes[at] == b'[' && self.bytes[..end].ends_with(b"-]") {
                return self.match_all_paths(text);
            }
            items += usize::from(self.bytes[at] != b'*');
            if items > text.len() {
                return false;
            }
            at = end;
        }
        self.match_greedily(text)
    }
}
