//! The patterns searched for most recently.

use super::Program;
use super::parser::MAX_PATTERN_BYTES;
use crate::values::Unicode;
use foldhash::HashMap;
use std::hash::BuildHasher;
use std::rc::Rc;

const CAPACITY: usize = 64;

/// Each pattern's program, and when it was last used.
type ByPattern = HashMap<Box<[u8]>, (Rc<Program>, u64)>;

#[derive(Default)]
pub struct Programs {
    /// Without and with `-nocase`.
    tables: [ByPattern; 2],
    clock: u64,
    /// The hashes of patterns that have been tried once on a few keys, and have no program.
    glimpsed: [u64; 32],
}

impl Programs {
    #[inline]
    pub fn find(&mut self, pattern: &[u8], nocase: bool) -> Option<Rc<Program>> {
        let (program, last_used) = self.tables[usize::from(nocase)].get_mut(pattern)?;
        self.clock += 1;
        *last_used = self.clock;
        Some(Rc::clone(program))
    }

    /// Notes a pattern that is to be tried on a few keys, and returns whether it has lately been before. If not, it
    /// may never be again, and reading it would only add to the time that the host takes.
    #[inline]
    pub fn has_glimpsed(&mut self, pattern: &[u8]) -> bool {
        let hash = self.tables[0].hasher().hash_one(pattern);
        let slot = &mut self.glimpsed[hash as usize % self.glimpsed.len()];
        std::mem::replace(slot, hash) == hash
    }

    /// Adds a pattern that the host has accepted.
    pub fn add<U: Unicode>(&mut self, pattern: &[u8], nocase: bool) -> Rc<Program> {
        let program = Rc::new(Program::new::<U>(pattern, nocase));
        if pattern.len() <= MAX_PATTERN_BYTES {
            if self.count() >= CAPACITY {
                let oldest = self
                    .tables
                    .iter()
                    .flat_map(HashMap::values)
                    .map(|&(_, last_used)| last_used)
                    .min();
                self.tables
                    .iter_mut()
                    .for_each(|table| table.retain(|_, (_, last_used)| Some(*last_used) != oldest));
            }
            self.clock += 1;
            self.tables[usize::from(nocase)]
                .insert(pattern.into(), (Rc::clone(&program), self.clock));
        }
        program
    }

    pub fn count(&self) -> usize {
        self.tables.iter().map(HashMap::len).sum()
    }
}
