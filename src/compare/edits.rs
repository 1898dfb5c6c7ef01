//! Giving a place to the copies that rewritten edits spare.
//!
//! Locating an edit takes longer than most copies. So, as in a profiler, the spared time is added up until
//! that is worth a sample, and the edit that is then running gets all of it.

use foldhash::fast::FixedState;
use std::cell::Cell;
use std::hash::BuildHasher;
use std::time::Duration;

const SHORTEST_MEAN_GAP: Duration = Duration::from_micros(50);
/// The gap is at least so many times as long as locating has taken, which is slow in a long procedure.
const GAP_PER_LOCATING: u32 = 16;

#[derive(Default)]
pub struct SparedCopies {
    edits: Cell<u64>,
    time: Cell<Duration>,
    gap: Cell<Duration>,
}

impl SparedCopies {
    /// If this edit is to be located, returns the count and the time of the copies that it stands for.
    pub fn add(&self, spared: Duration) -> Option<(u64, Duration)> {
        self.edits.update(|edits| edits + 1);
        self.time.update(|time| time + spared);
        (self.time.get() >= self.gap.get()).then(|| (self.edits.take(), self.time.take()))
    }

    /// A fixed gap could keep step with a loop, and always miss one of its edits.
    pub fn choose_gap(&self, locating: Duration) {
        let random = FixedState::default().hash_one((self.gap.get(), locating));
        let mean = SHORTEST_MEAN_GAP.max(GAP_PER_LOCATING * locating);
        self.gap.set(mean.mul_f64(0.5 + (random % 1024) as f64 / 1024.0));
    }
}
