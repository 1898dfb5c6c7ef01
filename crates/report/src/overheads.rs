//! The times that belong to no search, by the runs that spend them.

use serde::{Deserialize, Serialize};
use std::ops::AddAssign;
use std::time::Duration;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Overheads {
    /// Only this run spends it.
    pub comparing: Duration,
    /// This run spends it as `rustlist run` does, and a plain run does not: on setting up, on
    /// rewriting, and in the forms of edits.
    pub rewriting: Duration,
    /// Only a plain run spends it, on the copies that rewritten edits do not make.
    pub spared: Duration,
}

impl Overheads {
    #[inline]
    pub fn sum(&self) -> Duration {
        self.comparing + self.rewriting + self.spared
    }
}

impl AddAssign for Overheads {
    #[inline]
    fn add_assign(&mut self, other: Overheads) {
        self.comparing += other.comparing;
        self.rewriting += other.rewriting;
        self.spared += other.spared;
    }
}
