//! What a search earns for a list's [budget](super::budget), and what each step costs. This knows nothing of Tcl,
//! nor of how to index.
//!
//! Both follow what is read. A scan earns for each row that it passes, and more for each text that it has to read.
//! An index costs for each byte that the elements weigh. A search earns only a part of what it saves, so that the
//! program keeps a gain even if it stops just after an index is built. `bench/grid` shows whether that holds.

use super::budget::Units;
use super::splice::Splice;
use rustlist_search::Clue;

/// Shorter lists are scanned sooner than they are looked up.
pub const MIN_LENGTH: usize = 128;

/// Comparing a shorter list with its snapshot costs less than making sure that an edit may be announced.
pub const WORTH_ANNOUNCING: usize = 1024;

/// Rows that are scanned before a list is counted, so that an early hit costs nothing extra.
pub const HEAD_ROWS: usize = 64;

/// Indexing one element that an edit has brought.
const INDEXING: Units = 24;
/// Indexing one element of an edited list, and keeping a reference to it.
pub const FOLLOWING: Units = 32;
/// Keeping a reference to one element.
const RETAINING: Units = 4;
/// The processor learns the branches of a scan of a shorter list.
const LEARNT_LENGTH: usize = 16_000;
const MISPREDICTING: Units = 8;
/// Weighing costs a unit for this many bytes.
const BYTES_PER_UNIT: usize = 8;
/// No element weighs less.
const LIGHTEST: usize = 48;
/// Comparing or moving this many addresses costs a unit.
pub const ADDRESSES_PER_UNIT: usize = 8;
/// Weighing one value inside an element. The first few are part of indexing it.
const WEIGHING: Units = 8;
const FREE_VISITS: usize = 8;

/// Linking one row into the hash index.
pub const LINKING: Units = 8;
/// That is worth it once the row's fingerprint has been scanned this often.
const SCANS_PER_LINK: usize = 8;

/// What a search has gone over.
#[derive(Clone, Copy)]
pub struct Reads {
    pub rows: usize,
    /// Those keys that have the length of the sought text.
    pub texts: usize,
    /// Whether a key is inside its row.
    pub is_nested: bool,
}

/// What a scan earns, in a list of `length` rows.
#[inline]
pub fn scan_earnings(clue: &Clue, length: usize, reads: Reads) -> Units {
    let Reads { rows, texts, is_nested } = reads;
    let for_text = match clue {
        // The built-in tries such a pattern at each character.
        Clue::Pieces { is_anchored: false, .. } => return 18 * rows,
        Clue::CaselessText(_) => 8,
        _ => 2,
    };
    let for_rows =
        rows * (1 + usize::from(matches!(clue, Clue::Pieces { .. })) + 2 * usize::from(is_nested));
    let for_texts = texts * for_text;
    // Where only some keys have the sought length, the built-in mispredicts which.
    let for_all = for_rows + for_texts + texts.min(rows - texts) * MISPREDICTING;
    match (length, clue) {
        // The built-in is quick on a list that stays in the processor's nearer caches, and learns its branches.
        (..4_000, Clue::Integer(_) | Clue::Real(_)) => for_rows / 3,
        (..4_000, Clue::Text(_)) => for_rows / 2,
        (..LEARNT_LENGTH, _) => (for_rows + for_texts) / 2,
        (..64_000, _) => for_rows + for_texts,
        (..500_000, _) => 2 * for_all,
        // Beyond the last cache our scan waits for memory too, and so does building.
        _ => for_all / 2,
    }
}

/// What a scan's earnings come to if the list keeps changing, so that the built-in cannot learn its branches.
pub fn while_edited(earnings: Units, length: usize) -> Units {
    if length < LEARNT_LENGTH { 2 * earnings } else { earnings }
}

/// What an index earns that lets a search pass over so many rows.
#[inline]
pub fn index_earnings(clue: &Clue, is_nested: bool, rows: usize) -> Units {
    let for_row = match clue {
        Clue::Pieces { is_anchored: false, .. } => 18,
        Clue::Pieces { .. } => 4,
        Clue::Text(_) | Clue::CaselessText(_) => 3,
        Clue::Integer(_) | Clue::Real(_) => 2,
    };
    rows * (for_row + if is_nested { 4 } else { 0 })
}

/// What an index has to do with each key.
#[derive(Clone, Copy)]
pub enum Preparation {
    Hashing,
    /// Lowering ASCII letters, and then hashing or packing. To make sure of a real costs about as much.
    Lowering,
    /// Decoding and lowering text beyond ASCII, which goes a character at a time.
    Respelling,
}

#[inline]
pub fn weighing_cost(bytes: usize) -> Units {
    bytes / BYTES_PER_UNIT
}

/// For elements that weigh `bytes`, and have been weighed.
#[inline]
pub fn indexing_cost(preparation: Preparation, bytes: usize) -> Units {
    let weighings = match preparation {
        Preparation::Hashing => 1,
        Preparation::Lowering => 3,
        Preparation::Respelling => 12,
    };
    weighings * weighing_cost(bytes)
}

/// The price of a list's first index.
#[inline]
pub fn price(preparation: Preparation, bytes: usize) -> Units {
    weighing_cost(bytes) + indexing_cost(preparation, bytes)
}

/// What no list of `length` can be indexed for less than.
pub fn least_price(length: usize) -> Units {
    price(Preparation::Hashing, length * LIGHTEST)
}

/// What building leaves in the budget, for following the next edits.
#[inline]
pub fn reserve(length: usize) -> Units {
    2 * length
}

/// What has to be saved before an index of this `price` is begun. A long list's is built in portions, and the
/// searches earn the later ones as they go.
pub fn deposit(price: Units, length: usize) -> Units {
    price / length.div_ceil(portion(length)).max(1) + reserve(length)
}

pub fn snapshot_cost(length: usize) -> Units {
    length * RETAINING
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

/// How many elements one search indexes at most. Sharing a long list among four searches keeps each about
/// as fast as the built-in's.
pub fn portion(length: usize) -> usize {
    length.div_ceil(4).max(1 << 13)
}

/// Whether to hash `rows` fingerprints, when this many have been scanned for want of that.
#[inline]
pub fn is_worth_hashing(scanned: usize, rows: usize) -> bool {
    scanned > SCANS_PER_LINK * rows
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

    #[test]
    fn a_scan_that_rejects_by_length_earns_less_than_one_that_reads_the_texts() {
        let earned = |texts| {
            let reads = Reads { rows: 50_000, texts, is_nested: false };
            scan_earnings(&Clue::CaselessText(b"a"), 50_000, reads)
        };
        assert!(0 < earned(0) && 4 * earned(0) < earned(50_000));
    }

    #[test]
    fn four_searches_index_any_list_and_one_a_short_list() {
        assert!([1, 8193, 100_001].iter().all(|&length| 4 * portion(length) >= length));
        assert!(portion(5000) >= 5000);
    }

    #[test]
    fn heavy_elements_cost_more() {
        let price_of = |bytes_each: usize| price(Preparation::Hashing, 1000 * bytes_each);
        assert_eq!(price_of(LIGHTEST), least_price(1000));
        assert!(price_of(100_000) > 100 * price_of(100));
        assert_eq!((surcharge(1, 100), surcharge(1, 1 << 20) > 0), (0, true));
    }

    #[test]
    fn a_broken_hold_makes_the_next_wait_longer() {
        assert!(HoldDelay::default().has_passed(3200, 100));
        assert!(!HoldDelay::default().after_broken_hold().has_passed(3200, 100));
    }
}
