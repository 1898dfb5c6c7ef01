//! The patterns searched for most recently.

use super::Program;
use super::parser::MAX_PATTERN_BYTES;
use crate::values::Unicode;
use foldhash::HashMap;
use std::hash::BuildHasher;
use std::rc::Rc;

const CAPACITY: usize = 64;
const GLIMPSES_PER_READING: u8 = 8;

/// Each pattern's program, and when it was last used.
type ByPattern = HashMap<Box<[u8]>, (Rc<Program>, u64)>;

#[derive(Default)]
pub struct Programs {
    /// Without and with `-nocase`.
    tables: [ByPattern; 2],
    clock: u64,
    /// The hashes of patterns that have no program, with how often each has been tried on a few keys.
    glimpses: [(u64, u8); 32],
}

impl Programs {
    #[inline]
    pub fn find(&mut self, pattern: &[u8], nocase: bool) -> Option<Rc<Program>> {
        let (program, last_used) = self.tables[usize::from(nocase)].get_mut(pattern)?;
        self.clock += 1;
        *last_used = self.clock;
        Some(Rc::clone(program))
    }

    /// Counts a search of a few keys, and returns whether it is time to read its pattern. One that is not used
    /// again would only add to the time that the host takes.
    #[inline]
    pub fn is_due_after_glimpse(&mut self, pattern: &[u8]) -> bool {
        let hash = self.tables[0].hasher().hash_one(pattern);
        let slot = &mut self.glimpses[hash as usize % self.glimpses.len()];
        *slot = (hash, if slot.0 == hash { slot.1.saturating_add(1) } else { 1 });
        slot.1 > GLIMPSES_PER_READING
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
