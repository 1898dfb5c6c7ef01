//! The rows that a search has found, at about one bit each.

use super::values::NoMemory;
use std::ops::Range;

/// The row `first + n` for each bit `n` of `mask`.
#[derive(Clone, Copy, Default)]
struct RowMask {
    first: usize,
    mask: u64,
}

/// Ascending rows, as a mask for each stretch of 64 that has any.
#[derive(Default)]
pub struct Hits {
    /// Apart from the others, so that a short list's hits need no allocation. Empty only if all is.
    leading: RowMask,
    others: Vec<RowMask>,
    is_incomplete: bool,
}

impl Hits {
    /// Adds `first + n` for each bit `n` of `mask`. `first` comes after all rows so far.
    #[inline(always)]
    pub fn push_mask(&mut self, first: usize, mask: u64) {
        if self.is_empty() {
            self.leading = RowMask { first, mask };
        } else if mask != 0 {
            self.push_another(first, mask);
        }
    }

    fn push_another(&mut self, first: usize, mask: u64) {
        let last = self.others.last_mut().unwrap_or(&mut self.leading);
        let distance = first - last.first;
        if distance <= mask.leading_zeros() as usize {
            last.mask |= mask << distance;
        } else if !self.is_incomplete && self.others.try_reserve(1).is_ok() {
            self.others.push(RowMask { first, mask });
        } else {
            self.is_incomplete = true;
        }
    }

    /// Fails if a row has been left out for want of memory. The first never is.
    #[inline(always)]
    pub fn check_complete(&self) -> Result<(), NoMemory> {
        if self.is_incomplete { Err(NoMemory) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn push(&mut self, row: usize) {
        self.push_mask(row, 1);
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.leading.mask == 0
    }

    #[inline(always)]
    pub fn first(&self) -> Option<usize> {
        let RowMask { first, mask } = self.leading;
        (mask != 0).then(|| first + mask.trailing_zeros() as usize)
    }

    fn stretches(&self) -> impl Iterator<Item = RowMask> {
        [self.leading].into_iter().chain(self.others.iter().copied())
    }

    pub fn count(&self) -> usize {
        self.stretches().map(|stretch| stretch.mask.count_ones() as usize).sum()
    }

    /// The rows below `end` that are not among these.
    pub fn complement(&self, end: usize) -> Hits {
        let mut rest = Hits { is_incomplete: self.is_incomplete, ..Hits::default() };
        let mut next = 0;
        for RowMask { first, mask } in self.stretches().filter(|stretch| stretch.mask != 0) {
            // The next stretch may begin right after this one's last row.
            let up_to_last = u64::MAX >> mask.leading_zeros();
            rest.push_range(next..first);
            rest.push_mask(first, !mask & up_to_last);
            next = first + up_to_last.count_ones() as usize;
        }
        rest.push_range(next..end);
        rest
    }

    fn push_range(&mut self, rows: Range<usize>) {
        for first in rows.clone().step_by(64) {
            self.push_mask(first, u64::MAX >> 64usize.saturating_sub(rows.end - first));
        }
    }

    /// Visits the rows in runs of consecutive ones.
    #[inline(always)]
    pub fn try_for_each_run<E>(
        &self,
        mut visit: impl FnMut(Range<usize>) -> Result<(), E>,
    ) -> Result<(), E> {
        for RowMask { first, mut mask } in self.stretches() {
            while mask != 0 {
                // The carry clears the lowest run of bits, and lands on the bit after it.
                let carried = mask.wrapping_add(mask & mask.wrapping_neg());
                let start = first + mask.trailing_zeros() as usize;
                let end = first + carried.trailing_zeros() as usize;
                visit(start..end)?;
                mask &= carried;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn try_for_each<E>(&self, mut visit: impl FnMut(usize) -> Result<(), E>) -> Result<(), E> {
        for RowMask { first, mut mask } in self.stretches() {
            while mask != 0 {
                visit(first + mask.trailing_zeros() as usize)?;
                mask &= mask - 1;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn gives_back_the_rows_put_in_or_the_others(
            stretches in prop::collection::vec((0..80usize, prop_oneof![Just(0), Just(1), Just(u64::MAX), any::<u64>()]), 0..8),
            spare in 0..150usize,
        ) {
            let mut hits = Hits::default();
            let mut expected = Vec::new();
            let mut first = 0;
            for (gap, mask) in stretches {
                first = gap + expected.last().map_or(first, |&last: &usize| first.max(last + 1));
                hits.push_mask(first, mask);
                expected.extend((0..64).filter(|bit| mask >> bit & 1 == 1).map(|bit| first + bit));
            }
            let mut rows = Vec::new();
            hits.try_for_each(|row| { rows.push(row); Ok::<(), ()>(()) }).unwrap();
            prop_assert_eq!((hits.first(), hits.count()), (expected.first().copied(), expected.len()));
            prop_assert_eq!(&rows, &expected);
            rows.clear();
            hits.try_for_each_run(|run| { rows.extend(run); Ok::<(), ()>(()) }).unwrap();
            prop_assert_eq!(&rows, &expected);
            rows.clear();
            let end = expected.last().map_or(0, |last| last + 1) + spare;
            hits.complement(end).try_for_each(|row| { rows.push(row); Ok::<(), ()>(()) }).unwrap();
            prop_assert_eq!(rows, (0..end).filter(|row| !expected.contains(row)).collect::<Vec<_>>());
        }
    }
}
