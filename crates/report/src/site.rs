//! The calls at one site, summed.

use super::list_state::{ElementsByState, ListState};
use super::observation::{CallKind, Observation};
use super::savings::Times;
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

/// A line that has calls of several kinds is a site of each.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum SiteKind {
    #[default]
    Search,
    Sort,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Site {
    pub source: Vec<u8>,
    pub kind: SiteKind,
    pub calls: u64,
    pub operator_calls: u64,
    pub located_calls: u64,
    pub min_size: usize,
    pub max_size: usize,
    pub total_size: u64,
    pub times: Times,
    /// The part of those that is not for `in` or `ni`.
    pub command_times: Times,
    pub converting: Duration,
    pub states: ElementsByState,
    pub differences: Finding,
    pub glob_traps: Finding,
    pub glob_fix: Vec<u8>,
    pub crashes: Finding,
}

impl Site {
    /// The figures of so many `calls` that were all as `seen`.
    pub fn of(seen: &Observation, calls: u64) -> Site {
        let elements = calls.saturating_mul(seen.size as u64);
        let operator_calls = if seen.kind == CallKind::Operator { calls } else { 0 };
        let times = Times {
            builtin: seen.times.builtin.mul_f64(calls as f64),
            rustlist: seen.times.rustlist.mul_f64(calls as f64),
        };
        let findings = seen.findings.as_deref();
        let glob_trap = findings.and_then(|it| it.glob_trap.as_ref());
        Site {
            source: Vec::new(),
            kind: match seen.kind {
                CallKind::Lsearch | CallKind::Operator => SiteKind::Search,
                CallKind::Lsort => SiteKind::Sort,
            },
            calls,
            operator_calls,
            located_calls: calls * u64::from(seen.is_located),
            min_size: seen.size,
            max_size: seen.size,
            total_size: elements,
            times,
            command_times: if operator_calls == 0 { times } else { Times::default() },
            converting: seen.converting.mul_f64(calls as f64),
            states: ElementsByState::of(seen.list_state, elements),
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
        self.kind = other.kind;
        self.calls += other.calls;
        self.operator_calls += other.operator_calls;
        self.located_calls += other.located_calls;
        self.times.add(other.times);
        self.command_times.add(other.command_times);
        self.converting += other.converting;
        self.states.add(&other.states);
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

    pub fn list_state(&self) -> ListState {
        self.states.commonest(self.max_size)
    }

    /// `None` if there is nothing to say beside the times.
    pub fn advice(&self) -> Option<String> {
        (self.kind == SiteKind::Search).then(|| self.list_state().advice())
    }
}
