//! Edits of a script's text.

use std::ops::Range;

/// Text that takes the place of a range.
#[derive(Clone)]
pub struct Patch {
    range: Range<usize>,
    new: Vec<u8>,
}

impl Patch {
    pub fn replacement(range: Range<usize>, new: impl Into<Vec<u8>>) -> Patch {
        Patch { range, new: new.into() }
    }

    pub fn insertion(at: usize, new: impl Into<Vec<u8>>) -> Patch {
        Patch::replacement(at..at, new)
    }

    pub fn removal(range: Range<usize>) -> Patch {
        Patch::replacement(range, [])
    }

    pub fn start(&self) -> usize {
        self.range.start
    }

    /// Where the text begins that it takes away, if there is any.
    pub fn start_of_replaced(&self) -> Option<usize> {
        (!self.range.is_empty()).then_some(self.range.start)
    }

    /// This patch, for the text without its first `bytes`.
    pub fn moved_back(self, bytes: usize) -> Patch {
        Patch { range: self.range.start - bytes..self.range.end - bytes, ..self }
    }
}

/// Insertions at one place stay in the order given. `None` if two patches overlap.
pub fn apply(text: &[u8], mut patches: Vec<Patch>) -> Option<Vec<u8>> {
    patches.sort_by_key(|Patch { range, .. }| (range.start, range.end));
    let added: usize = patches.iter().map(|patch| patch.new.len()).sum();
    let mut patched = Vec::with_capacity(text.len() + added);
    let mut copied = 0;
    for Patch { range, new } in patches {
        patched.extend_from_slice(text.get(copied..range.start)?);
        patched.extend(new);
        copied = range.end;
    }
    patched.extend_from_slice(text.get(copied..)?);
    Some(patched)
}
