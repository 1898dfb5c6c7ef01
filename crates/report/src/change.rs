//! What has become of a list between two searches, and why.

use serde::{Deserialize, Serialize};
use std::time::Duration;

/// How a searched list relates to those searched before.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Change {
    #[default]
    None,
    /// An earlier list has been changed a little, in place or as a copy.
    Edited,
    New,
}

/// What the program has done to a list that keeps its search slow.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Sorted,
    /// A procedure was given the list, and has edited a copy.
    Passed,
    /// It is the end of another list.
    Cut,
    /// It is from `dict keys` or `array names`.
    Keys,
    /// It is text, which has to be converted.
    Text,
    /// It is new, and has the contents of an earlier one.
    Remade,
    /// A command that does not tell the cache has edited it.
    Edited,
    /// It is new, and we do not know from where.
    Varying,
    /// It is a changed copy, and we do not know why.
    Copied,
}

impl Cause {
    pub const ALL: [Cause; 9] = [
        Cause::Sorted,
        Cause::Passed,
        Cause::Cut,
        Cause::Keys,
        Cause::Text,
        Cause::Remade,
        Cause::Edited,
        Cause::Varying,
        Cause::Copied,
    ];
}

/// Where a searched list seems to come from.
#[derive(Clone, Default)]
pub struct Lineage {
    pub change: Change,
    pub cause: Option<Cause>,
    /// What the program has spent on sorting or copying it. For a new list this is only a lower bound.
    pub making: Duration,
}

/// For each kind of change and each cause, the elements of the lists that were searched after one.
#[derive(Default, Serialize, Deserialize)]
pub struct Changes {
    pub none: u64,
    pub edited: u64,
    pub new: u64,
    /// In the order of [`Cause::ALL`].
    pub causes: [u64; Cause::ALL.len()],
}

impl Changes {
    pub fn of(lineage: &Lineage, elements: u64) -> Changes {
        let after = |change| if lineage.change == change { elements } else { 0 };
        Changes {
            none: after(Change::None),
            edited: after(Change::Edited),
            new: after(Change::New),
            causes: Cause::ALL.map(|cause| if lineage.cause == Some(cause) { elements } else { 0 }),
        }
    }

    pub fn add(&mut self, other: &Changes) {
        self.none = self.none.saturating_add(other.none);
        self.edited = self.edited.saturating_add(other.edited);
        self.new = self.new.saturating_add(other.new);
        for (total, more) in self.causes.iter_mut().zip(other.causes) {
            *total = total.saturating_add(more);
        }
    }
}
