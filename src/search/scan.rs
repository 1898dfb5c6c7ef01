//! The linear search loops, monomorphised over each matcher.

use super::Hits;
use super::host::Host;
use super::literal::Literal;

/// Keys are taken in blocks of one bit each.
const BLOCK: usize = 64;

/// Which rows a search wants.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    /// Every one, not only the first.
    pub all: bool,
    /// Those that do not match.
    pub negate: bool,
}

impl Scope {
    /// Whether a search that has found `hits` need go no further.
    #[inline(always)]
    pub fn is_met_by(self, hits: &Hits) -> bool {
        !self.all && !hits.is_empty()
    }
}

/// A search of the keys of consecutive rows, which adds the rows that it wants to `hits`.
pub struct Scan<'a, H: Host> {
    pub host: H,
    pub keys: &'a [H::Value],
    pub first_row: usize,
    pub scope: Scope,
    pub hits: &'a mut Hits,
}

impl<H: Host> Scan<'_, H> {
    /// With `NOCASE`, ASCII letters match in either case.
    #[inline(never)]
    pub fn equal_to<const NOCASE: bool>(&mut self, text: &[u8]) -> Result<(), H::Error> {
        let literal = Literal::new(text, NOCASE);
        let fits = |key: &H::Value| H::may_have_length(key, text.len());
        let mut is_mixed = false;
        self.by_block::<false>(
            #[inline(always)]
            |block, sought| {
                let (mut matching, mut fitting) = (0, 0);
                // Returns whether the block is done with.
                let mut compare = |index: usize| {
                    fitting += 1;
                    let is_equal = literal.equals(H::text(&block[index]));
                    matching |= u64::from(is_equal) << index;
                    is_equal && sought == Some(true)
                };
                if is_mixed {
                    // A branch on the length would often be mispredicted, so one loop marks the
                    // keys that fit and another compares those. Each keeps many loads in flight.
                    let marks =
                        block.iter().fold(0u64, |marks, key| 2 * marks + u64::from(fits(key)));
                    let mut marks = marks.reverse_bits() >> (BLOCK - block.len());
                    while marks != 0 && !compare(marks.trailing_zeros() as usize) {
                        marks &= marks - 1;
                    }
                } else {
                    block.iter().enumerate().any(|(index, key)| fits(key) && compare(index));
                }
                is_mixed = fitting > block.len() / 16;
                Ok(matching)
            },
        )
    }

    #[inline(never)]
    pub fn texts(&mut self, test: impl Fn(&[u8]) -> bool) -> Result<(), H::Error> {
        self.each::<true>(
            #[inline(always)]
            move |key| Ok(test(H::text(key))),
        )
    }

    /// `TEXT` says whether the test reads the keys' text. Like the others this is out of line, so
    /// that each matcher's loop has the registers to itself.
    #[inline(never)]
    pub fn values<const TEXT: bool>(
        &mut self,
        test: impl FnMut(&H::Value) -> Result<bool, H::Error>,
    ) -> Result<(), H::Error> {
        self.each::<TEXT>(test)
    }

    /// Tests no key beyond the last one that the search needs, since that might be an error.
    #[inline(always)]
    fn each<const TEXT: bool>(
        &mut self,
        mut test: impl FnMut(&H::Value) -> Result<bool, H::Error>,
    ) -> Result<(), H::Error> {
        self.by_block::<TEXT>(
            #[inline(always)]
            |block, sought| {
                let Some(sought) = sought else {
                    // Gathering bits takes no branch, however the matches fall.
                    let mut mask = 0u64;
                    for key in block {
                        mask = 2 * mask + u64::from(test(key)?);
                    }
                    return Ok(mask.reverse_bits() >> (BLOCK - block.len()));
                };
                let none_found = if sought { 0 } else { u64::MAX };
                for (index, key) in block.iter().enumerate() {
                    if test(key)? == sought {
                        return Ok(none_found ^ 1 << index);
                    }
                }
                Ok(none_found)
            },
        )
    }

    /// `matches` gives a block's matches as bits. If it is told that an answer is sought, the bits
    /// after the first key that gives it do not count.
    #[inline(always)]
    fn by_block<const TEXT: bool>(
        &mut self,
        mut matches: impl FnMut(&[H::Value], Option<bool>) -> Result<u64, H::Error>,
    ) -> Result<(), H::Error> {
        let (Scope { all, negate }, mut rest, mut first_row) =
            (self.scope, self.keys, self.first_row);
        // Short blocks first, so that an early hit stays cheap.
        let mut size = BLOCK / 4;
        while !rest.is_empty() {
            let block;
            (block, rest) = rest.split_at(size.min(rest.len()));
            let matching = matches(block, (!all).then_some(!negate))?;
            let wanted =
                if negate { !matching & u64::MAX >> (BLOCK - block.len()) } else { matching };
            if wanted != 0 {
                self.hits.push_mask(
                    first_row,
                    if all { wanted } else { wanted & wanted.wrapping_neg() },
                );
                if !all {
                    break;
                }
            }
            if let Some(coming) = rest.first_chunk::<{ 2 * BLOCK }>() {
                if TEXT {
                    coming[BLOCK / 4..][..BLOCK].iter().for_each(H::prefetch_text);
                }
                coming[BLOCK..].iter().for_each(H::prefetch);
            }
            (first_row, size) = (first_row + size, BLOCK.min(2 * size));
        }
        Ok(())
    }
}
