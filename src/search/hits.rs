//! The rows that a search has found, at about one bit each.

use smallvec::SmallVec;

/// Ascending rows, as a first row and a mask for each stretch of 64 that has any.
#[derive(Default)]
pub struct Hits(SmallVec<[(usize, u64); 4]>);

impl Hits {
    /// Adds `first + n` for each bit `n` of `mask`. These come after all rows so far.
    #[inline(always)]
    pub fn push_mask(&mut self, first: usize, mask: u64) {
        if mask != 0 {
            self.0.push((first, mask));
        }
    }

    #[inline(always)]
    pub fn push(&mut self, row: usize) {
        match self.0.last_mut() {
            Some((first, mask)) if row - *first < 64 => *mask |= 1 << (row - *first),
            _ => self.0.push((row, 1)),
        }
    }

    #[inline(always)]
    pub fn first(&self) -> Option<usize> {
        self.0.first().map(|&(first, mask)| first + mask.trailing_zeros() as usize)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|(_, mask)| mask.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub fn try_for_each<E>(&self, mut visit: impl FnMut(usize) -> Result<(), E>) -> Result<(), E> {
        for &(first, mut mask) in &self.0 {
            while mask != 0 {
                visit(first + mask.trailing_zeros() as usize)?;
                mask &= mask - 1;
            }
        }
        Ok(())
    }
}
