//! Dropping copies of a text before a unique sort.
//!
//! The host's merge drops them as it goes, so it is quick on a list of few different texts.

use foldhash::HashSet;
use std::ops::Range;

/// With more different texts than one in so many rows, sorting them all is as quick.
const ROWS_PER_TEXT: usize = 8;
/// To hash a longer text could take more time than to sort it.
const LONGEST_HASHED: usize = 256;

/// Gives `keep` each of `rows`, but for some whose text comes again in a later one.
pub(super) fn thin_out(texts: &[&[u8]], mut rows: Range<u32>, mut keep: impl FnMut(u32)) {
    let most = rows.len() / ROWS_PER_TEXT;
    let mut seen = HashSet::default();
    if seen.try_reserve(most).is_ok() {
        while seen.len() < most
            && let Some(row) = rows.next_back()
        {
            let text = texts[row as usize];
            if text.len() > LONGEST_HASHED || seen.insert(text) {
                keep(row);
            }
        }
    }
    rows.for_each(keep);
}
