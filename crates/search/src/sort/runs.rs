//! Keeping the sorted run at the start of a list, as after a sort and a few appends.

use super::Arrangement;
use crate::values::{Memory, NoMemory};
use std::cmp::Ordering;
use std::ops::Range;

/// Sorts so many `rows`. `compare` is a true order, and `sort_rest` gives
/// the positions of the rows in a range, as `arrangement` wants them.
#[inline(always)]
pub(super) fn sort<H: Memory>(
    rows: usize,
    arrangement: Arrangement,
    compare: impl Fn(u32, u32) -> Ordering,
    sort_rest: impl FnOnce(Range<u32>) -> Result<Vec<u32>, NoMemory>,
) -> Result<Vec<u32>, NoMemory> {
    let rows = super::countable(rows)?;
    let compare = |left, right| arrangement.directed(compare(left, right));
    let mut run = H::with_room(rows as usize)?;
    if rows == 0 {
        return Ok(run);
    }
    let mut end = 1;
    while end < rows {
        match compare(end - 1, end) {
            Ordering::Greater => break,
            Ordering::Equal if arrangement.unique => {}
            _ => run.push(end - 1),
        }
        end += 1;
    }
    run.push(end - 1);
    if end == rows {
        return Ok(run);
    }
    if end < rows / 2 {
        drop(run);
        return sort_rest(0..rows);
    }
    let rest = sort_rest(end..rows)?;
    insert::<H>(&run, &rest, arrangement.unique, compare)
}

/// Merges a sorted `run` with the fewer sorted rows that came `later`.
fn insert<H: Memory>(
    mut run: &[u32],
    later: &[u32],
    is_unique: bool,
    compare: impl Fn(u32, u32) -> Ordering,
) -> Result<Vec<u32>, NoMemory> {
    let mut merged = H::with_room(run.len() + later.len())?;
    // Each row is sought in strides of the mean gap, and then by bisection within one.
    let stride = run.len().div_ceil(later.len().max(1));
    for &row in later {
        let goes_before = |&earlier: &u32| compare(earlier, row).is_le();
        let mut count = 0;
        while run.get(count + stride - 1).is_some_and(goes_before) {
            count += stride;
        }
        let window = &run[count..run.len().min(count + stride - 1)];
        count += window.partition_point(goes_before);

        let (before, after) = run.split_at(count);
        merged.extend_from_slice(before);
        if is_unique && before.last().is_some_and(|&last| compare(last, row).is_eq()) {
            merged.pop();
        }
        merged.push(row);
        run = after;
    }
    merged.extend_from_slice(run);
    Ok(merged)
}
