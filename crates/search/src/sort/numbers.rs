//! Sorting by numbers.
//!
//! A number and its position share one word, which the standard library sorts twice as fast as a pair.
//! Where the number does not fit, its low bits are left out, and the rows that tie are sorted again.

use super::{Arrangement, repeats, runs};
use crate::values::{Memory, NoMemory};
use std::ops::Range;

/// An integer or a real, as bits that are in its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Number(u64);

const SIGN: u64 = 1 << 63;

impl Number {
    #[inline(always)]
    pub fn integer(value: i64) -> Number {
        Number(value as u64 ^ SIGN)
    }

    #[inline(always)]
    pub fn real(value: f64) -> Number {
        // Adding zero makes -0.0 into 0.0, with which it ties.
        let bits = (value + 0.0).to_bits();
        Number(if bits & SIGN == 0 { bits | SIGN } else { !bits })
    }
}

pub fn sort_numbers<H: Memory>(
    numbers: &[Number],
    arrangement: Arrangement,
) -> Result<Vec<u32>, NoMemory> {
    let compare = |left: u32, right: u32| numbers[left as usize].cmp(&numbers[right as usize]);
    let sorter = Sorter {
        numbers,
        inversion: if arrangement.decreasing { u64::MAX } else { 0 },
        position_bits: usize::BITS - numbers.len().leading_zeros(),
        is_unique: arrangement.unique,
    };
    runs::sort::<H>(numbers.len(), arrangement, compare, |rows| {
        let key_of = |row: u32| Some(numbers[row as usize]);
        match repeats::sort::<H, _>(rows.clone(), arrangement, key_of, |one, other| {
            one.cmp(&other)
        })? {
            Some(sorted) => Ok(sorted),
            None => sorter.sort::<H>(rows),
        }
    })
}

struct Sorter<'a> {
    numbers: &'a [Number],
    /// The bits to invert in each number.
    inversion: u64,
    position_bits: u32,
    is_unique: bool,
}

impl Sorter<'_> {
    fn sort<H: Memory>(&self, rows: Range<u32>) -> Result<Vec<u32>, NoMemory> {
        let mut words = H::with_room(rows.len())?;
        let mut positions = H::with_room(rows.len())?;
        words.extend(rows.map(u64::from));
        self.sort_group(&mut words, &mut positions);
        Ok(positions)
    }

    fn position(&self, word: u64) -> u32 {
        (word & ((1 << self.position_bits) - 1)) as u32
    }

    /// Adds the positions in `words` to `sorted`. Rows that tie differ in at most 32 bits, which fit, so
    /// this calls itself only one level deep.
    fn sort_group(&self, words: &mut [u64], sorted: &mut Vec<u32>) {
        let number = |word: u64| self.numbers[self.position(word) as usize].0 ^ self.inversion;
        let (mut least, mut most) = (u64::MAX, 0);
        for &word in words.iter() {
            least = least.min(number(word));
            most = most.max(number(word));
        }
        let lost_bits = self.position_bits.saturating_sub((most - least).leading_zeros());
        for word in words.iter_mut() {
            let high_bits = (number(*word) - least) >> lost_bits;
            *word = high_bits << self.position_bits | u64::from(self.position(*word));
        }
        if self.is_unique {
            // Leaving the positions out lets the sort pass quickly over many equal numbers.
            words.sort_unstable_by_key(|word| word >> self.position_bits);
        } else {
            words.sort_unstable();
        }

        if lost_bits == 0 && !self.is_unique {
            return sorted.extend(words.iter().map(|&word| self.position(word)));
        }
        for tie in words.chunk_by_mut(|one, other| (one ^ other) >> self.position_bits == 0) {
            if lost_bits > 0 && tie.len() > 1 {
                self.sort_group(tie, sorted);
            } else {
                sorted.extend(tie.iter().map(|&word| self.position(word)).max());
            }
        }
    }
}
