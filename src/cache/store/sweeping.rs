//! Releasing the lists that the script has dropped.

use super::Store;
use crate::cache::books::{HEAVY_BYTES, Slot};
use std::time::Instant;

/// For this many searches, a held list that was copied for an edit may pass its entry to the copy.
const GRACE: u64 = 16;

impl Store {
    /// Forgets the lists that the script has dropped.
    pub fn sweep(&mut self, thoroughly: bool) {
        self.write_off_loan();
        let now = Instant::now();
        let clock = self.clock;
        self.forget_all(|slot| {
            let may_be_inherited = || slot.entry.is_held() && clock - slot.used_at < GRACE;
            (thoroughly || !may_be_inherited()) && slot.entry.seems_dropped(now)
        });
        // Sweeps count as time passing, or a script that stops searching would keep its orphans.
        self.clock += GRACE;
    }

    /// Whether there is a heavy list that may be another than the live value at `address`.
    #[inline(always)]
    pub fn has_heavy_list_beside(&self, address: usize) -> bool {
        self.books.heavy.iter().any(|heavy| heavy.address != address || !heavy.is_held)
    }

    /// Whether the script has dropped a heavy list. A program that goes on to fill another would need the
    /// memory of both.
    #[inline(never)]
    pub fn has_abandoned_heavy_list(&self) -> bool {
        let mut slots = self.books.heavy.iter().filter_map(|heavy| self.slots.get(&heavy.address));
        slots.any(|slot| slot.entry.is_abandoned())
    }

    /// Lists are often dropped together, so this takes each that may be heavy once the others have gone.
    /// A held list may only have been copied for an edit. Its copy then has to earn a new entry, and waits
    /// longer to be held, so that this stays rare.
    pub fn forget_abandoned(&mut self) {
        let is_due = |slot: &Slot| slot.bytes >= HEAVY_BYTES && slot.entry.is_abandoned();
        for (&address, slot) in self.slots.iter().filter(|(_, slot)| is_due(slot)) {
            if let Some(sighting) = self.sightings.find(address) {
                sighting.hold_delay = slot.entry.hold_delay_of_copy();
            }
        }
        self.forget_all(is_due);
    }

    fn forget_all(&mut self, is_dropped: impl Fn(&Slot) -> bool) {
        #[cfg(feature = "faults")]
        if crate::tcl::faults::strikes(crate::tcl::faults::Fault::NoSweep) {
            return;
        }
        for (address, slot) in self.slots.extract_if(|_, slot| is_dropped(slot)) {
            self.books.remove(address, &slot);
            self.sightings.settle(address, slot.entry.has_paid());
        }
        if self.slots.len() < self.slots.capacity() / 8 {
            self.slots.shrink_to_fit();
        }
        self.books.heavy.clear();
        self.slots.iter().for_each(|(&address, slot)| self.books.note_if_heavy(address, slot));
    }
}
