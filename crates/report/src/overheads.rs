//! The times that belong to no site, by the runs that spend them.

use serde::{Deserialize, Serialize};
use std::ops::AddAssign;
use std::time::Duration;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Overheads {
    /// Only this run spends it.
    pub comparing: Duration,
    /// Setting up, which `rustlist run` does with or without `--rewrite`.
    pub loading: Duration,
    /// This run spends it as `rustlist run --rewrite` does: on rewriting, and in the form of `lappend`.
    pub rewriting: Duration,
}

impl Overheads {
    #[inline]
    pub fn sum(&self) -> Duration {
        self.comparing + self.loading + self.rewriting
    }
}

impl AddAssign for Overheads {
    #[inline]
    fn add_assign(&mut self, other: Overheads) {
        self.comparing += other.comparing;
        self.rewriting += other.rewriting;
        self.loading += other.loading;
    }
}
