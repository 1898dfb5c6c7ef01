//! Choosing the rows that a sort by several keys would put first, without sorting.
//!
//! Each key *narrows* the choice. The rows that come before the last place by that key are certain, and those that
//! come after it are out. Only those that tie for it are left to the next key.

use super::{Arrangement, Collation, Number, countable};
use crate::values::{Memory, NoMemory, Unicode};
use std::cmp::Ordering;
use std::mem;

/// Rivals pile up to twice the places and so many more, before the worst of them are dropped.
const SLACK: usize = 32;
/// How many rows ahead a text is prefetched.
const LEAD: usize = 24;

pub struct Selection {
    certain: Vec<u32>,
    /// The rows that tie for the places that are left, in ascending order.
    tied: Vec<u32>,
    /// At least one, and no more than there are tied rows.
    places: usize,
}

impl Selection {
    /// Begins to choose `count` of so many `rows`.
    ///
    /// # Panics
    /// Unless `count` is from 1 to `rows`.
    pub fn new<H: Memory>(rows: usize, count: usize) -> Result<Selection, NoMemory> {
        assert!((1..=rows).contains(&count));
        let mut tied = H::with_room(rows)?;
        tied.extend(0..countable(rows)?);
        Ok(Selection { certain: H::with_room(count)?, tied, places: count })
    }

    pub fn narrow_by_numbers<H: Memory>(
        &mut self,
        numbers: &[Number],
        arrangement: Arrangement,
    ) -> Result<(), NoMemory> {
        let compare = |left: Number, right: Number| arrangement.directed(left.cmp(&right));
        self.narrow::<H, _>(numbers, |_| {}, compare)
    }

    /// Returns false, and does nothing, if the order of the `texts` may have cycles. Only a whole sort can then
    /// tell which come first.
    pub fn narrow_by_texts<H: Unicode + Memory, C: Collation>(
        &mut self,
        texts: &[&[u8]],
        arrangement: Arrangement,
    ) -> Result<bool, NoMemory> {
        if !texts.iter().all(|text| C::is_true_for::<H>(text)) {
            return Ok(false);
        }
        let compare =
            |left, right| arrangement.directed(C::compare_unrelated::<H>(left, right, || {}));
        self.narrow::<H, _>(texts, H::prefetch_start, compare).map(|()| true)
    }

    /// The chosen rows, in ascending order. Of those that still tie, the first ones win.
    pub fn finish(mut self) -> Vec<u32> {
        self.certain.extend(&self.tied[..self.places]);
        self.certain.sort_unstable();
        self.certain
    }

    /// Most rows take one comparison, with the key that has the last place so far.
    #[inline(always)]
    fn narrow<H: Memory, K: Copy>(
        &mut self,
        keys: &[K],
        prefetch: impl Fn(K),
        compare: impl Fn(K, K) -> Ordering,
    ) -> Result<(), NoMemory> {
        let room = H::with_room(self.tied.len())?;
        let rows = mem::replace(&mut self.tied, room);
        let most_rivals = 2 * self.places + SLACK;
        let mut rivals = H::with_room(most_rivals.min(rows.len()))?;
        let mut last_key = None;
        for (number, &row) in rows.iter().enumerate() {
            if let Some(&later) = rows.get(number + LEAD) {
                prefetch(keys[later as usize]);
            }
            match last_key.map_or(Ordering::Less, |last| compare(keys[row as usize], last)) {
                Ordering::Greater => {}
                Ordering::Equal => self.tied.push(row),
                Ordering::Less => {
                    rivals.push(row);
                    if rivals.len() == most_rivals {
                        last_key = Some(self.cut(&mut rivals, keys, &compare));
                    }
                }
            }
        }
        if rivals.len() >= self.places {
            self.cut(&mut rivals, keys, &compare);
        }
        self.places -= rivals.len();
        self.certain.extend(rivals);
        Ok(())
    }

    /// Returns the key of the rival that has the last place. Only those before it stay rivals.
    #[inline(never)]
    fn cut<K: Copy>(
        &mut self,
        rivals: &mut Vec<u32>,
        keys: &[K],
        compare: impl Fn(K, K) -> Ordering,
    ) -> K {
        let by_key = |left: &u32, right: &u32| compare(keys[*left as usize], keys[*right as usize]);
        let (_, &mut last, _) = rivals.select_nth_unstable_by(self.places - 1, by_key);
        self.tied.clear();
        rivals.retain(|row| {
            let order = by_key(row, &last);
            if order.is_eq() {
                self.tied.push(*row);
            }
            order.is_lt()
        });
        self.tied.sort_unstable();
        keys[last as usize]
    }
}
