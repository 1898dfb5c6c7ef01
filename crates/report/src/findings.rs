//! What a user is to hear of, however rare it is.

use serde::{Deserialize, Serialize};

/// How often something happened, and the first case.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Finding {
    pub count: u64,
    pub example: Vec<u8>,
    /// What to do about it, as a clause, if we know.
    pub fix: Vec<u8>,
}

impl Finding {
    pub fn once(example: Vec<u8>) -> Finding {
        Finding { count: 1, example, fix: Vec::new() }
    }

    fn add(&mut self, other: &Finding, count: u64) {
        let sum = self.count + count * other.count;
        if self.count == 0 {
            self.clone_from(other);
        }
        self.count = sum;
    }
}

/// Those of one call, or of a site.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Findings {
    pub differences: Finding,
    /// Patterns that were read as globs, though they look like names.
    pub glob_traps: Finding,
    /// Calls that would have crashed the built-in.
    pub crashes: Finding,
}

impl Findings {
    pub fn add(&mut self, other: &Findings, count: u64) {
        self.differences.add(&other.differences, count);
        self.glob_traps.add(&other.glob_traps, count);
        self.crashes.add(&other.crashes, count);
    }

    /// Which of them there are.
    pub fn kinds(&self) -> [bool; 3] {
        [&self.differences, &self.glob_traps, &self.crashes].map(|finding| finding.count > 0)
    }
}
