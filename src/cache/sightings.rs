//! Counters for lists that are not remembered: how much scanning each has had.
//!
//! A list is known here by its address, which another may have reused, or as an edited copy of one
//! seen just before. Nothing but the decision to remember depends on it.

use super::{cost, growth};
use crate::tcl::Obj;

const SLOTS: usize = 1 << 10;
/// Each time that remembering a list fails to pay, the next time waits twice as long, up to this.
const MAX_SETBACKS: u8 = 6;

#[derive(Clone, Copy, Default)]
pub struct Sighting {
    address: usize,
    length: usize,
    /// The addresses of the first and the last element.
    ends: [usize; 2],
    pub earned: usize,
    setbacks: u8,
    /// Whether the list was ever seen to differ from the time before, and whether it just was.
    pub has_changed: bool,
    pub is_new: bool,
}

impl Sighting {
    pub fn is_due(&self) -> bool {
        self.earned >= (self.length * cost::REMEMBER) << self.setbacks
    }

    fn shares_an_end(&self, ends: [usize; 2]) -> bool {
        self.ends[0] == ends[0] || self.ends[1] == ends[1]
    }

    /// Starts counting afresh.
    pub fn settle(&mut self, has_paid: bool) {
        self.earned = 0;
        self.setbacks = if has_paid { 0 } else { MAX_SETBACKS.min(self.setbacks + 1) };
    }
}

#[derive(Default)]
pub struct Sightings {
    slots: Vec<Sighting>,
    /// The slots of the latest lists that were new.
    latest: [usize; 4],
}

impl Sightings {
    fn slot(address: usize) -> usize {
        ((address as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOTS.ilog2()))
            as usize
    }

    /// Records a list, which is not empty.
    pub fn see(&mut self, address: usize, elements: &[Obj]) -> Option<&mut Sighting> {
        if self.slots.is_empty() {
            self.slots = growth::filled(Sighting::default(), SLOTS)?;
        }
        let (slot, length) = (Sightings::slot(address), elements.len());
        let ends = [elements[0].address(), elements[length - 1].address()];
        let old = self.slots[slot];
        if (old.address, old.length, old.ends) == (address, length, ends) {
            self.slots[slot].is_new = false;
            return Some(&mut self.slots[slot]);
        }
        let is_near = |other: &Sighting| other.length.abs_diff(length) <= length / 2;
        let copied = self
            .latest
            .iter()
            .map(|&slot| self.slots[slot])
            .filter(|other| other.shares_an_end(ends));
        let edited = [old].into_iter().filter(|old| old.address == address);
        let earlier = copied
            .chain(edited)
            .filter(is_near)
            .max_by_key(|earlier| (earlier.setbacks, earlier.earned));
        let has_changed = earlier.is_some();
        self.slots[slot] = Sighting {
            address,
            length,
            ends,
            has_changed,
            is_new: true,
            ..earlier.unwrap_or_default()
        };
        if self.latest[0] != slot {
            self.latest.rotate_right(1);
            self.latest[0] = slot;
        }
        Some(&mut self.slots[slot])
    }

    /// Records that what a list has earned went on remembering it, or on failing to. Its earlier
    /// copies must not offer the same earnings again.
    pub fn spend(&mut self, address: usize, has_succeeded: bool) {
        let Some(sighting) = self.find(address) else { return };
        if has_succeeded {
            sighting.earned = 0;
        } else {
            sighting.settle(false);
        }
        let ends = sighting.ends;
        for slot in self.latest {
            if self.slots[slot].shares_an_end(ends) {
                self.slots[slot].earned = 0;
            }
        }
    }

    pub fn find(&mut self, address: usize) -> Option<&mut Sighting> {
        self.slots.get_mut(Sightings::slot(address)).filter(|sighting| sighting.address == address)
    }
}
