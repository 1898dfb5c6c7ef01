//! Sorting by keys that are texts or numbers.
//!
//! A sort gives the positions of the rows in their new order, and is stable in either direction. A sorted run
//! at the start is kept (`runs.rs`). Rows with few different keys are counted (`repeats.rs`). Others are sorted by the
//! standard library, on integers that stand for the keys (`middling.rs`, `texts.rs`, `numbers.rs`).
//! Where the order is no true one, `merge.rs` does as the host does. `selection.rs` finds only the first few rows.
//!
//! A key is never made whole, since the built-in reads a long text only up to its first difference. Only the
//! tie-break of `-dictionary` can have cycles, so other text beyond ASCII is sorted by keys too.

mod collation;
mod key;
mod merge;
mod middling;
mod numbers;
mod repeats;
mod runs;
mod selection;
mod short;
mod texts;
mod window;

#[cfg(any(test, feature = "testing"))]
pub mod naive;
#[cfg(test)]
mod tests;

pub use collation::{Caseless, Collation, Dictionary, Plain};
pub use merge::Merge;
pub use numbers::{Number, sort_numbers};
pub use selection::Selection;
pub use short::{SHORT, ShortOrder, sort_few_numbers, sort_few_texts};
pub use texts::sort_texts;
pub use window::leading_bytes;

use crate::values::NoMemory;
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, Default)]
pub struct Arrangement {
    pub decreasing: bool,
    /// Whether only the last of equal rows is kept.
    pub unique: bool,
}

impl Arrangement {
    #[inline(always)]
    fn directed(self, order: Ordering) -> Ordering {
        if self.decreasing { order.reverse() } else { order }
    }
}

/// A position has 32 bits, and its highest value is kept for marks. A longer list would take 100 GB to sort.
#[inline(always)]
fn countable(rows: usize) -> Result<u32, NoMemory> {
    u32::try_from(rows).ok().filter(|&rows| rows < u32::MAX).ok_or(NoMemory)
}
