//! Counters for lists that are not remembered: how much scanning each has had.
//!
//! A list is known here by its address alone, which another may have reused. Nothing but the
//! decision to remember depends on it.

use super::{cost, growth};
use crate::tcl::Obj;

const SLOTS: usize = 1 << 10;
/// Each time that remembering a list fails to pay, the next time waits twice as long, up to this.
const MAX_SETBACKS: u8 = 6;

#[derive(Clone, Copy, Default)]
pub struct Sighting {
    address: usize,
    length: usize,
    /// Stands for the length and the outer elements.
    signature: usize,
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

    /// Starts counting afresh.
    pub fn settle(&mut self, has_paid: bool) {
        self.earned = 0;
        self.setbacks = if has_paid { 0 } else { MAX_SETBACKS.min(self.setbacks + 1) };
    }
}

#[derive(Default)]
pub struct Sightings(Vec<Sighting>);

impl Sightings {
    fn slot(address: usize) -> usize {
        ((address as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOTS.ilog2()))
            as usize
    }

    /// Records a list, which is not empty.
    pub fn see(&mut self, address: usize, elements: &[Obj]) -> Option<&mut Sighting> {
        if self.0.is_empty() {
            self.0 = growth::filled(Sighting::default(), SLOTS)?;
        }
        let length = elements.len();
        let signature = length
            ^ elements[0].address().rotate_left(16)
            ^ elements[length - 1].address().rotate_left(32);
        let sighting = &mut self.0[Sightings::slot(address)];
        if sighting.address != address || sighting.length.abs_diff(length) > length / 2 {
            *sighting = Sighting { address, is_new: true, ..Sighting::default() };
        } else {
            sighting.is_new = sighting.signature != signature;
            sighting.has_changed |= sighting.is_new;
        }
        (sighting.length, sighting.signature) = (length, signature);
        Some(sighting)
    }

    pub fn find(&mut self, address: usize) -> Option<&mut Sighting> {
        self.0.get_mut(Sightings::slot(address)).filter(|sighting| sighting.address == address)
    }
}
