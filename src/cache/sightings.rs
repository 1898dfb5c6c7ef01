//! Counters for lists that are not remembered: how much scanning each has had.
//!
//! A list is known here by its address, which another may have reused, or as an edited copy of one
//! seen just before. Nothing but the decision to remember, and the state in the report, depends on it.

use super::budget::{Budget, Units};
use super::policy::{self, HoldDelay};
use crate::allocation;
use crate::tcl::Obj;
use rustlist_report::ListState;

const PAIRS: usize = 1 << 9;

#[derive(Clone, Copy, Default)]
pub struct Sighting {
    address: usize,
    length: usize,
    /// The addresses of the first and the last element.
    ends: [usize; 2],
    /// The sum of all the elements' addresses, once remembering the list is due.
    checksum: Option<u32>,
    pub budget: Budget,
    /// What a look at its elements has shown an index to take, or else 0.
    pub deposit: Units,
    /// What its entry is to start with.
    pub hold_delay: HoldDelay,
    /// Whether the list was ever seen to differ from the time before, and whether it just was.
    pub has_changed: bool,
    pub is_new: bool,
    /// Whether its earlier form had another length, and the same first or last element.
    seems_resized: bool,
    pub origin: Origin,
    /// Whether it has been counted as too large for the limit, in this form or an earlier one.
    pub was_refused: bool,
    /// Whether it has lost its entry to make room for other lists.
    pub was_evicted: bool,
    /// Whether it was used later than the other slot of its pair.
    is_recent: bool,
}

/// What is known of how a list that has just changed came to be as it is.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Origin {
    #[default]
    Unknown,
    /// It is what was at its address before, with more at the end. A copy may have got that address too.
    SeemsGrown,
    /// A rewritten site has edited it, so it is no other list's copy.
    Edited,
}

fn checksum(elements: &[Obj]) -> u32 {
    Obj::addresses(elements).iter().fold(0usize, |sum, &address| sum.wrapping_add(address)) as u32
}

/// Whether the first `length` of the elements have these addresses at their ends.
pub fn begins_like(elements: &[Obj], length: usize, ends: [usize; 2]) -> bool {
    let head = Obj::addresses(elements).get(..length).unwrap_or_default();
    [head.first(), head.last()] == [Some(&ends[0]), Some(&ends[1])]
}

impl Sighting {
    pub fn is_due(&self) -> bool {
        let least = policy::deposit(policy::least_price(self.length), self.length);
        self.budget.is_ready_for(self.deposit.max(least) + self.snapshot_cost())
    }

    /// A list that is being edited needs a snapshot as well as an index.
    pub fn snapshot_cost(&self) -> Units {
        if self.has_changed { policy::snapshot_cost(self.length) } else { 0 }
    }

    /// For a search that has just been scanned, as the list has no entry.
    pub fn state(&self) -> ListState {
        match (self.is_new, self.seems_resized) {
            _ if self.was_refused || self.was_evicted => ListState::OverLimit,
            (false, _) => ListState::Scanned,
            (true, true) => ListState::Edited,
            (true, false) => ListState::Fresh,
        }
    }

    /// Counts what a scan has saved.
    pub fn earn(&mut self, units: Units, elements: &[Obj]) {
        self.budget.earn(if self.has_changed {
            policy::while_edited(units, self.length)
        } else {
            units
        });
        if !self.has_changed && self.is_due() {
            self.checksum = Some(checksum(elements));
        }
    }

    /// Takes the list as an announced edit has left it, so that this does not count as a change.
    pub fn excuse_edit(&mut self, elements: &[Obj]) {
        if let [first, .., last] = Obj::addresses(elements) {
            self.length = elements.len();
            self.ends = [*first, *last];
            self.checksum = None;
        }
    }

    fn origin_of(&self, address: usize, elements: &[Obj]) -> Origin {
        let has_grown = self.address == address && begins_like(elements, self.length, self.ends);
        match self.origin {
            _ if !has_grown => Origin::Unknown,
            Origin::Edited => Origin::Edited,
            Origin::Unknown | Origin::SeemsGrown => Origin::SeemsGrown,
        }
    }

    fn is_about_as_long_as(&self, length: usize) -> bool {
        self.length.abs_diff(length) <= length / 2
    }

    fn shares_an_end(&self, ends: [usize; 2]) -> bool {
        self.ends[0] == ends[0] || self.ends[1] == ends[1]
    }
}

#[derive(Default)]
pub struct Sightings {
    /// Pairs are added as they are needed, so that the first search of a program does not pay for all.
    slots: Vec<Sighting>,
    /// For each hash of an address: where its pair ends, or 0 if it has none.
    pair_ends: Vec<u16>,
    /// The slots of the latest lists that were new.
    latest: [usize; 4],
}

impl Sightings {
    fn hash(address: usize) -> usize {
        ((address as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - PAIRS.ilog2()))
            as usize
    }

    /// An address has two slots. With one, two lists that are searched in turn could keep displacing each
    /// other, and neither would ever be remembered.
    fn pair(&self, address: usize) -> Option<[usize; 2]> {
        let end = usize::from(*self.pair_ends.get(Sightings::hash(address))?);
        (end > 0).then(|| [end - 2, end - 1])
    }

    #[cold]
    fn add_pair(&mut self, address: usize) -> Option<[usize; 2]> {
        if self.pair_ends.is_empty() {
            self.pair_ends = allocation::filled(0, PAIRS).ok()?;
        }
        self.slots.try_reserve(2).ok()?;
        self.slots.extend([Sighting::default(); 2]);
        self.pair_ends[Sightings::hash(address)] = self.slots.len() as u16;
        self.pair(address)
    }

    fn slot_of(&self, address: usize) -> Option<usize> {
        self.pair(address)?.into_iter().find(|&slot| self.slots[slot].address == address)
    }

    /// The slot that has the address, or else the one of its pair that was used longer ago.
    fn claim(&mut self, address: usize) -> Option<usize> {
        let [first, second] = self.pair(address).or_else(|| self.add_pair(address))?;
        let older = if self.slots[first].is_recent { second } else { first };
        let slot = self.slot_of(address).unwrap_or(older);
        self.slots[slot].is_recent = true;
        self.slots[slot ^ 1].is_recent = false;
        Some(slot)
    }

    /// Records a list, which is not empty.
    pub fn see(&mut self, address: usize, elements: &[Obj]) -> Option<Sighting> {
        let slot = self.claim(address)?;
        let length = elements.len();
        let ends = [elements[0].address(), elements[length - 1].address()];
        let old = &mut self.slots[slot];
        if (old.address, old.length, old.ends) == (address, length, ends) {
            old.is_new = false;
            // An edit in the middle shows only here, just before a hold would make the next one copy.
            old.has_changed |= old.checksum.take().is_some_and(|sum| sum != checksum(elements));
            return Some(*old);
        }
        let origin = old.origin_of(address, elements);
        let earlier = self.earlier_form(slot, address, length, ends);
        let Sighting { budget, deposit, hold_delay, was_refused, .. } = earlier.unwrap_or_default();
        self.slots[slot] = Sighting {
            address,
            length,
            ends,
            checksum: None,
            budget,
            deposit,
            hold_delay,
            has_changed: earlier.is_some(),
            is_new: true,
            seems_resized: earlier.is_some_and(|it| it.length != length && it.shares_an_end(ends)),
            origin,
            was_refused,
            was_evicted: false,
            is_recent: true,
        };
        if self.latest[0] != slot {
            self.latest.rotate_right(1);
            self.latest[0] = slot;
        }
        Some(self.slots[slot])
    }

    /// What is known of the lists that this one may have been before an edit, in place or of a copy.
    fn earlier_form(
        &self,
        slot: usize,
        address: usize,
        length: usize,
        ends: [usize; 2],
    ) -> Option<Sighting> {
        let latest = self.latest.iter().map(|&slot| &self.slots[slot]);
        let copied = latest.filter(|other| other.shares_an_end(ends));
        let edited = Some(&self.slots[slot]).filter(|old| old.address == address);
        let near = copied.chain(edited).filter(|other| other.is_about_as_long_as(length));
        near.copied().reduce(|one, other| Sighting {
            budget: one.budget.max(other.budget),
            hold_delay: one.hold_delay.max(other.hold_delay),
            was_refused: one.was_refused || other.was_refused,
            ..one
        })
    }

    /// Records that a list's savings went on remembering it, or on failing to. Its earlier copies
    /// must not offer the same savings again.
    pub fn spend(&mut self, address: usize, has_succeeded: bool) {
        let Some(sighting) = self.find(address) else { return };
        if has_succeeded {
            sighting.budget.empty();
        } else {
            sighting.budget.settle(false);
        }
        sighting.deposit = 0;
        let ends = sighting.ends;
        for slot in self.latest {
            if self.slots[slot].shares_an_end(ends) {
                self.slots[slot].budget.empty();
            }
        }
    }

    /// Records whether the entry that a list has lost had paid for itself.
    pub fn settle(&mut self, address: usize, has_paid: bool) {
        if let Some(sighting) = self.find(address) {
            sighting.budget.settle(has_paid);
        }
    }

    /// Notes an edit that a rewritten site has made.
    pub fn note_edit(&mut self, address: usize) {
        if let Some(sighting) = self.find(address) {
            sighting.origin = Origin::Edited;
        }
    }

    pub fn find(&mut self, address: usize) -> Option<&mut Sighting> {
        self.slot_of(address).map(|slot| &mut self.slots[slot])
    }
}
