//! The linear search loops, monomorphised over each matcher.
//!
//! A first search mostly waits for memory, so each step prefetches a later key.

use super::Hits;
use super::literal::{Landmark, Literal};
use super::values::{Reading, TextReader, Values};

/// Keys are taken in blocks of one bit each.
const BLOCK: usize = 64;
/// How many keys ahead a key is prefetched. Its text, which it points to, is half as far.
const LEAD: usize = 64;
/// If so many keys of a block have a literal's landmark and yet differ, another is chosen.
const MOST_FALSE_MARKS: usize = 4;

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

    /// A bit for each key that may be `sought`, which is the text of `number`, by its length. Also counts them.
    #[inline(always)]
    fn mark_by_length(&self, sought: &[u8], number: Option<i64>) -> Result<(u64, usize), V::Error> {
        let mut marks = 0u64;
        let mut count = 0;
        self.position::<false>(
            #[inline(always)]
            |index, key| {
                let fits = match V::known_text(key) {
                    Some(text) => text.len() == sought.len(),
                    None => may_be::<V>(key, number),
                };
                if fits {
                    // Keeps this a branch, which is seldom taken.
                    std::hint::black_box(());
                    marks |= 1 << index;
                    count += 1;
                }
                Ok(false)
            },
        )?;
        Ok((marks, count))
    }

    /// As [`Block::mark_by_length`], where so many keys fit that a branch on the length would often be
    /// mispredicted. Of those it marks the ones whose text passes `test`, and counts all.
    #[inline(always)]
    fn mark_by_text(
        &self,
        sought: &[u8],
        number: Option<i64>,
        test: impl Fn(&[u8]) -> bool,
    ) -> Result<(u64, usize), V::Error> {
        let mut count = 0;
        let marks = self.mask::<false>(
            #[inline(always)]
            |key| {
                let Some(text) = V::known_text(key) else { return Ok(may_be::<V>(key, number)) };
                let fits = text.len() == sought.len();
                count += usize::from(fits);
                Ok(fits & test(V::text_or(key, sought)))
            },
        )?;
        Ok((marks, count))
    }
}

/// Whether a key that has no text yet may get that of `number`. This spares other integers theirs.
#[inline(always)]
fn may_be<V: Values>(key: &V::Value, number: Option<i64>) -> bool {
    V::known_integer(key).is_none_or(|own| Some(own) == number)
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
    /// How many keys of the right length a search for an equal text has met. It has read no other's text.
    pub texts_read: usize,
}

impl<'a, V: Values> Scan<'a, V> {
    #[inline(always)]
    pub fn new(keys: &'a [V::Value], first_row: usize, scope: Scope, hits: &'a mut Hits) -> Self {
        Scan { keys, first_row, scope, reading: Reading::Plain, hits, texts_read: 0 }
    }

    /// With `NOCASE`, ASCII letters match in either case.
    #[inline(never)]
    pub fn equal_to<const NOCASE: bool>(&mut self, text: &[u8]) -> Result<(), V::Error> {
        let literal = Literal::new(text, NOCASE);
        // The loops below give a text to each key up to one that is equal.
        if self.scope.want() == Want::FirstMiss || self.reading != Reading::Plain {
            return self.texts(|key| literal.equals(key));
        }
        let number = literal.as_integer();
        let mut landmark = Landmark::of(&literal, usize::MAX);
        let mut is_mixed = false;
        let mut texts_read = 0;
        self.by_block(
            #[inline(always)]
            |block, want| {
                let (mut marks, fitting) = match (is_mixed, landmark) {
                    (false, _) => block.mark_by_length(text, number)?,
                    (true, Some(mark)) => block.mark_by_text(text, number, |it| mark.is_in(it))?,
                    (true, None) => {
                        block.mark_by_text(text, number, |it| literal.has_ends_of(it))?
                    }
                };
                let mut matching = 0;
                let mut false_marks = 0;
                while marks != 0 {
                    let index = marks.trailing_zeros() as usize;
                    let key = V::text(&block.keys[index]);
                    if literal.equals(key) {
                        matching |= 1 << index;
                        if want == Want::FirstHit {
                            break;
                        }
                    } else {
                        false_marks += 1;
                        if is_mixed && false_marks == MOST_FALSE_MARKS {
                            landmark = Landmark::of(&literal, literal.departure(key));
                        }
                    }
                    marks &= marks - 1;
                }
                is_mixed = fitting > block.keys.len() / 32;
                texts_read += fitting;
                Ok(matching)
            },
        )?;
        self.texts_read = texts_read;
        Ok(())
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
