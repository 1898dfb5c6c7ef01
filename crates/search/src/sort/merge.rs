//! A merge sort that makes the host's comparisons, in the host's order.
//!
//! Where the order is not a true one, the result depends on both. The rows are taken one by one, and
//! two runs of the same number of rows are merged as soon as there are two. What is left at the end is
//! merged from the last run backwards. The caller makes each comparison, so it may run a script for that.

use super::Arrangement;
use crate::values::{Memory, NoMemory};
use std::cmp::Ordering;

/// Where a run ends.
const END: u32 = u32::MAX;
/// There is a run for each bit of the number of rows taken, and one for the latest row.
const MAX_RUNS: usize = u32::BITS as usize + 1;

pub struct Merge {
    /// For each row, the next in its run. One more link leads to the first row of the run being made.
    links: Vec<u32>,
    rows: u32,
    taken: u32,
    dropped: u32,
    is_unique: bool,
    /// The first rows of the runs that wait, of which there are `waiting`.
    runs: [u32; MAX_RUNS],
    waiting: usize,
    /// How many merges come before the next row is taken.
    merges_due: u32,
    /// The first rows of the two runs being merged, and the last link of the run being made.
    left: u32,
    right: u32,
    tail: u32,
}

impl Merge {
    /// With `is_unique`, the earlier of two equal rows is dropped.
    #[inline(always)]
    pub fn new<H: Memory>(rows: usize, is_unique: bool) -> Result<Merge, NoMemory> {
        let rows = super::countable(rows)?;
        let mut links = H::with_room(rows as usize + 1)?;
        links.resize(rows as usize + 1, END);
        let mut merge = Merge {
            links,
            rows,
            taken: 0,
            dropped: 0,
            is_unique,
            runs: [END; MAX_RUNS],
            waiting: 0,
            merges_due: 0,
            left: END,
            right: END,
            tail: rows,
        };
        merge.begin_next();
        Ok(merge)
    }

    /// How many rows have been taken so far. The host reads each key as it takes the row.
    pub fn rows_taken(&self) -> usize {
        self.taken as usize
    }

    /// The two rows to be compared now; `None` once the sort is done.
    #[inline(always)]
    pub fn pair(&self) -> Option<(usize, usize)> {
        (self.left != END).then_some((self.left as usize, self.right as usize))
    }

    /// Goes on, now that the first of the [`Merge::pair`] is known to have this `order` to the second.
    #[inline(always)]
    pub fn advance(&mut self, order: Ordering) {
        let links = self.links.as_mut_slice();
        let drops_left = self.is_unique && order.is_eq();
        if drops_left {
            self.dropped += 1;
            self.left = links[self.left as usize];
        }
        let row;
        if drops_left || order.is_gt() {
            row = self.right;
            self.right = links[row as usize];
        } else {
            row = self.left;
            self.left = links[row as usize];
        }
        links[self.tail as usize] = row;
        self.tail = row;
        if self.left == END || self.right == END {
            links[row as usize] = self.left.min(self.right);
            let first = links[self.rows as usize];
            self.push_run(first);
            self.begin_next();
        }
    }

    #[inline(always)]
    fn begin_next(&mut self) {
        while self.merges_due == 0 {
            if self.taken < self.rows {
                self.push_run(self.taken);
                self.merges_due = self.taken.trailing_ones();
                self.taken += 1;
            } else if self.waiting > 1 {
                self.merges_due = 1;
            } else {
                self.left = END;
                return;
            }
        }
        self.merges_due -= 1;
        self.waiting -= 2;
        self.left = self.runs[self.waiting];
        self.right = self.runs[self.waiting + 1];
        self.tail = self.rows;
    }

    #[inline(always)]
    fn push_run(&mut self, first: u32) {
        self.runs[self.waiting] = first;
        self.waiting += 1;
    }

    /// The rows in their order, once the sort is done.
    #[inline(always)]
    pub fn positions(&self) -> impl ExactSizeIterator<Item = usize> {
        let mut next = self.runs[0];
        (self.dropped..self.rows).map(move |_| {
            let row = next as usize;
            next = self.links[row];
            row
        })
    }
}

/// Sorts so many `rows` with a `compare` that runs no script.
pub(super) fn sort<H: Memory>(
    rows: usize,
    arrangement: Arrangement,
    mut compare: impl FnMut(usize, usize) -> Ordering,
) -> Result<Vec<u32>, NoMemory> {
    let mut merge = Merge::new::<H>(rows, arrangement.unique)?;
    while let Some((left, right)) = merge.pair() {
        merge.advance(arrangement.directed(compare(left, right)));
    }
    let mut positions = H::with_room(rows)?;
    positions.extend(merge.positions().map(|row| row as u32));
    Ok(positions)
}
