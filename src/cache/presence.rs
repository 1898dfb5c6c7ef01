//! A bit for each fingerprint that a list has had, which rules out most searches that will miss.
//!
//! Unlike the hash index it has no row numbers, so it outlasts an insertion or a removal in the middle.

use crate::allocation::{self, NoMemory};

/// One miss in about so many is not ruled out, at first.
const BITS_PER_ROW: usize = 16;

pub struct PresenceFilter {
    /// Their number is a power of two.
    words: Vec<u64>,
    added: usize,
}

impl PresenceFilter {
    pub const MAX_BYTES_PER_ROW: usize = 2 * BITS_PER_ROW / 8;

    pub fn of(prints: &[u32]) -> Result<PresenceFilter, NoMemory> {
        let words = (prints.len() * BITS_PER_ROW).div_ceil(64).next_power_of_two();
        let mut presence = PresenceFilter { words: allocation::filled(0, words)?, added: 0 };
        prints.iter().for_each(|&print| presence.add(print));
        Ok(presence)
    }

    pub fn bytes(&self) -> usize {
        allocation::bytes(&self.words)
    }

    #[inline(always)]
    fn word_and_bit(&self, print: u32) -> (usize, u64) {
        ((print / 64) as usize & (self.words.len() - 1), 1 << (print % 64))
    }

    #[inline(always)]
    pub fn add(&mut self, print: u32) {
        let (word, bit) = self.word_and_bit(print);
        self.words[word] |= bit;
        self.added += 1;
    }

    #[inline(always)]
    pub fn may_have(&self, print: u32) -> bool {
        let (word, bit) = self.word_and_bit(print);
        self.words[word] & bit != 0
    }

    /// Whether so much has been added that a new one would rule out twice as much.
    pub fn is_crowded(&self) -> bool {
        self.added * BITS_PER_ROW > 2 * 64 * self.words.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_has_all_that_was_added_and_few_others() {
        let spread = |number: u32| number.wrapping_mul(0x9e37_79b9).rotate_left(13);
        let mut presence = PresenceFilter::of(&(0..1000).map(spread).collect::<Vec<_>>()).unwrap();
        (1000..1100).map(spread).for_each(|print| presence.add(print));
        assert!((0..1100).map(spread).all(|print| presence.may_have(print)));
        assert!((2000..3000).filter(|&number| presence.may_have(spread(number))).count() < 150);
    }
}
