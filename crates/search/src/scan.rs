//! The linear search loops, monomorphised over each matcher.
//!
//! A first search mostly waits for memory, so each step prefetches a later key.

use super::Hits;
use super::values::{Reading, TextReader, Values};
use wide::u8x16;

/// Keys are taken in blocks of one bit each.
const BLOCK: usize = 64;
/// How many keys ahead a key is prefetched. Its text, which it points to, is half as far.
const LEAD: usize = 64;
/// Up to so many keys stay in the processor's cache. Prefetching them would slow a tight loop.
const CACHED_KEYS: usize = 2048;
const UNROLLED: usize = 8;

/// Consecutive keys, at most [`BLOCK`], with later ones to prefetch.
pub(crate) struct Block<'a, V: Values> {
    pub keys: &'a [V::Value],
    /// Those keys and [`LEAD`] more, if the block is a full one and there are that many.
    extended: Option<&'a [V::Value; BLOCK + LEAD]>,
    is_of_long_list: bool,
}

impl<V: Values> Block<'_, V> {
    /// The first key that passes `test`. `TEXT` says whether later keys' text will be read.
    ///
    /// Each step prefetches a little: a burst for the whole block would fill the processor's queue
    /// of loads, and nothing would overlap the wait.
    #[inline(always)]
    fn position<const TEXT: bool>(
        &self,
        mut test: impl FnMut(usize, &V::Value) -> Result<bool, V::Error>,
    ) -> Result<Option<usize>, V::Error> {
        if let Some(keys) = self.extended {
            for index in 0..BLOCK {
                V::prefetch(&keys[index + LEAD]);
                if TEXT {
                    V::prefetch_text(&keys[index + LEAD / 2]);
                }
                if test(index, &keys[index])? {
                    return Ok(Some(index));
                }
            }
        } else {
            for (index, key) in self.keys.iter().enumerate() {
                if test(index, key)? {
                    return Ok(Some(index));
                }
            }
        }
        Ok(None)
    }

    /// A bit for each key that passes `test`. That takes no branch, however the answers fall.
    #[inline(always)]
    fn mask<const TEXT: bool>(
        &self,
        mut test: impl FnMut(&V::Value) -> Result<bool, V::Error>,
    ) -> Result<u64, V::Error> {
        let mut mask = 0u64;
        self.position::<TEXT>(
            #[inline(always)]
            |_, key| {
                mask = 2 * mask + u64::from(test(key)?);
                Ok(false)
            },
        )?;
        Ok(mask.reverse_bits() >> (BLOCK - self.keys.len()))
    }

    /// As [`Block::mask`], for a test of a few instructions that cannot fail. Storing each answer
    /// as a byte takes one instruction, and a vector makes bits of sixteen.
    #[inline(never)]
    pub fn marks<const TEXT: bool>(&self, test: impl Fn(&V::Value) -> bool) -> u64 {
        let mut answers = [0u8; BLOCK];
        if let Some(keys) = self.extended.filter(|_| self.is_of_long_list) {
            for first in (0..BLOCK).step_by(UNROLLED) {
                for index in (0..UNROLLED).map(|offset| first + offset) {
                    V::prefetch(&keys[index + LEAD]);
                    if TEXT {
                        V::prefetch_text(&keys[index + LEAD / 2]);
                    }
                    answers[index] = test(&keys[index]).into();
                }
            }
        } else {
            let (groups, rest) = self.keys.as_chunks::<UNROLLED>();
            for (answers, keys) in answers.as_chunks_mut::<UNROLLED>().0.iter_mut().zip(groups) {
                (0..UNROLLED).for_each(|index| answers[index] = test(&keys[index]).into());
            }
            for (answer, key) in answers[groups.len() * UNROLLED..].iter_mut().zip(rest) {
                *answer = test(key).into();
            }
        }
        let bits = |&part| u8x16::from_array(part).simd_eq(u8x16::splat(1)).to_bitmask();
        answers
            .as_chunks()
            .0
            .iter()
            .rev()
            .fold(0, |marks, part| marks << 16 | u64::from(bits(part)))
    }
}

/// Which rows a search wants.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    /// Every one, not only the first.
    pub all: bool,
    /// Those that do not match.
    pub negate: bool,
}

/// What a search needs to know of a block.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Want {
    All,
    FirstHit,
    FirstMiss,
}

impl Scope {
    #[inline(always)]
    pub(crate) fn want(self) -> Want {
        match self {
            Scope { all: true, .. } => Want::All,
            Scope { negate: true, .. } => Want::FirstMiss,
            Scope { .. } => Want::FirstHit,
        }
    }

    /// Whether a search that has found `hits` need go no further.
    #[inline(always)]
    pub fn is_met_by(self, hits: &Hits) -> bool {
        !self.all && !hits.is_empty()
    }
}

/// A search of the keys of consecutive rows, which adds the rows that it wants to `hits`.
pub struct Scan<'a, V: Values> {
    pub keys: &'a [V::Value],
    pub first_row: usize,
    pub scope: Scope,
    pub reading: Reading,
    pub hits: &'a mut Hits,
    /// About how many keys of the right length a search for an equal text has met. It has read no other's text.
    pub texts_read: usize,
}

impl<'a, V: Values> Scan<'a, V> {
    #[inline(always)]
    pub fn new(keys: &'a [V::Value], first_row: usize, scope: Scope, hits: &'a mut Hits) -> Self {
        Scan { keys, first_row, scope, reading: Reading::Plain, hits, texts_read: 0 }
    }

    #[inline(never)]
    pub fn texts(&mut self, test: impl Fn(&[u8]) -> bool) -> Result<(), V::Error> {
        let reader = &mut TextReader::<V>::new(self.reading);
        self.each::<true>(
            #[inline(always)]
            move |key| Ok(test(reader.text(key))),
        )
    }

    /// `TEXT` says whether the test reads the keys' text. Like the others this is out of line, so
    /// that each matcher's loop has the registers to itself.
    #[inline(never)]
    pub fn values<const TEXT: bool>(
        &mut self,
        test: impl FnMut(&V::Value) -> Result<bool, V::Error>,
    ) -> Result<(), V::Error> {
        self.each::<TEXT>(test)
    }

    /// Tests no key beyond the last one that the search needs, since that might be an error.
    #[inline(always)]
    fn each<const TEXT: bool>(
        &mut self,
        mut test: impl FnMut(&V::Value) -> Result<bool, V::Error>,
    ) -> Result<(), V::Error> {
        self.by_block(
            #[inline(always)]
            |block, want| {
                if want == Want::All {
                    return block.mask::<TEXT>(
                        #[inline(always)]
                        |key| test(key),
                    );
                }
                let stops_on = want == Want::FirstHit;
                let stop = block.position::<TEXT>(
                    #[inline(always)]
                    |_, key| Ok(test(key)? == stops_on),
                )?;
                // Every key before the stop has given the other answer.
                let without_stop = if stops_on { 0 } else { u64::MAX };
                Ok(stop.map_or(without_stop, |index| without_stop ^ (1 << index)))
            },
        )
    }

    /// `matches` gives a block's matches as bits. Unless all are wanted, the bits after the first key
    /// that is wanted do not count.
    #[inline(always)]
    pub(crate) fn by_block(
        &mut self,
        mut matches: impl FnMut(Block<V>, Want) -> Result<u64, V::Error>,
    ) -> Result<(), V::Error> {
        let Scope { all, negate } = self.scope;
        let mut rest = self.keys;
        let mut first_row = self.first_row;
        let is_of_long_list = first_row + rest.len() > CACHED_KEYS;
        // Short blocks first, so that an early hit stays cheap. A long list's first keys come by themselves.
        let mut size = if all || rest.len() > 2 * BLOCK { BLOCK } else { BLOCK / 4 };
        while !rest.is_empty() {
            let extended = rest.first_chunk().filter(|_| size == BLOCK);
            let (keys, later) = rest.split_at(size.min(rest.len()));
            let matching = matches(Block { keys, extended, is_of_long_list }, self.scope.want())?;
            let in_block = u64::MAX >> (BLOCK - keys.len());
            let wanted = if negate { !matching & in_block } else { matching };
            if wanted != 0 {
                if !all {
                    let lowest_bit = wanted & wanted.wrapping_neg();
                    self.hits.push_mask(first_row, lowest_bit);
                    break;
                }
                self.hits.push_mask(first_row, wanted);
            }
            rest = later;
            first_row += size;
            size = BLOCK.min(2 * size);
        }
        Ok(())
    }
}
