//! What has become of a list between two searches.

use std::time::Duration;

/// How a searched list relates to those searched before.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Change {
    #[default]
    None,
    /// An earlier list has grown at its end.
    Appended,
    /// An earlier list has been changed a little, in place or as a copy.
    Altered,
    /// An earlier list has one more element and another order, as the names of a growing array get.
    Reordered,
    New,
}

/// Where a searched list seems to come from.
#[derive(Clone, Default)]
pub struct Lineage {
    pub change: Change,
    /// What it cost the program to copy the list for an edit, if it seems to have done so.
    pub copying: Duration,
}

impl From<Change> for Lineage {
    fn from(change: Change) -> Lineage {
        Lineage { change, copying: Duration::ZERO }
    }
}

/// For each kind of change, the elements of the lists that were searched after one.
#[derive(Default)]
pub struct Changes {
    pub none: u64,
    pub appended: u64,
    pub altered: u64,
    pub reordered: u64,
    pub new: u64,
}

impl Changes {
    pub fn add(&mut self, change: Change, elements: u64) {
        let total = match change {
            Change::None => &mut self.none,
            Change::Appended => &mut self.appended,
            Change::Altered => &mut self.altered,
            Change::Reordered => &mut self.reordered,
            Change::New => &mut self.new,
        };
        *total = total.saturating_add(elements);
    }
}
