//! When remembering, indexing and holding a list pay. This knows nothing of Tcl, nor of how to index.
//!
//! The rule is that a step is taken only when the scans so far have saved what it costs, so that no
//! script gets slower. Both are counted in units of roughly half a nanosecond.

use super::splice::Splice;
use rustlist_search::Clue;

pub type Units = usize;

/// Shorter lists are scanned sooner than they are looked up.
pub const MIN_LENGTH: usize = 128;

/// Comparing a shorter list with its snapshot costs less than making sure that an edit may be announced.
pub const WORTH_ANNOUNCING: usize = 1024;

/// Rows that are scanned before a list is counted, so that an early hit costs nothing extra.
pub const HEAD_ROWS: usize = 64;

/// Indexing one element.
pub const INDEXING: Units = 24;
/// Indexing one element of an edited list, and keeping a reference to it.
pub const FOLLOWING: Units = 32;
/// Indexing costs a unit for this many bytes of elements, if that comes to more.
const BYTES_PER_UNIT: usize = 8;
/// Comparing or moving this many addresses costs a unit.
pub const ADDRESSES_PER_UNIT: usize = 8;
/// Weighing one value inside an element. The first few are part of indexing it.
const WEIGHING: Units = 8;
const FREE_VISITS: usize = 8;

/// Linking a row into the hash index costs as much as scanning its fingerprint this often.
const SCANS_PER_LINK: usize = 16;
/// Each time that a step fails to pay, the next try waits twice as long, up to this many times.
const MAX_SETBACKS: u8 = 10;

/// What our scan saves over the built-in's on each row, with this clue, in a list of `length`.
#[inline]
pub fn saving(clue: &Clue, length: usize) -> Units {
    // A short list stays in the processor's cache, where the built-in is quick too.
    const LENGTH_PER_UNIT: usize = 1 << 13;
    let most = match clue {
        Clue::Pieces { is_anchored: false, .. } => return 18,
        Clue::Integer(_) | Clue::Real(_) => 2,
        Clue::Pieces { .. } => 4,
        Clue::Text(_) | Clue::CaselessText(_) => 12,
    };
    (length / LENGTH_PER_UNIT).clamp(1, most)
}

/// What scanning `rows` has saved towards an index. On a short list of numbers that is under a unit a row.
#[inline]
pub fn earnings(clue: &Clue, length: usize, rows: usize) -> Units {
    match (clue, saving(clue, length)) {
        (Clue::Integer(_) | Clue::Real(_), 1) => rows / 3,
        (_, saving) => rows * saving,
    }
}

/// The cost of an index over `length` elements that weigh `bytes`.
#[inline]
pub fn index_cost(length: usize, bytes: usize) -> Units {
    (length * INDEXING).max(bytes / BYTES_PER_UNIT)
}

/// The cost of remembering a list. One that is being edited needs a snapshot as well as an index.
pub fn remembering_cost(length: usize, is_edited: bool) -> Units {
    length * if is_edited { FOLLOWING } else { INDEXING }
}

/// What it costs one index to follow an announced edit that leaves a list of `length`.
#[inline]
pub fn upkeep(splice: Splice, length: usize) -> Units {
    // An insertion or a removal moves what the index has for each later row.
    let later = length - splice.at - splice.added;
    let moved = if splice.added == splice.removed { 0 } else { later };
    splice.added * INDEXING + moved / ADDRESSES_PER_UNIT
}

/// What new elements cost beyond what was paid for following them, if they are heavy.
#[inline]
pub fn surcharge(count: usize, bytes: usize) -> Units {
    (bytes / BYTES_PER_UNIT).saturating_sub(count * FOLLOWING)
}

/// How many values inside `count` elements may be weighed for `budget`.
#[inline]
pub fn visits(count: usize, budget: Units) -> usize {
    count * FREE_VISITS + budget / WEIGHING
}

/// How many elements one search indexes. Sharing a long list among four searches keeps each about
/// as fast as the built-in's, so that a script which stops early has lost nothing.
pub fn portion(length: usize) -> usize {
    length.div_ceil(4).max(1 << 13)
}

/// Whether to hash `rows` fingerprints, when this many have been scanned for want of that.
#[inline]
pub fn is_worth_hashing(scanned: usize, rows: usize) -> bool {
    scanned > SCANS_PER_LINK * rows
}

/// What scans have saved towards one step.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd, Eq, Ord)]
pub struct Savings {
    setbacks: u8,
    pub units: Units,
}

impl Savings {
    pub fn of(units: Units) -> Savings {
        Savings { setbacks: 0, units }
    }

    #[inline]
    pub fn cover(&self, cost: Units) -> bool {
        self.units >> self.setbacks >= cost
    }

    /// Starts afresh after the step was taken, or tried.
    pub fn settle(&mut self, has_paid: bool) {
        self.units = 0;
        self.setbacks = if has_paid { 0 } else { MAX_SETBACKS.min(self.setbacks + 1) };
    }
}

/// How many whole comparisons with no surprise a watched list needs before it is held. A hold makes
/// the next edit by a built-in command copy the list.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub struct HoldDelay(usize);

impl Default for HoldDelay {
    fn default() -> HoldDelay {
        HoldDelay(32)
    }
}

impl HoldDelay {
    pub fn after_broken_hold(self) -> HoldDelay {
        HoldDelay((4 * self.0).min(2048))
    }

    pub fn has_passed(self, compared: usize, length: usize) -> bool {
        compared >= self.0 * length
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scans_before_remembering(length: usize, mut savings: Savings, is_edited: bool) -> usize {
        let is_covered = |_: &usize| {
            savings.units += length * saving(&Clue::Text(b"a"), length);
            savings.cover(remembering_cost(length, is_edited))
        };
        (1..).find(is_covered).unwrap()
    }

    #[test]
    fn a_longer_list_is_remembered_sooner_but_never_after_one_scan() {
        let scans = [200, 20_000, 100_000, 10_000_000]
            .map(|length| scans_before_remembering(length, Savings::default(), false));
        assert_eq!(scans, [24, 12, 2, 2]);
    }

    #[test]
    fn an_edited_list_waits_longer() {
        assert_eq!(scans_before_remembering(200, Savings::default(), true), 32);
    }

    #[test]
    fn each_setback_doubles_the_wait_until_a_step_pays() {
        let mut savings = Savings::default();
        let mut wait_after = |has_paid| {
            savings.settle(has_paid);
            scans_before_remembering(200, savings, false)
        };
        assert_eq!([false, false, true].map(&mut wait_after), [48, 96, 24]);
        assert_eq!([false; 30].map(&mut wait_after)[29], 24 << MAX_SETBACKS);
    }

    #[test]
    fn four_searches_index_any_list_and_one_a_short_list() {
        assert!([1, 8193, 100_001].iter().all(|&length| 4 * portion(length) >= length));
        assert!(portion(5000) >= 5000);
    }

    #[test]
    fn heavy_elements_cost_more() {
        assert_eq!(index_cost(1000, 100_000), 1000 * INDEXING);
        assert!(index_cost(1000, 100_000_000) > 100 * index_cost(1000, 100_000));
        assert_eq!((surcharge(1, 100), surcharge(1, 1 << 20) > 0), (0, true));
    }

    #[test]
    fn a_broken_hold_makes_the_next_wait_longer() {
        assert!(HoldDelay::default().has_passed(3200, 100));
        assert!(!HoldDelay::default().after_broken_hold().has_passed(3200, 100));
    }
}
