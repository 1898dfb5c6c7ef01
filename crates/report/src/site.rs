//! The calls at one site, summed.

use super::change::Changes;
use super::observation::{CallKind, Observation};
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// How often something happened, and the first case.
#[derive(Default, Serialize, Deserialize)]
pub struct Finding {
    pub count: u64,
    pub example: Vec<u8>,
}

impl Finding {
    fn of(case: Option<&Vec<u8>>, count: u64) -> Finding {
        case.map(|case| Finding { count, example: case.clone() }).unwrap_or_default()
    }

    fn add(&mut self, other: Finding) {
        if self.count == 0 {
            self.example = other.example;
        }
        self.count += other.count;
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct Site {
    pub source: Vec<u8>,
    /// A line that both searches and sorts is two sites.
    pub is_sort: bool,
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
    pub builtin_commands: Duration,
    pub rustlist_commands: Duration,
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
    /// The figures of so many `calls` that were all as `seen`.
    pub fn of(seen: &Observation, calls: u64) -> Site {
        let elements = calls.saturating_mul(seen.size as u64);
        let operator_calls = if seen.kind == CallKind::Operator { calls } else { 0 };
        let findings = seen.findings.as_deref();
        let glob_trap = findings.and_then(|it| it.glob_trap.as_ref());
        Site {
            source: Vec::new(),
            is_sort: seen.kind == CallKind::Lsort,
            calls,
            operator_calls,
            indexed_calls: calls * u64::from(seen.used_index),
            located_calls: calls * u64::from(seen.is_located),
            min_size: seen.size,
            max_size: seen.size,
            total_size: elements,
            builtin: times(seen.builtin, calls),
            rustlist: times(seen.rustlist, calls),
            sped_up: times(seen.sped_up, calls),
            spared: times(seen.spared, calls),
            builtin_commands: times(seen.builtin, calls - operator_calls),
            rustlist_commands: times(seen.rustlist, calls - operator_calls),
            making: times(seen.lineage.making, calls),
            changes: Changes::of(&seen.lineage, elements),
            differences: Finding::of(findings.and_then(|it| it.difference.as_ref()), calls),
            glob_traps: Finding::of(glob_trap.map(|trap| &trap.pattern), calls),
            glob_fix: glob_trap.map(|trap| trap.fix.clone()).unwrap_or_default(),
            crashes: Finding::of(findings.and_then(|it| it.crash.as_ref()), calls),
        }
    }

    /// Adds all of `other` but its source.
    pub fn add(&mut self, other: Site) {
        self.min_size =
            if self.calls == 0 { other.min_size } else { self.min_size.min(other.min_size) };
        self.max_size = self.max_size.max(other.max_size);
        self.total_size = self.total_size.saturating_add(other.total_size);
        self.is_sort |= other.is_sort;
        self.calls += other.calls;
        self.operator_calls += other.operator_calls;
        self.indexed_calls += other.indexed_calls;
        self.located_calls += other.located_calls;
        self.builtin += other.builtin;
        self.rustlist += other.rustlist;
        self.sped_up += other.sped_up;
        self.spared += other.spared;
        self.builtin_commands += other.builtin_commands;
        self.rustlist_commands += other.rustlist_commands;
        self.making += other.making;
        self.changes.add(&other.changes);
        if self.glob_traps.count == 0 {
            self.glob_fix = other.glob_fix;
        }
        self.glob_traps.add(other.glob_traps);
        self.differences.add(other.differences);
        self.crashes.add(other.crashes);
    }

    pub fn mean_size(&self) -> u64 {
        self.total_size / self.calls
    }

    pub fn saved_by_install(&self) -> Duration {
        self.builtin_commands.saturating_sub(self.rustlist_commands)
    }
}
