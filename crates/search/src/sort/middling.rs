//! Sorting up to a few hundred texts, for which rounds take too much set-up.
//!
//! A row's position shares one word with the first bytes of its key, after what all the keys have in common. The
//! standard library sorts such words with hardly a branch. Only the rows that tie are then compared.

use super::Arrangement;
use super::collation::Collation;
use crate::order::shared_start;
use crate::values::{Memory, NoMemory, Unicode};
use std::cmp::Ordering;
use std::ops::Range;

const POSITION_BITS: u32 = 8;
pub(super) const MOST_ROWS: usize = 1 << POSITION_BITS;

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
    let texts = &texts[rows.start as usize..rows.end as usize];
    let start = common_start::<C>(texts.iter().copied());
    let inversion = if arrangement.decreasing { u64::MAX } else { 0 };
    let mut words = H::with_room(texts.len())?;
    words.extend(texts.iter().zip(0..).map(|(text, place)| {
        let leading = (C::piece::<H>(text, start).0.0 >> u64::BITS) as u64 ^ inversion;
        leading >> POSITION_BITS << POSITION_BITS | place
    }));
    words.sort_unstable();

    let place = |word: &u64| *word as usize % MOST_ROWS;
    let order = |one: &u64, other: &u64| compare(texts[place(one)], texts[place(other)]);
    let mut sorted = H::with_room(texts.len())?;
    for tie in words.chunk_by_mut(|one, other| (one ^ other) >> POSITION_BITS == 0) {
        if tie.len() > 1 {
            tie.sort_unstable_by(|one, other| {
                arrangement.directed(order(one, other)).then(one.cmp(other))
            });
        }
        for (index, word) in tie.iter().enumerate() {
            let is_repeated = || tie.get(index + 1).is_some_and(|next| order(word, next).is_eq());
            if !(arrangement.unique && is_repeated()) {
                sorted.push(rows.start + place(word) as u32);
            }
        }
    }
    Ok(sorted)
}
