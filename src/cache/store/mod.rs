//! The remembered lists of one interpreter: finding them, and giving a list its entry.

mod limit;
mod statistics;
mod sweeping;

use super::books::{Books, Slot};
use super::entry::serving::{Counters, Interruption};
use super::entry::{Entry, Refusal};
use super::sightings::{Origin, Sighting, Sightings};
use super::splice::Splice;
use super::{Search, Tracking, policy};
use crate::tcl::{Obj, Reader, Result};
use foldhash::HashMap;
use rustlist_report::ListState;
use rustlist_report::launch::Launch;
use rustlist_search::{Clue, LookUp};

const DEFAULT_LIMIT: usize = 256 << 20;

#[derive(Default)]
pub struct Store {
    /// By the list's address. That proves nothing unless the list is held.
    slots: HashMap<usize, Slot>,
    /// The addresses of the latest entries used, among which an edited copy looks for its original.
    recent: [usize; 4],
    /// The entry of the list that is lent, with that list's address. The list may be gone.
    lent: Option<(usize, Box<Entry>)>,
    sightings: Sightings,
    limit: usize,
    books: Books,
    clock: u64,
    counters: Counters,
    evictions: u64,
    refused: u64,
    /// What has become of the list of the latest search. Only the report reads it.
    pub(super) latest_state: Option<ListState>,
}

impl Store {
    pub fn new() -> Store {
        let limit = Launch::current().and_then(|launch| launch.cache_limit);
        Store { limit: limit.unwrap_or(DEFAULT_LIMIT), ..Store::default() }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.slots.is_empty()
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    #[inline(always)]
    pub fn tracking_of(&self, list: &Obj) -> Tracking {
        match self.slots.get(&list.address()) {
            None => Tracking::None,
            Some(slot) if slot.entry.is_held() => Tracking::Held,
            Some(_) => Tracking::Watched,
        }
    }

    #[inline(always)]
    pub(super) fn entry_at(&mut self, address: usize) -> Option<&mut Entry> {
        self.slots.get_mut(&address).map(|slot| &mut *slot.entry)
    }

    #[inline(always)]
    pub fn look_up(&mut self, reader: Reader, list: &Obj, live: &[Obj], text: &[u8]) -> LookUp {
        let address = list.address();
        let Some(slot) = self.slots.get_mut(&address) else { return LookUp::Unknown };
        if !slot.entry.is_held() {
            return self.look_up_watched(reader, address, live, text);
        }
        let found = slot.entry.look_up(live, text);
        if found != LookUp::Unknown {
            self.clock += 1;
            slot.used_at = self.clock;
            self.counters.hits += 1;
            self.latest_state = Some(ListState::Indexed);
            self.note_use(address);
        }
        found
    }

    #[inline(never)]
    fn look_up_watched(
        &mut self,
        reader: Reader,
        address: usize,
        live: &[Obj],
        text: &[u8],
    ) -> LookUp {
        let Some(slot) = self.slots.get_mut(&address) else { return LookUp::Unknown };
        let Ok(found) = slot.entry.look_up_after_growth(reader, live, text) else {
            self.forget(address);
            return LookUp::Unknown;
        };
        self.clock += 1;
        slot.used_at = self.clock;
        self.books.update(address, slot);
        self.counters.hits += u64::from(found != LookUp::Unknown);
        self.latest_state = Some(slot.entry.state(live, found != LookUp::Unknown));
        self.note_use(address);
        self.make_room_for(address);
        found
    }

    /// Finishes `search`, and returns how many rows it had to scan for want of an entry.
    #[inline]
    pub fn search(&mut self, search: &mut Search, clue: &Clue) -> Result<usize> {
        let address = search.list.address();
        self.clock += 1;
        self.latest_state = Some(ListState::Scanned);
        if !self.slots.contains_key(&address) {
            self.admit(search, clue);
        }
        if let Some(slot) = self.slots.get_mut(&address) {
            slot.used_at = self.clock;
            let hits_before = self.counters.hits;
            let outcome = slot.entry.serve(search, clue, self.limit, &mut self.counters);
            let used_index = self.counters.hits > hits_before;
            self.latest_state = Some(slot.entry.state(search.table.elements, used_index));
            if std::mem::take(&mut slot.entry.indexes.lacked_room) {
                self.note_refusal(address);
            }
            self.note_use(address);
            match outcome {
                Ok(()) => self.rebook(address),
                Err(Interruption::OutOfStep) => self.forget(address),
                Err(Interruption::Failed(error)) => {
                    self.rebook(address);
                    return Err(error);
                }
            }
        }
        if search.is_done() {
            return Ok(0);
        }
        let first = search.rows.start;
        let table = search.table;
        search.scan(usize::MAX)?;
        let scanned = search.rows.start - first + policy::HEAD_ROWS.max(search.scanned);
        if let Some(sighting) = self.sightings.find(address) {
            sighting.earn(search.earnings(clue, scanned.min(table.rows())), table.elements);
        }
        Ok(scanned)
    }

    /// Takes up an edit that has just been made to `list` in place.
    #[inline]
    pub fn announce(&mut self, reader: Reader, list: &Obj, splice: Splice, values: &[Obj]) {
        let Some(slot) = self.slots.get_mut(&list.address()) else { return };
        if slot.entry.announce(reader, splice, values).is_err() {
            return self.forget(list.address());
        }
        self.books.update(list.address(), slot);
        self.make_room_for(list.address());
    }

    /// The held list that was searched last of those that were edited with this label.
    #[inline]
    pub fn held_as(&self, label: &Obj) -> Option<&Obj> {
        let slots = self.recent.iter().filter(|&&address| address != 0);
        let slots = slots.filter_map(|address| self.slots.get(address));
        let labelled = slots.filter(|slot| slot.entry.has_label(label));
        labelled.max_by_key(|slot| slot.used_at)?.entry.held_list()
    }

    /// Lets go of the held list at `address`. Its entry is lost unless it is taken back next.
    #[inline]
    pub fn lend(&mut self, address: usize) {
        self.write_off_loan();
        if let Some(mut entry) = self.take(address) {
            entry.lend();
            self.lent = Some((address, entry));
        }
    }

    /// Holds the lent list again. The caller knows that it has had one edit, and announces that next.
    #[inline]
    pub fn take_back(&mut self, list: &Obj) {
        if let Some((_, entry)) = self.lent.take_if(|(address, _)| *address == list.address()) {
            self.put(entry, list);
        }
    }

    #[inline]
    pub fn write_off_loan(&mut self) {
        if let Some((address, entry)) = self.lent.take() {
            self.sightings.settle(address, entry.has_paid());
        }
    }

    /// Notes that a watched list has had an edit of so many elements with this label, and no other.
    #[inline]
    pub fn note_edit(&mut self, list: &Obj, label: &Obj, size: usize) {
        self.sightings.note_edit(list.address());
        if let Some(slot) = self.slots.get_mut(&list.address()) {
            slot.entry.expect_change(size);
            slot.entry.add_label(label);
        }
    }

    pub fn excuse_edit(&mut self, address: usize, elements: &[Obj]) {
        if let Some(sighting) = self.sightings.find(address) {
            sighting.excuse_edit(elements);
        }
    }

    /// Its bytes are booked at the next search or edit.
    #[inline]
    fn put(&mut self, mut entry: Box<Entry>, list: &Obj) {
        if self.slots.try_reserve(1).is_ok() {
            entry.move_to(list);
            self.slots.insert(list.address(), Slot { entry, bytes: 0, used_at: self.clock });
        }
    }

    #[inline(always)]
    fn note_use(&mut self, address: usize) {
        if self.recent[0] != address && !self.recent.contains(&address) {
            self.recent.rotate_right(1);
            self.recent[0] = address;
        }
    }

    /// Brings the books up to date for an entry that may have grown, and makes room for it.
    #[inline]
    fn rebook(&mut self, address: usize) {
        let Some(slot) = self.slots.get_mut(&address) else { return };
        self.books.update(address, slot);
        self.make_room_for(address);
    }

    fn take(&mut self, address: usize) -> Option<Box<Entry>> {
        let slot = self.slots.remove(&address)?;
        self.books.remove(address, &slot);
        Some(slot.entry)
    }

    /// Drops an entry, and records whether it has paid for itself.
    pub fn forget(&mut self, address: usize) {
        if let Some(entry) = self.take(address) {
            self.sightings.settle(address, entry.has_paid());
        }
    }

    /// Gives a list an entry: its original's, or a new one if that has been earned.
    fn admit(&mut self, search: &Search, clue: &Clue) {
        let address = search.list.address();
        if self.limit == 0 {
            self.latest_state = Some(ListState::OverLimit);
            return;
        }
        let Some(sighting) = self.sightings.see(address, search.table.elements) else { return };
        self.latest_state = Some(sighting.state());
        let mut originals = self.recent.into_iter();
        let mut entry = originals.find_map(|original| self.inherit(original, search, &sighting));
        if entry.is_none() && sighting.is_due() {
            entry = self.new_entry(search, clue, &sighting);
        }
        if let Some(entry) = entry
            && self.slots.try_reserve(1).is_ok()
        {
            self.slots.insert(address, Slot { entry, bytes: 0, used_at: self.clock });
        }
    }

    fn new_entry(
        &mut self,
        search: &Search,
        clue: &Clue,
        sighting: &Sighting,
    ) -> Option<Box<Entry>> {
        let address = search.list.address();
        let outcome = Entry::new(search, clue, sighting, self.limit);
        match outcome {
            Err(Refusal::NotYet(deposit)) => {
                self.sightings.find(address)?.deposit = deposit;
                return None;
            }
            Err(Refusal::OverLimit) => self.note_refusal(address),
            Ok(_) | Err(Refusal::TooCostly) => {}
        }
        // What has been dropped goes now, unless there is so much that looking would cost more.
        if self.len() * 8 <= search.table.length {
            self.sweep(true);
        }
        self.sightings.spend(address, outcome.is_ok());
        outcome.ok().map(Box::new)
    }

    /// The entry at `original`, moved on to the searched list, if that is a slightly edited copy.
    /// A list that has a past of its own takes only an orphan, or two lists would take turns for ever.
    fn inherit(
        &mut self,
        original: usize,
        search: &Search,
        sighting: &Sighting,
    ) -> Option<Box<Entry>> {
        let reader = search.converter.reader();
        let live = search.table.elements;
        let entry = &mut self.slots.get_mut(&original)?.entry;
        let may_be_copy = sighting.is_new
            && match sighting.origin {
                Origin::Unknown => true,
                Origin::SeemsGrown => entry.may_have_grown_to(reader, live),
                Origin::Edited => false,
            };
        let is_free = entry.is_orphan() || (may_be_copy && !entry.is_held());
        if !is_free || !entry.resembles(reader, live) {
            return None;
        }
        let Ok(splices) = entry.splices_to(reader, live, 0) else {
            self.recent = self.recent.map(|address| if address == original { 0 } else { address });
            return None;
        };
        let mut entry = self.take(original)?;
        entry.follow(reader, live, &splices).ok()?;
        Some(entry)
    }

    pub fn clear(&mut self) {
        self.slots = HashMap::default();
        self.lent = None;
        self.sightings = Sightings::default();
        self.books = Books::default();
    }
}
