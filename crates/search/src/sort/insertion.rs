//! Sorting a few rows, by inserting each where bisection finds its place.
//!
//! The standard library's sorts of a short slice make up to three times the host's comparisons.

use super::Arrangement;
use crate::values::{Memory, NoMemory};
use std::cmp::Ordering;

/// The positions of the rows that have been sorted so far, in their order.
pub(super) trait Order {
    fn length(&self) -> usize;
    fn at(&self, place: usize) -> usize;
    fn insert(&mut self, place: usize, position: usize);
    fn replace(&mut self, place: usize, position: usize);
}

impl Order for Vec<u32> {
    #[inline(always)]
    fn length(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn at(&self, place: usize) -> usize {
        self[place] as usize
    }

    #[inline(always)]
    fn insert(&mut self, place: usize, position: usize) {
        Vec::insert(self, place, position as u32);
    }

    #[inline(always)]
    fn replace(&mut self, place: usize, position: usize) {
        self[place] = position as u32;
    }
}

/// Adds so many `rows` to an empty `order`. Each goes after those that equal it, or takes their place.
#[inline(always)]
pub(super) fn sort_into(
    order: &mut impl Order,
    rows: usize,
    arrangement: Arrangement,
    compare: impl Fn(usize, usize) -> Ordering,
) {
    let mut latest_place = 0;
    'rows: for row in 0..rows {
        let mut low = 0;
        let mut high = order.length();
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
}

#[inline(always)]
pub(super) fn sort<H: Memory>(
    rows: usize,
    arrangement: Arrangement,
    compare: impl Fn(usize, usize) -> Ordering,
) -> Result<Vec<u32>, NoMemory> {
    let mut order = H::with_room(rows)?;
    sort_into(&mut order, rows, arrangement, compare);
    Ok(order)
}
