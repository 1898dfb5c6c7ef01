//! The calls at one site, summed.

use super::change::{Changes, Lineage};
use std::time::Duration;

/// A pattern that was read as a glob, though it looks like a name.
#[derive(Clone)]
pub struct GlobTrap {
    pub pattern: Vec<u8>,
    /// What to do about it, as a clause.
    pub fix: Vec<u8>,
}

/// One call.
#[derive(Clone, Default)]
pub struct Observation {
    /// Whether it is `in` or `ni`, rather than `lsearch`.
    pub is_operator: bool,
    pub size: usize,
    pub builtin: Duration,
    pub rustlist: Duration,
    pub lineage: Lineage,
    pub used_index: bool,

    pub difference: Option<Vec<u8>>,
    pub glob_trap: Option<GlobTrap>,
    pub crash: Option<Vec<u8>>,
}

/// How often something happened, and the first case.
#[derive(Default)]
pub struct Finding {
    pub count: u64,
    pub example: Vec<u8>,
}

impl Finding {
    fn add(&mut self, case: Option<Vec<u8>>) {
        if let Some(case) = case {
            if self.count == 0 {
                self.example = case;
            }
            self.count += 1;
        }
    }
}

#[derive(Default)]
pub struct Site {
    pub calls: u64,
    pub operator_calls: u64,
    pub indexed_calls: u64,
    pub min_size: usize,
    pub max_size: usize,
    pub total_size: u64,
    pub builtin: Duration,
    pub rustlist: Duration,
    /// The part of those times that `install` alone would affect.
    pub builtin_lsearch: Duration,
    pub rustlist_lsearch: Duration,
    pub copying: Duration,
    pub changes: Changes,
    pub differences: Finding,
    pub glob_traps: Finding,
    pub glob_fix: Vec<u8>,
    pub crashes: Finding,
}

impl Site {
    pub fn add(&mut self, seen: Observation) {
        self.min_size = if self.calls == 0 { seen.size } else { self.min_size.min(seen.size) };
        self.max_size = self.max_size.max(seen.size);
        self.total_size = self.total_size.saturating_add(seen.size as u64);
        self.calls += 1;
        self.indexed_calls += u64::from(seen.used_index);
        self.builtin += seen.builtin;
        self.rustlist += seen.rustlist;
        if seen.is_operator {
            self.operator_calls += 1;
        } else {
            self.builtin_lsearch += seen.builtin;
            self.rustlist_lsearch += seen.rustlist;
        }
        self.copying += seen.lineage.copying;
        self.changes.add(seen.lineage.change, seen.size);
        self.differences.add(seen.difference);
        self.crashes.add(seen.crash);
        if let Some(GlobTrap { pattern, fix }) = seen.glob_trap {
            if self.glob_traps.count == 0 {
                self.glob_fix = fix;
            }
            self.glob_traps.add(Some(pattern));
        }
    }

    pub fn mean_size(&self) -> u64 {
        self.total_size / self.calls
    }

    pub fn saved_by_install(&self) -> Duration {
        self.builtin_lsearch.saturating_sub(self.rustlist_lsearch)
    }
}
