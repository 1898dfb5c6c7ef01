//! The prices by which the cache decides. A unit is roughly half a nanosecond that the built-in
//! would have spent and we did not, so that work paid for in units does not make a script slower.

use crate::search::Clue;

/// Remembering one element, or indexing it.
pub const REMEMBER: usize = 32;
/// Indexing costs a unit for this many bytes of elements, if that comes to more.
pub const BYTES_PER_UNIT: usize = 4;
/// Comparing or moving this many addresses costs a unit.
pub const ADDRESSES_PER_UNIT: usize = 8;
/// Weighing one value inside an element.
pub const VISIT: usize = 1;

/// A short list stays in the processor's cache, where the built-in is quick too. Each time that a
/// list is this much longer, less of it does, and a unit more is saved on each row.
const LENGTH_PER_UNIT: usize = 1 << 13;

/// What is saved on each row that a search with this clue passes, in a list of `length`.
pub fn row(clue: &Clue, length: usize) -> usize {
    let most = match clue {
        Clue::Pieces { is_anchored: false, .. } => return 18,
        Clue::Integer(_) | Clue::Real(_) => 2,
        Clue::Pieces { .. } => 4,
        Clue::Text(_) | Clue::CaselessText(_) => 12,
    };
    (length / LENGTH_PER_UNIT).clamp(1, most)
}
