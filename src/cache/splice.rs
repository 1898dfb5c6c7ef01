//! The one form in which the cache knows an edit, and how following one can fail.

use crate::allocation::NoMemory;

/// At `at`, `removed` elements have given way to `added` ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Splice {
    pub at: usize,
    pub removed: usize,
    pub added: usize,
}

impl Splice {
    pub fn replacing(at: usize) -> Splice {
        Splice { at, removed: 1, added: 1 }
    }

    pub fn appending(length: usize, added: usize) -> Splice {
        Splice { at: length, removed: 0, added }
    }

    /// How many elements it touches.
    pub fn size(self) -> usize {
        self.removed + self.added
    }
}

/// What is remembered cannot be kept true of the list, at a cost that has been earned. It has to go.
#[derive(Debug, PartialEq)]
pub struct OutOfStep;

impl From<NoMemory> for OutOfStep {
    fn from(_: NoMemory) -> OutOfStep {
        OutOfStep
    }
}
