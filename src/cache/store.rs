//! The remembered lists of one interpreter: finding them, and keeping them within the limit.

use super::entry::{Entry, Service};
use super::sightings::Sightings;
use super::view::Index;
use super::{Search, cost};
use crate::search::Clue;
use crate::tcl::{Obj, OwnedObj, Result};
use foldhash::HashMap;
use std::time::Instant;

const DEFAULT_LIMIT: usize = 256 << 20;
/// For this many searches, a held list that was copied for an edit may pass its entry to the copy.
const GRACE: u64 = 16;

#[derive(Default)]
pub struct Store {
    /// By the list's address. That proves nothing unless the list is held.
    entries: HashMap<usize, Box<Entry>>,
    /// The addresses of the latest entries used, among which an edited copy looks for its original.
    recent: [usize; 4],
    sightings: Sightings,
    /// Takes the place of an element that `rlset` is changing.
    stand_in: Option<OwnedObj>,
    limit: usize,
    bytes: usize,
    clock: u64,
    hits: u64,
    builds: u64,
    evictions: u64,
}

impl Store {
    pub fn new() -> Store {
        Store { limit: DEFAULT_LIMIT, ..Store::default() }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Finishes `search`, and returns how many rows it had to scan for want of an entry.
    #[inline]
    pub fn search(&mut self, search: &mut Search, clue: &Clue) -> Result<usize> {
        let address = search.list.address();
        self.clock += 1;
        // The entry is out of the store while it works, so a panic takes it away, half changed or not.
        if let Some(mut entry) = self.take(address).or_else(|| self.admit(search, clue)) {
            let mut service = Service::default();
            let outcome = entry.serve(search, clue, self.limit, &mut service);
            self.hits += u64::from(service.used_index && !service.is_lost);
            self.builds += service.builds;
            if service.is_lost {
                self.settle(address, &entry)
            } else {
                self.keep(address, entry)
            }
            outcome?;
        }
        if search.is_done() {
            return Ok(0);
        }
        let first = search.rows.start;
        search.scan(usize::MAX)?;
        let scanned = search.rows.start - first + super::HEAD_ROWS;
        if let Some(sighting) = self.sightings.find(address) {
            sighting.earned +=
                scanned * search.table.layout.stride * cost::row(clue, search.table.length);
        }
        Ok(scanned)
    }

    #[inline]
    fn take(&mut self, address: usize) -> Option<Box<Entry>> {
        let entry = self.entries.remove(&address)?;
        self.bytes -= entry.booked;
        Some(entry)
    }

    #[inline]
    fn keep(&mut self, address: usize, mut entry: Box<Entry>) {
        if std::mem::take(&mut entry.has_grown) {
            entry.booked = entry.bytes();
        }
        if entry.booked > self.limit || self.entries.try_reserve(1).is_err() {
            self.evictions += 1;
            return self.settle(address, &entry);
        }
        if self.bytes > self.limit - entry.booked {
            self.shrink_to(self.limit - entry.booked);
        }
        if !self.recent.contains(&address) {
            self.recent.rotate_right(1);
            self.recent[0] = address;
        }
        entry.used_at = self.clock;
        self.bytes += entry.booked;
        self.entries.insert(address, entry);
    }

    /// Records whether an entry that is being dropped has paid for itself.
    fn settle(&mut self, address: usize, entry: &Entry) {
        if let Some(sighting) = self.sightings.find(address) {
            sighting.settle(entry.has_paid());
        }
    }

    fn forget(&mut self, address: usize) {
        if let Some(entry) = self.take(address) {
            self.settle(address, &entry);
        }
    }

    /// An entry for a list that has none: its original's, or a new one if that has been earned.
    fn admit(&mut self, search: &Search, clue: &Clue) -> Option<Box<Entry>> {
        if self.limit == 0 {
            return None;
        }
        let address = search.list.address();
        let sighting = *self.sightings.see(address, search.table.elements)?;
        if let Some(entry) = self
            .recent
            .into_iter()
            .find_map(|original| self.inherit(original, search, sighting.is_new))
        {
            return Some(entry);
        }
        if !sighting.is_due() {
            return None;
        }
        // What has been dropped goes first, unless there is so much that looking would cost more.
        if self.len() * 8 <= search.table.length {
            self.sweep(true);
        }
        let entry = Entry::new(search, clue, &sighting, self.limit);
        self.sightings.spend(address, entry.is_some());
        entry
    }

    /// The entry at `original`, moved on to the searched list, if that is a slightly edited copy.
    /// A list seen before as it is now takes only an orphan, or two lists would take turns for ever.
    fn inherit(&mut self, original: usize, search: &Search, is_new: bool) -> Option<Box<Entry>> {
        let (entry, live) = (self.entries.get_mut(&original)?, search.table.elements);
        let is_free = entry.is_orphan() || is_new && !entry.is_held();
        if !is_free || !entry.resembles(live) {
            return None;
        }
        let Some(edits) = entry.snapshot.edits_to(live, 0) else {
            self.recent = self.recent.map(|address| if address == original { 0 } else { address });
            return None;
        };
        let mut entry = self.take(original)?;
        entry.follow(search.table.reader, live, edits).map(|()| entry)
    }

    #[inline(never)]
    pub fn before_edit(&mut self, list: &Obj, position: usize, holders: usize) -> usize {
        let Some(entry) = self.entries.get_mut(&list.address()) else { return 0 };
        let ours = usize::from(entry.is_held());
        if list.references() > holders + ours {
            return 0;
        }
        if entry.before_edit(position, self.stand_in.get_or_insert_with(OwnedObj::empty)).is_none()
        {
            self.forget(list.address());
            return 0;
        }
        ours
    }

    /// Forgets the lists that the script has dropped.
    pub fn sweep(&mut self, thoroughly: bool) {
        let now = Instant::now();
        let may_be_inherited =
            |entry: &Entry| !thoroughly && entry.is_orphan() && self.clock - entry.used_at < GRACE;
        let dropped = self
            .entries
            .iter()
            .filter(|(_, entry)| entry.seems_dropped(now) && !may_be_inherited(entry));
        let dropped: Vec<usize> = dropped.map(|(&address, _)| address).collect();
        dropped.into_iter().for_each(|address| self.forget(address));
        // Sweeps count as time passing, or a script that stops searching would keep its orphans.
        self.clock += GRACE;
    }

    /// Evicts the least recently used lists, and enough of them that it is not needed again at once.
    #[cold]
    fn shrink_to(&mut self, bytes: usize) {
        self.sweep(true);
        let mut by_age: Vec<_> =
            self.entries.iter().map(|(&address, entry)| (entry.used_at, address)).collect();
        by_age.sort_unstable();
        let at_least = if self.bytes > bytes { by_age.len() / 16 } else { 0 };
        for (evicted, (_, address)) in by_age.into_iter().enumerate() {
            if self.bytes <= bytes && evicted >= at_least {
                break;
            }
            self.forget(address);
            self.evictions += 1;
        }
    }

    pub fn clear(&mut self) {
        (self.entries, self.sightings, self.bytes) = Default::default();
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    pub fn set_limit(&mut self, limit: usize) {
        self.limit = limit;
        self.shrink_to(limit);
        self.sightings = Sightings::default();
    }

    pub fn statistics(&self) -> [(&'static str, u64); 5] {
        let (lists, bytes) = (self.len() as u64, self.bytes as u64);
        [
            ("lists", lists),
            ("bytes", bytes),
            ("hits", self.hits),
            ("builds", self.builds),
            ("evictions", self.evictions),
        ]
    }

    pub fn details(&self) -> [(&'static str, u64); 6] {
        let entries = || self.entries.values();
        let indexes = |is_counted: fn(&Index) -> bool| {
            let views = entries().flat_map(|entry| &entry.snapshot.views);
            views.filter(|view| view.index.as_ref().is_some_and(is_counted)).count()
        };
        let held = entries().filter(|entry| entry.is_held()).count();
        [
            ("watched", self.len() - held),
            ("held", held),
            (
                "fingerprinted",
                indexes(
                    |index| matches!(index, Index::Fingerprints(prints) if !prints.is_hashed()),
                ),
            ),
            (
                "hashed",
                indexes(|index| matches!(index, Index::Fingerprints(prints) if prints.is_hashed())),
            ),
            ("packed", indexes(|index| matches!(index, Index::Packed(_)))),
            ("overhead", entries().map(|entry| entry.own_bytes()).sum()),
        ]
        .map(|(name, count)| (name, count as u64))
    }
}
