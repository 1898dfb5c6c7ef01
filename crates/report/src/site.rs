//! The figures of one call, or of all the calls at one site.

use super::findings::Findings;
use super::list_state::{ElementsByState, ListState};
use super::savings::Times;
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// A line that has calls of both kinds is a site of each.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum SiteKind {
    #[default]
    Search,
    Sort,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Site {
    pub source: Vec<u8>,
    pub kind: SiteKind,
    pub calls: u64,
    /// Those of `in` or `ni`.
    pub operator_calls: u64,
    /// Those of `lsort -command`, which are not compared.
    pub command_sorts: u64,
    /// Those whose place Tcl was asked for. Each other one has the place of a call like it.
    pub located_calls: u64,
    pub min_size: usize,
    pub max_size: usize,
    pub elements: ElementsByState,
    pub times: Times,
    /// The part of those that is not for `in` or `ni`.
    pub command_times: Times,
    /// The part of the built-in's time that goes into converting the list from text, and freeing its elements.
    pub converting: Duration,
    /// All the time that this run has spent on the calls.
    pub comparing: Duration,
    pub findings: Findings,
}

impl Site {
    /// Adds `count` times all of `other`, but for its source.
    pub fn add(&mut self, other: &Site, count: u64) {
        let scaled = |time: Duration| time.mul_f64(count as f64);
        self.min_size =
            if self.calls == 0 { other.min_size } else { self.min_size.min(other.min_size) };
        self.max_size = self.max_size.max(other.max_size);
        self.kind = other.kind;
        self.calls += count * other.calls;
        self.operator_calls += count * other.operator_calls;
        self.command_sorts += count * other.command_sorts;
        self.located_calls += count * other.located_calls;
        self.elements.add(&other.elements, count);
        self.times = self.times + other.times.map(scaled);
        self.command_times = self.command_times + other.command_times.map(scaled);
        self.converting += scaled(other.converting);
        self.comparing += scaled(other.comparing);
        self.findings.add(&other.findings, count);
    }

    pub fn list_state(&self) -> ListState {
        self.elements.commonest(self.max_size)
    }

    /// `None` if there is nothing to say beside the times.
    pub fn advice(&self) -> Option<String> {
        let (row, sentence) = match self.kind {
            SiteKind::Search => self.list_state().words(),
            SiteKind::Sort if self.command_sorts == 0 => return None,
            SiteKind::Sort => ("-command", "A sort with -command gains nothing, so use rlist sort"),
        };
        Some(format!("{sentence} (see \"{row}\" in man rustlist-report)."))
    }
}
