//! Sorting a few rows with no set-up and no allocation.
//!
//! Each row is inserted by bisection. The standard library's sort of a short slice makes up to three
//! times the host's comparisons, and texts are not cheap to compare.

use super::Arrangement;
use super::collation::Collation;
use super::numbers::Number;
use crate::values::Unicode;
use std::cell::Cell;
use std::cmp::Ordering;

/// The most rows that a [`ShortOrder`] holds.
pub const SHORT: usize = 16;
const BITS: usize = 4;

/// The positions of a few rows, in their order. Each has four bits, and the first has the lowest.
#[derive(Clone, Copy, Default)]
pub struct ShortOrder {
    positions: u64,
    length: usize,
}

impl ShortOrder {
    #[inline(always)]
    fn at(self, place: usize) -> usize {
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

    #[inline(always)]
    pub fn positions(self) -> impl ExactSizeIterator<Item = usize> {
        (0..self.length).map(move |place| self.at(place))
    }

    /// Adds a row after those that equal it, or in their place if it is to be unique.
    #[inline(always)]
    fn add(
        &mut self,
        row: usize,
        arrangement: Arrangement,
        compare: impl Fn(usize, usize) -> Ordering,
    ) {
        let mut low = 0;
        let mut high = self.length;
        // A row that follows the one before it, as in a sorted list, takes one comparison.
        let follows = high > 0 && self.at(high - 1) + 1 == row;
        let mut place = if follows { high - 1 } else { high / 2 };
        while low < high {
            match arrangement.directed(compare(self.at(place), row)) {
                Ordering::Greater => high = place,
                Ordering::Equal if arrangement.unique => return self.replace(place, row),
                _ => low = place + 1,
            }
            place = (low + high) / 2;
        }
        self.insert(low, row);
    }
}

#[inline(always)]
fn sort(
    rows: usize,
    arrangement: Arrangement,
    compare: impl Fn(usize, usize) -> Ordering,
) -> ShortOrder {
    assert!(rows <= SHORT);
    let mut order = ShortOrder::default();
    (0..rows).for_each(|row| order.add(row, arrangement, &compare));
    order
}

/// Sorts the first so many `rows`.
#[inline(always)]
pub fn sort_few_numbers(
    numbers: &[Number; SHORT],
    rows: usize,
    arrangement: Arrangement,
) -> ShortOrder {
    sort(rows, arrangement, |left, right| numbers[left].cmp(&numbers[right]))
}

/// Sorts the first so many `rows`. `None` if only the host's own merge can tell the result.
#[inline(always)]
pub fn sort_few_texts<U: Unicode, C: Collation>(
    texts: &[&[u8]; SHORT],
    rows: usize,
    arrangement: Arrangement,
) -> Option<ShortOrder> {
    let is_in_doubt = Cell::new(false);
    let order = sort(rows, arrangement, |left, right| {
        let (left, right) = (texts[left], texts[right]);
        C::compare_initials(left, right)
            .unwrap_or_else(|| C::compare_truly::<U>(left, right, || is_in_doubt.set(true)))
    });
    (!is_in_doubt.get()).then_some(order)
}
