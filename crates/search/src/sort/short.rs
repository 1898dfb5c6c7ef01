//! Sorting a few rows with no set-up and no allocation.
//!
//! The standard library's sorts of a short slice make up to three times the host's comparisons.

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

    #[inline(always)]
    pub fn positions(self) -> impl ExactSizeIterator<Item = usize> {
        (0..self.length).map(move |place| self.at(place))
    }
}

/// Inserts each of so many `rows` where bisection finds its place. It goes
/// after those that equal it, or takes their place.
#[inline(always)]
fn sort(
    rows: usize,
    arrangement: Arrangement,
    compare: impl Fn(usize, usize) -> Ordering,
) -> ShortOrder {
    let mut order = ShortOrder::default();
    let mut latest_place = 0;
    'rows: for row in 0..rows {
        let mut low = 0;
        let mut high = order.length;
        // After a row that went to either end, as in a sorted list, the next is tried there first.
        let is_at_end = latest_place == 0 || latest_place + 1 == high;
        let mut place = if is_at_end { latest_place } else { high / 2 };
        while low < high {
            match arrangement.directed(compare(order.at(place), row)) {
                Ordering::Greater => high = place,
                Ordering::Equal if arrangement.unique => {
                    order.replace(place, row);
                    continue 'rows;
                }
                _ => low = place + 1,
            }
            place = (low + high) / 2;
        }
        order.insert(low, row);
        latest_place = low;
    }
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
    let order = sort(
        rows,
        arrangement,
        #[inline(always)]
        |left, right| {
            C::compare_unrelated::<U>(texts[left], texts[right], || is_in_doubt.set(true))
        },
    );
    (!is_in_doubt.get()).then_some(order)
}
