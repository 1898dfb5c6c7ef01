//! What one call has shown.

use super::list_state::ListState;
use super::savings::Times;
use std::time::Duration;

/// A pattern that was read as a glob, though it looks like a name.
#[derive(Clone)]
pub struct GlobTrap {
    pub pattern: Vec<u8>,
    /// What to do about it, as a clause.
    pub fix: Vec<u8>,
}

/// What a user is to hear of, however rare it is.
#[derive(Clone, Default)]
pub struct Findings {
    pub difference: Option<Vec<u8>>,
    pub glob_trap: Option<GlobTrap>,
    pub crash: Option<Vec<u8>>,
}

impl Findings {
    /// A bit for each that there is.
    pub fn kinds(&self) -> u8 {
        u8::from(self.difference.is_some())
            | u8::from(self.glob_trap.is_some()) << 1
            | u8::from(self.crash.is_some()) << 2
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum CallKind {
    #[default]
    Lsearch,
    /// `in` or `ni`.
    Operator,
    Lsort,
}

#[derive(Clone, Default)]
pub struct Observation {
    pub kind: CallKind,
    /// Whether Tcl was asked for its site, which is otherwise that of a call like it.
    pub is_located: bool,
    pub size: usize,
    pub times: Times,
    /// The part of the built-in's time that goes into converting the list from text, and freeing its elements.
    pub converting: Duration,
    /// All the time that this run has spent on it.
    pub comparing: Duration,
    pub list_state: ListState,
    pub findings: Option<Box<Findings>>,
}
