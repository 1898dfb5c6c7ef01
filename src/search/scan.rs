//! The linear search loop, monomorphised over each matcher.

use super::Hits;
use super::host::{Host, Rows};
use super::literal::Literal;
use std::ops::Range;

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
        !self.all && hits.first().is_some()
    }
}

pub struct Scan<'a, R> {
    pub rows: &'a R,
    pub range: Range<usize>,
    pub scope: Scope,
    pub hits: &'a mut Hits,
}

impl<R> Scan<'_, R> {
    #[inline(always)]
    pub fn equal_to<H: Host>(self, text: &[u8]) -> Result<(), H::Error>
    where
        R: Rows<H>,
    {
        let literal = Literal::new(text, false);
        self.texts(
            #[inline(always)]
            move |key| literal.equals(key),
        )
    }

    #[inline(always)]
    pub fn texts<H: Host>(self, test: impl Fn(&[u8]) -> bool) -> Result<(), H::Error>
    where
        R: Rows<H>,
    {
        self.values::<H, true>(
            #[inline(always)]
            move |key| Ok(test(H::text(key))),
        )
    }

    /// Out of line, so that each matcher's loop has the registers to itself.
    #[inline(never)]
    pub fn values<H: Host, const TEXT: bool>(
        self,
        mut test: impl FnMut(&H::Value) -> Result<bool, H::Error>,
    ) -> Result<(), H::Error>
    where
        R: Rows<H>,
    {
        let Scan { rows: &rows, range, scope, hits } = self;
        let mut first = range.start;
        while first < range.end {
            let end = range.end.min(first + 64);
            // Gathering bits takes no branch, however the matches fall.
            let mut mask = 0;
            for row in first..end {
                rows.prefetch(row, TEXT);
                let wanted = rows.with_key(row, &mut test)? != scope.negate;
                if wanted & !scope.all {
                    hits.push(row);
                    return Ok(());
                }
                mask |= u64::from(wanted) << (row - first);
            }
            hits.push_mask(first, mask);
            first = end;
        }
        Ok(())
    }
}
