//! The calls at one site, summed.

use super::change::Changes;
use super::observation::Observation;
use std::time::Duration;

/// How often something happened, and the first case.
#[derive(Default)]
pub struct Finding {
    pub count: u64,
    pub example: Vec<u8>,
}

impl Finding {
    fn add(&mut self, case: Option<&Vec<u8>>, calls: u64) {
        if let Some(case) = case {
            if self.count == 0 {
                self.example = case.clone();
            }
            self.count += calls;
        }
    }
}

#[derive(Default)]
pub struct Site {
    pub source: Vec<u8>,
    pub calls: u64,
    pub operator_calls: u64,
    pub indexed_calls: u64,
    pub located_calls: u64,
    pub min_size: usize,
    pub max_size: usize,
    pub total_size: u64,
    pub builtin: Duration,
    pub rustlist: Duration,
    pub sped_up: Duration,
    pub spared: Duration,
    /// The part of the first two that `install` alone would affect.
    pub builtin_lsearch: Duration,
    pub rustlist_lsearch: Duration,
    pub making: Duration,
    pub changes: Changes,
    pub differences: Finding,
    pub glob_traps: Finding,
    pub glob_fix: Vec<u8>,
    pub crashes: Finding,
}

/// The time of so many calls.
#[inline]
pub fn times(time: Duration, calls: u64) -> Duration {
    if calls == 1 { time } else { time.mul_f64(calls as f64) }
}

impl Site {
    /// Adds so many `calls` that were all as `seen`.
    pub fn add(&mut self, seen: &Observation, calls: u64) {
        let elements = calls.saturating_mul(seen.size as u64);
        self.min_size = if self.calls == 0 { seen.size } else { self.min_size.min(seen.size) };
        self.max_size = self.max_size.max(seen.size);
        self.total_size = self.total_size.saturating_add(elements);
        self.calls += calls;
        self.indexed_calls += calls * u64::from(seen.used_index);
        self.located_calls += calls * u64::from(seen.is_located);

        let builtin = times(seen.builtin, calls);
        let rustlist = times(seen.rustlist, calls);
        self.builtin += builtin;
        self.rustlist += rustlist;
        self.sped_up += times(seen.sped_up, calls);
        self.spared += times(seen.spared, calls);
        if seen.is_operator {
            self.operator_calls += calls;
        } else {
            self.builtin_lsearch += builtin;
            self.rustlist_lsearch += rustlist;
        }
        self.making += times(seen.lineage.making, calls);
        self.changes.add(&seen.lineage, elements);

        let Some(findings) = &seen.findings else { return };
        self.differences.add(findings.difference.as_ref(), calls);
        self.crashes.add(findings.crash.as_ref(), calls);
        if let Some(trap) = &findings.glob_trap {
            if self.glob_traps.count == 0 {
                self.glob_fix = trap.fix.clone();
            }
            self.glob_traps.add(Some(&trap.pattern), calls);
        }
    }

    pub fn mean_size(&self) -> u64 {
        self.total_size / self.calls
    }

    pub fn saved_by_install(&self) -> Duration {
        self.builtin_lsearch.saturating_sub(self.rustlist_lsearch)
    }
}
