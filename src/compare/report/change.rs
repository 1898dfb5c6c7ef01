//! What has become of a list between two searches.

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

/// For each kind of change, the elements of the lists that were searched after one.
#[derive(Default)]
pub struct Changes([u64; 5]);

impl Changes {
    pub fn add(&mut self, change: Change, size: usize) {
        self.0[change as usize] = self.0[change as usize].saturating_add(size as u64);
    }

    pub fn of(&self, change: Change) -> u64 {
        self.0[change as usize]
    }
}
