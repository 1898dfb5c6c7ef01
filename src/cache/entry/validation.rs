//! The states of an entry, each with its way of knowing that the list is unchanged.

use crate::cache::hold::Hold;
use crate::cache::snapshot::Snapshot;
use crate::cache::splice::OutOfStep;
use crate::tcl::Obj;
use std::time::Instant;

/// How we know that the list still is what it was.
pub enum Validation {
    /// Each search compares the elements' addresses with a snapshot.
    Watched(Watch),
    /// We refer to the list, so an edit in place has to be announced.
    Held(Hold),
    /// A held list is away for one edit. Its entry is out of the store, and knows nothing until it is back.
    Lent,
}

pub struct Watch {
    pub snapshot: Snapshot,
    /// Elements compared since the last edit that was not announced.
    pub compared: usize,
    /// Elements touched by announced edits that the snapshot has yet to follow.
    pub announced: usize,
    /// Whether the latest change that was found had not been announced.
    pub was_surprised: bool,
    pub searched_at: Instant,
}

impl Validation {
    pub fn watching(elements: &[Obj]) -> Result<Validation, OutOfStep> {
        let snapshot = Snapshot::of(elements)?;
        Ok(Validation::Watched(Watch {
            snapshot,
            compared: 0,
            announced: 0,
            was_surprised: false,
            searched_at: Instant::now(),
        }))
    }

    #[inline]
    pub fn snapshot(&self) -> Option<&[Obj]> {
        match self {
            Validation::Watched(watch) => Some(watch.snapshot.elements()),
            Validation::Held(_) | Validation::Lent => None,
        }
    }
}
