//! Sorting up to a few hundred texts, for which the pieces and offsets of `texts.rs` take too much set-up.
//!
//! A row's position shares one word with the first bytes of its key, after what all the keys have in common. The
//! standard library sorts such words with hardly a branch. Many rows that tie are sorted so again, and a few by
//! comparing.

use super::Arrangement;
use super::collation::Collation;
use crate::order::shared_start;
use crate::values::{Memory, NoMemory, Unicode};
use std::cmp::Ordering;
use std::ops::Range;

const POSITION_BITS: u32 = 8;
pub(super) const MOST_ROWS: usize = 1 << POSITION_BITS;
const MOST_COMPARED: usize = 6;
const MOST_ROUNDS: u32 = 3;

/// How many bytes of whole tokens all the `texts` begin with.
#[inline(always)]
pub(super) fn common_start<'a, C: Collation>(mut texts: impl Iterator<Item = &'a [u8]>) -> usize {
    let mut common = texts.next().unwrap_or_default();
    while !common.is_empty()
        && let Some(text) = texts.next()
    {
        common = &common[..shared_start(common, text)];
    }
    C::last_token(common)
}

/// The positions of at most [`MOST_ROWS`] `rows` in their order. `compare` is the collation's true order.
pub(super) fn sort<H: Unicode + Memory, C: Collation>(
    texts: &[&[u8]],
    rows: Range<u32>,
    arrangement: Arrangement,
    compare: impl Fn(&[u8], &[u8]) -> Ordering,
) -> Result<Vec<u32>, NoMemory> {
    let sorter =
        Sorter { texts: &texts[rows.start as usize..rows.end as usize], arrangement, compare };
    let mut words = H::with_room(rows.len())?;
    let mut places = H::with_room(rows.len())?;
    words.extend(0..rows.len() as u64);
    sorter.sort::<H, C>(&mut words, 0, &mut places);
    places.iter_mut().for_each(|place| *place += rows.start);
    Ok(places)
}

struct Sorter<'a, F> {
    texts: &'a [&'a [u8]],
    arrangement: Arrangement,
    compare: F,
}

#[inline(always)]
fn place(word: &u64) -> usize {
    *word as usize % MOST_ROWS
}

impl<F: Fn(&[u8], &[u8]) -> Ordering> Sorter<'_, F> {
    /// Adds the places in `words` to `sorted`, in their order.
    fn sort<H: Unicode, C: Collation>(&self, words: &mut [u64], round: u32, sorted: &mut Vec<u32>) {
        let start = common_start::<C>(words.iter().map(|word| self.texts[place(word)]));
        let inversion = if self.arrangement.decreasing { u64::MAX } else { 0 };
        for word in words.iter_mut() {
            let (piece, _) = C::piece::<H>(self.texts[place(word)], start);
            let leading = (piece.0 >> u64::BITS) as u64 ^ inversion;
            *word = leading >> POSITION_BITS << POSITION_BITS | place(word) as u64;
        }
        words.sort_unstable();

        let size = words.len();
        for tie in words.chunk_by_mut(|one, other| (one ^ other) >> POSITION_BITS == 0) {
            match tie {
                [only] => sorted.push(place(only) as u32),
                _ if (MOST_COMPARED + 1..size).contains(&tie.len()) && round < MOST_ROUNDS => {
                    self.sort::<H, C>(tie, round + 1, sorted);
                }
                _ => self.sort_by_comparing(tie, sorted),
            }
        }
    }

    fn sort_by_comparing(&self, words: &mut [u64], sorted: &mut Vec<u32>) {
        let order = |one: &u64, other: &u64| {
            (self.compare)(self.texts[place(one)], self.texts[place(other)])
        };
        words.sort_unstable_by(|one, other| {
            self.arrangement.directed(order(one, other)).then(one.cmp(other))
        });
        for (index, word) in words.iter().enumerate() {
            let is_repeated = || words.get(index + 1).is_some_and(|next| order(word, next).is_eq());
            if !(self.arrangement.unique && is_repeated()) {
                sorted.push(place(word) as u32);
            }
        }
    }
}
