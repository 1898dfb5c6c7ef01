//! How much memory the remembered lists keep alive, and which of them are heavy.

use super::entry::Entry;

/// A list is heavy from this size on, if it also has such a share of all that is kept. So at most that many are.
pub const HEAVY_BYTES: usize = 1 << 20;
const HEAVY_SHARE: usize = 16;

/// An entry, with what the store has on its books for it.
pub struct Slot {
    pub entry: Box<Entry>,
    pub bytes: usize,
    /// The store's clock at the last search.
    pub used_at: u64,
}

/// How much the slots keep alive.
#[derive(Default)]
pub struct Books {
    pub bytes: usize,
    /// One that has become light stays until the next sweep.
    pub heavy: Vec<HeavyList>,
}

pub struct HeavyList {
    pub address: usize,
    /// A watched list may be gone, and another value have its address.
    pub is_held: bool,
}

impl Books {
    /// Takes up what the entry of the list at `address` weighs now.
    #[inline(always)]
    pub fn update(&mut self, address: usize, slot: &mut Slot) {
        let bytes = slot.entry.bytes();
        self.bytes = self.bytes - slot.bytes + bytes;
        slot.bytes = bytes;
        self.note_if_heavy(address, slot);
    }

    #[inline(always)]
    pub fn note_if_heavy(&mut self, address: usize, slot: &Slot) {
        let is_heavy = slot.bytes >= HEAVY_BYTES && slot.bytes >= self.bytes / HEAVY_SHARE;
        let is_held = slot.entry.is_held();
        match self.heavy.iter_mut().find(|heavy| heavy.address == address) {
            Some(heavy) => heavy.is_held = is_held,
            None if is_heavy => self.heavy.push(HeavyList { address, is_held }),
            None => {}
        }
    }

    #[inline(always)]
    pub fn remove(&mut self, address: usize, slot: &Slot) {
        self.bytes -= slot.bytes;
        if let Some(place) = self.heavy.iter().position(|heavy| heavy.address == address) {
            self.heavy.swap_remove(place);
        }
    }
}
