//! Sorting a few rows with no set-up and no allocation.

use super::Arrangement;
use super::collation::Collation;
use super::insertion::{Order, sort_into};
use super::numbers::Number;
use crate::values::Unicode;
use std::cell::Cell;

/// The most rows that a [`ShortOrder`] holds.
pub const SHORT: usize = 16;
const BITS: usize = 4;

/// The positions of a few rows, in their order. Each has four bits, and the first has the lowest.
#[derive(Clone, Copy, Default)]
pub struct ShortOrder {
    positions: u64,
    length: usize,
}

impl Order for ShortOrder {
    #[inline(always)]
    fn length(&self) -> usize {
        self.length
    }

    #[inline(always)]
    fn at(&self, place: usize) -> usize {
        (self.positions >> (BITS * place)) as usize % SHORT
    }

    #[inline(always)]
    fn insert(&mut self, place: usize, position: usize) {
        let later = self.positions & (u64::MAX << (BITS * place));
        let earlier = self.positions ^ later;
        self.positions = later << BITS | (position as u64) << (BITS * place) | earlier;
        self.length += 1;
    }

    #[inline(always)]
    fn replace(&mut self, place: usize, position: usize) {
        self.positions ^= ((self.at(place) ^ position) as u64) << (BITS * place);
    }
}

impl ShortOrder {
    #[inline(always)]
    pub fn positions(self) -> impl ExactSizeIterator<Item = usize> {
        (0..self.length).map(move |place| self.at(place))
    }
}

/// Sorts the first so many `rows`.
#[inline(always)]
pub fn sort_few_numbers(
    numbers: &[Number; SHORT],
    rows: usize,
    arrangement: Arrangement,
) -> ShortOrder {
    let mut order = ShortOrder::default();
    sort_into(&mut order, rows, arrangement, |left, right| numbers[left].cmp(&numbers[right]));
    order
}

/// Sorts the first so many `rows`. `None` if only the host's own merge can tell the result.
#[inline(always)]
pub fn sort_few_texts<U: Unicode, C: Collation>(
    texts: &[&[u8]; SHORT],
    rows: usize,
    arrangement: Arrangement,
) -> Option<ShortOrder> {
    let is_in_doubt = Cell::new(false);
    let mut order = ShortOrder::default();
    sort_into(&mut order, rows, arrangement, |left, right| {
        C::compare_unrelated::<U>(texts[left], texts[right], || is_in_doubt.set(true))
    });
    (!is_in_doubt.get()).then_some(order)
}
