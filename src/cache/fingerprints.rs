//! An index for equality: 32 bits of each key's hash, scanned with SIMD or, once that has paid for
//! it, looked up through [`Chains`].

use super::budget::Budget;
use super::chains::Chains;
use super::keys::Keys;
use super::policy;
use super::presence::PresenceFilter;
use super::splice::OutOfStep;
use crate::allocation::{self, NoMemory};
use crate::rows::equality::{Equality, Folding, KeyHasher, real_bits};
use rustlist_search::Clue;
use rustlist_search::LookUp;
use rustlist_search::values::Unicode;
use std::cell::Cell;
use std::ops::Range;
use std::sync::LazyLock;

/// Stands for a row whose key is missing or is not ready. Every search that reaches it has the matcher try it.
const FLAWED: u32 = 0;

/// A new index takes under 21. One more for growing and nine for a snapshot make the 32 that the manual states.
const MAX_BYTES_PER_ROW: usize = 22;

static SEED: LazyLock<u64> = LazyLock::new(KeyHasher::new_seed);

/// Makes the fingerprint of a key.
struct Fingerprinter(KeyHasher);

impl Fingerprinter {
    #[inline(always)]
    fn new() -> Fingerprinter {
        Fingerprinter(KeyHasher::new(*SEED))
    }

    #[inline(always)]
    fn of_hash(hash: u64) -> u32 {
        ((hash >> 32) as u32).max(FLAWED + 1)
    }

    #[inline(always)]
    fn bytes(&self, bytes: &[u8]) -> u32 {
        Fingerprinter::of_hash(self.0.bytes(bytes))
    }

    /// [`FLAWED`] if there is no room to fold the text, which has the matcher look at it.
    #[inline(always)]
    fn caseless<U: Unicode>(&mut self, text: &[u8]) -> u32 {
        self.0.folded::<U>(text, Folding::SpellingAndCase).map_or(FLAWED, Fingerprinter::of_hash)
    }

    fn integer(&self, number: i64) -> u32 {
        self.bytes(&number.to_le_bytes())
    }

    fn real(&self, number: f64) -> u32 {
        self.bytes(&real_bits(number).to_le_bytes())
    }

    #[inline(always)]
    fn key<K: Keys>(&mut self, equality: Equality, keys: &K, key: &K::Key) -> Option<u32> {
        Some(match equality {
            Equality::Text => self.bytes(K::text(key)?),
            Equality::CaselessText => self.caseless::<K::Unicode>(K::text(key)?),
            Equality::Integer => self.integer(keys.integer(key)?),
            Equality::Real => self.real(keys.real(key)?),
        })
    }
}

pub struct Fingerprints {
    equality: Equality,
    prints: Vec<u32>,
    flawed: usize,
    chains: Option<Chains>,
    /// For a list whose edits keep it from having chains, or that grows by words, and so is mostly missed.
    presence: Option<PresenceFilter>,
    /// Whether a word has been appended.
    has_grown: bool,
    /// Fingerprints scanned for want of chains.
    scanned: Cell<usize>,
}

impl Fingerprints {
    /// An empty index with space for `rows`, if that fits in `room`.
    pub fn new(equality: Equality, rows: usize, room: usize) -> Result<Fingerprints, NoMemory> {
        if rows * size_of::<u32>() > room {
            return Err(NoMemory);
        }
        let prints = allocation::with_room(rows)?;
        Ok(Fingerprints {
            equality,
            prints,
            flawed: 0,
            chains: None,
            presence: None,
            has_grown: false,
            scanned: Cell::new(0),
        })
    }

    pub fn unread_rows(&self) -> usize {
        self.flawed
    }

    #[inline]
    pub fn rows(&self) -> usize {
        self.prints.len()
    }

    pub fn is_hashed(&self) -> bool {
        self.chains.is_some()
    }

    pub fn bytes(&self) -> usize {
        allocation::bytes(&self.prints)
            + self.chains.as_ref().map_or(0, Chains::bytes)
            + self.presence.as_ref().map_or(0, PresenceFilter::bytes)
    }

    /// Builds the chains if they are worth it, can be paid for, and fit in `room`. Returns whether it did.
    #[inline]
    pub fn hash_if_due(&mut self, room: usize, budget: &mut Budget) -> bool {
        if !policy::is_worth_hashing(self.scanned.get(), self.rows())
            || budget
                .spend_on_building(self.rows() * policy::LINKING, policy::reserve(self.rows()))
                .is_err()
        {
            return false;
        }
        self.scanned.set(0);
        if let Some(room_left) = room.checked_sub(self.rows() * Chains::MAX_BYTES_PER_ROW) {
            self.chains = Chains::new(&self.prints).ok();
            self.presence = None;
            if self.has_grown && self.rows() * PresenceFilter::MAX_BYTES_PER_ROW <= room_left {
                self.presence = PresenceFilter::of(&self.prints).ok();
            }
        }
        self.is_hashed()
    }

    /// Replaces the rows in `old` by `added` rows of `keys`, from the same place.
    pub fn splice(
        &mut self,
        keys: &impl Keys,
        old: Range<usize>,
        added: usize,
    ) -> Result<(), OutOfStep> {
        let first = old.start;
        let has_shrunk = added < old.len();
        self.flawed -= self.prints[old.clone()].iter().filter(|&&print| print == FLAWED).count();
        if old.len() != added {
            match &mut self.chains {
                Some(chains) if old.end == self.prints.len() => {
                    self.prints.drain(old).rev().for_each(|print| chains.pop(print));
                    allocation::reserve(&mut self.prints, added)?;
                }
                _ => {
                    // Every later row has a new number.
                    if old.end < self.prints.len() {
                        self.renumber();
                    }
                    allocation::resize_range(&mut self.prints, old, added)?;
                }
            }
        }
        let mut printer = Fingerprinter::new();
        let equality = self.equality;
        let mut row = first;
        keys.for_each(
            first..first + added,
            #[inline(always)]
            |key| {
                let print = key.and_then(|key| printer.key(equality, keys, key));
                self.set(row, print.unwrap_or(FLAWED));
                row += 1;
            },
        );
        self.drop_chains_if_crowded();
        if has_shrunk {
            self.give_back_room();
        }
        Ok(())
    }

    /// Keeps the index in proportion to a list that shrinks.
    fn give_back_room(&mut self) {
        allocation::trim(&mut self.prints);
        if self.bytes() > MAX_BYTES_PER_ROW * self.rows() {
            self.presence = None;
            self.drop_chains();
        }
    }

    /// Reads the flawed rows that scans have made ready since. Scans go in order, so this ends at the first
    /// row that is still flawed.
    pub fn read_ready_rows(&mut self, keys: &impl Keys) {
        let mut printer = Fingerprinter::new();
        let mut from = 0;
        while self.flawed > 0
            && let Some(row) = self.find(FLAWED, from)
        {
            let mut print = None;
            keys.for_each(row..row + 1, |key| {
                print = key.and_then(|key| printer.key(self.equality, keys, key));
            });
            let Some(print) = print.filter(|&print| print != FLAWED) else { return };
            self.flawed -= 1;
            self.set(row, print);
            from = row;
        }
    }

    /// Adds a last row, to an index of plain texts.
    #[inline(always)]
    pub fn push_text(&mut self, key: &[u8]) -> Result<(), NoMemory> {
        allocation::reserve(&mut self.prints, 1)?;
        self.set(self.rows(), Fingerprinter::new().bytes(key));
        self.has_grown = true;
        self.drop_chains_if_crowded();
        Ok(())
    }

    #[inline(always)]
    fn drop_chains_if_crowded(&mut self) {
        if self.chains.as_ref().is_some_and(Chains::is_crowded) {
            self.drop_chains();
        }
    }

    /// The next search then builds them anew, with the right number of buckets.
    fn drop_chains(&mut self) {
        if self.chains.take().is_some() {
            self.scanned.set(usize::MAX / 2);
        }
    }

    fn renumber(&mut self) {
        self.chains = None;
        let has_missed = self.scanned.take() + 64 > self.rows();
        if has_missed && self.presence.as_ref().is_none_or(PresenceFilter::is_crowded) {
            self.presence = PresenceFilter::of(&self.prints).ok();
        }
    }

    /// `row` may be one past the last.
    #[inline(always)]
    fn set(&mut self, row: usize, print: u32) {
        self.flawed += usize::from(print == FLAWED);
        if let Some(presence) = &mut self.presence {
            presence.add(print);
        }
        if row == self.prints.len() {
            if self.chains.as_mut().is_some_and(|chains| chains.push(print).is_err()) {
                self.chains = None;
            }
            return self.prints.push(print);
        }
        if let Some(chains) = &mut self.chains {
            chains.change(&self.prints, row, print);
        }
        self.prints[row] = print;
    }

    /// The first of `elements`, which are the keys, to have this text. `text_of` reads one.
    #[inline(always)]
    pub fn look_up<E>(&self, elements: &[E], text_of: impl Fn(&E) -> &[u8], text: &[u8]) -> LookUp {
        let is_complete = self.rows() == elements.len() && self.flawed == 0;
        let Some(chains) = self.chains.as_ref().filter(|_| is_complete) else {
            return LookUp::Unknown;
        };
        let print = Fingerprinter::new().bytes(text);
        if self.surely_lacks(print) {
            return LookUp::Absent;
        }
        match chains.find(&self.prints, print, 0) {
            None => LookUp::Absent,
            Some(row) if text_of(&elements[row]) == text => LookUp::At(row),
            // Another text has the same fingerprint, which is too rare to be handled here.
            Some(_) => LookUp::Unknown,
        }
    }

    /// Gives, for a row, the first from there on that may match `clue` or raise an error.
    #[inline]
    pub fn candidates<U: Unicode>(&self, clue: &Clue) -> impl FnMut(usize) -> Option<usize> {
        let mut printer = Fingerprinter::new();
        let print = match *clue {
            Clue::Text(text) => printer.bytes(text),
            Clue::CaselessText(text) => printer.caseless::<U>(text),
            Clue::Integer(number) => printer.integer(number),
            Clue::Real(number) => printer.real(number),
            Clue::Pieces { .. } => FLAWED,
        };
        let mut next_equal = None;
        let mut next_flawed = (self.flawed == 0).then_some(usize::MAX);
        move |from| {
            if print == FLAWED {
                return (from < self.rows()).then_some(from);
            }
            let advance = |next: &mut Option<usize>, print| {
                let found = next.filter(|&row| row >= from).or_else(|| self.find(print, from));
                *next.insert(found.unwrap_or(usize::MAX))
            };
            let equal = advance(&mut next_equal, print);
            let flawed = advance(&mut next_flawed, FLAWED);
            let row = equal.min(flawed);
            (row < usize::MAX).then_some(row)
        }
    }

    #[inline(always)]
    fn surely_lacks(&self, print: u32) -> bool {
        self.presence.as_ref().is_some_and(|presence| !presence.may_have(print))
    }

    fn find(&self, print: u32, from: usize) -> Option<usize> {
        if let Some(chains) = &self.chains {
            return chains.find(&self.prints, print, from);
        }
        if self.surely_lacks(print) {
            return None;
        }
        let rest = self.prints.get(from..)?;
        let lacks_it = |block: &&[u32; 64]| {
            !block.iter().fold(false, |found, &other| found | (other == print))
        };
        let skipped = 64 * rest.as_chunks().0.iter().take_while(lacks_it).count();
        self.scanned.update(|scanned| scanned + skipped);
        rest[skipped..]
            .iter()
            .position(|&other| other == print)
            .map(|offset| from + skipped + offset)
    }
}
