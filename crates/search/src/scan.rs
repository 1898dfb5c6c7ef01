//! The linear search loops, monomorphised over each matcher.
//!
//! A first search mostly waits for memory, so each step prefetches a later key.

use super::Hits;
use super::literal::Literal;
use super::values::{Reading, TextReader, Values};

/// Keys are taken in blocks of one bit each.
const BLOCK: usize = 64;
/// How many keys ahead a key is prefetched. Its text, which it points to, is half as far.
const LEAD: usize = 64;

/// Consecutive keys, at most [`BLOCK`], with later ones to prefetch.
struct Block<'a, V: Values> {
    keys: &'a [V::Value],
    /// Those keys and [`LEAD`] more, if the block is a full one and there are that many.
    extended: Option<&'a [V::Value; BLOCK + LEAD]>,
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
enum Want {
    All,
    FirstHit,
    FirstMiss,
}

impl Scope {
    #[inline(always)]
    fn want(self) -> Want {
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
}

impl<V: Values> Scan<'_, V> {
    /// With `NOCASE`, ASCII letters match in either case.
    #[inline(never)]
    pub fn equal_to<const NOCASE: bool>(&mut self, text: &[u8]) -> Result<(), V::Error> {
        let literal = Literal::new(text, NOCASE);
        // The loops below give a text to each key up to one that is equal.
        if self.scope.want() == Want::FirstMiss || self.reading != Reading::Plain {
            return self.texts(|key| literal.equals(key));
        }
        let fits = |key: &V::Value| V::may_have_length(key, text.len());
        let mut is_mixed = false;
        self.by_block(
            #[inline(always)]
            |block, want| {
                let mut matching = 0;
                let mut fitting = 0;
                if is_mixed {
                    // A branch on the length would often be mispredicted, so one loop marks the
                    // keys that fit and another compares those. Each keeps many loads in flight.
                    let mut marks = block.mask::<false>(|key| {
                        V::prefetch_text(key);
                        Ok(fits(key))
                    })?;
                    while marks != 0 {
                        let index = marks.trailing_zeros() as usize;
                        if literal.equals(V::text(&block.keys[index])) {
                            matching |= 1 << index;
                            if want == Want::FirstHit {
                                break;
                            }
                        }
                        marks &= marks - 1;
                        fitting += 1;
                    }
                } else {
                    block.position::<false>(
                        #[inline(always)]
                        |index, key| {
                            if !fits(key) {
                                return Ok(false);
                            }
                            let is_equal = literal.equals(V::text(key));
                            matching |= u64::from(is_equal) << index;
                            fitting += 1;
                            Ok(is_equal && want == Want::FirstHit)
                        },
                    )?;
                }
                is_mixed = fitting > block.keys.len() / 16;
                Ok(matching)
            },
        )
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
    fn by_block(
        &mut self,
        mut matches: impl FnMut(Block<V>, Want) -> Result<u64, V::Error>,
    ) -> Result<(), V::Error> {
        let Scope { all, negate } = self.scope;
        let mut rest = self.keys;
        let mut first_row = self.first_row;
        // Short blocks first, so that an early hit stays cheap.
        let mut size = BLOCK / 4;
        while !rest.is_empty() {
            let extended = rest.first_chunk().filter(|_| size == BLOCK);
            let (keys, later) = rest.split_at(size.min(rest.len()));
            let matching = matches(Block { keys, extended }, self.scope.want())?;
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
