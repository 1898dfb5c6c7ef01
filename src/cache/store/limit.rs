//! Keeping the remembered lists within the limit.

use super::Store;
use crate::allocation;
use crate::cache::sightings::Sightings;
use rustlist_report::ListState;

impl Store {
    #[inline(always)]
    pub(super) fn make_room_for(&mut self, address: usize) {
        if self.books.bytes > self.limit {
            self.evict_for(address);
        }
    }

    #[cold]
    fn evict_for(&mut self, address: usize) {
        if self.slots.get(&address).is_some_and(|slot| slot.bytes > self.limit) {
            self.evictions += 1;
            self.forget(address);
            self.note_refusal(address);
        } else {
            self.shrink();
        }
    }

    /// Counts a list that the limit has no room for, unless it has been counted.
    #[cold]
    pub(super) fn note_refusal(&mut self, address: usize) {
        self.latest_state = Some(ListState::OverLimit);
        if let Some(sighting) = self.sightings.find(address) {
            self.refused += u64::from(!std::mem::replace(&mut sighting.was_refused, true));
        }
    }

    /// Evicts the least recently used lists, and enough of them that it is not needed again at once.
    #[cold]
    fn shrink(&mut self) {
        self.sweep(true);
        let ages = self.slots.iter().map(|(&address, slot)| (slot.used_at, address));
        let Ok(mut by_age) = allocation::collected(ages) else { return self.clear() };
        by_age.sort_unstable();
        let at_least = if self.books.bytes > self.limit { by_age.len() / 16 } else { 0 };
        for (evicted, (_, address)) in by_age.into_iter().enumerate() {
            if self.books.bytes <= self.limit && evicted >= at_least {
                break;
            }
            self.forget(address);
            self.evictions += 1;
            if let Some(sighting) = self.sightings.find(address) {
                sighting.was_evicted = true;
            }
        }
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    pub fn set_limit(&mut self, limit: usize) {
        self.limit = limit;
        self.shrink();
        self.sightings = Sightings::default();
    }
}
