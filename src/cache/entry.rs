//! One remembered list: proving that its snapshot is current, and searching through its indexes.

use super::diff::{self, Edit};
use super::sightings::Sighting;
use super::snapshot::Snapshot;
use super::view::{Index, View};
use super::{Search, cost, growth};
use crate::search::Clue;
use crate::tcl::{Obj, OwnedObj, Reader, Result, Scale};
use std::time::{Duration, Instant};

const MAX_VIEWS: usize = 8;
/// Whole comparisons with no edit before a list is held: at first, once it is known to be edited,
/// and at most. A hold makes the next edit copy the list.
const PATIENCE: [usize; 3] = [2, 32, 2048];
/// A watched list may be gone without a sign, so it is forgotten when unused for this long.
const IDLE: Duration = Duration::from_secs(1);

pub struct Entry {
    pub snapshot: Snapshot,
    /// The list itself, and the weight of its own array and string.
    hold: Option<(OwnedObj, usize)>,
    /// The positions that `rlset` has changed since the last search.
    changed: Vec<u32>,
    /// Elements compared since the last edit, and how many whole lists of them earn a hold.
    compared: usize,
    patience: usize,
    /// When the list was last searched while not held.
    watched_at: Instant,
    /// What its indexes have saved, in units.
    saved: usize,
    /// The store's clock at the last use, and the bytes that it has on its books.
    pub used_at: u64,
    pub booked: usize,
    /// Whether the bytes may have changed since they were booked.
    pub has_grown: bool,
}

/// What became of a search.
#[derive(Default)]
pub struct Service {
    pub used_index: bool,
    pub builds: u64,
    /// The list is no longer like its snapshot.
    pub is_lost: bool,
}

impl Entry {
    pub fn new(
        search: &Search,
        clue: &Clue,
        sighting: &Sighting,
        room: usize,
    ) -> Option<Box<Entry>> {
        let mut snapshot =
            Snapshot::new(search.table.reader, search.table.elements, room, sighting.earned)?;
        snapshot.views.push(View::new(search.table.layout, clue, sighting.earned));
        Some(Box::new(Entry {
            snapshot,
            hold: None,
            changed: Vec::new(),
            compared: 0,
            patience: PATIENCE[usize::from(sighting.has_changed)],
            watched_at: Instant::now(),
            saved: 0,
            used_at: 0,
            booked: 0,
            has_grown: true,
        }))
    }

    pub fn is_held(&self) -> bool {
        self.hold.is_some()
    }

    /// Whether we hold a list that nothing else refers to: it was dropped, or copied for an edit.
    pub fn is_orphan(&self) -> bool {
        self.hold.as_ref().is_some_and(|(list, _)| list.references() == 1)
    }

    pub fn seems_dropped(&self, now: Instant) -> bool {
        if self.is_held() {
            self.is_orphan()
        } else {
            self.snapshot.is_abandoned() || now - self.watched_at > IDLE
        }
    }

    pub fn has_paid(&self) -> bool {
        self.saved >= self.snapshot.index_price()
    }

    pub fn own_bytes(&self) -> usize {
        size_of::<Entry>() + self.snapshot.own_bytes() + growth::bytes(&self.changed)
    }

    pub fn bytes(&self) -> usize {
        self.own_bytes()
            + self.snapshot.weight
            + self.hold.as_ref().map_or(0, |&(_, weight)| weight)
    }

    /// Notes a change that `rlset` is about to make. `None` if there have been too many to follow.
    pub fn before_edit(&mut self, position: usize, stand_in: &OwnedObj) -> Option<()> {
        let elements = self.snapshot.elements();
        if elements.get(position).is_some_and(|element| element.address() == stand_in.address()) {
            return Some(());
        }
        if self.changed.len() > elements.len() / 4 {
            return None;
        }
        growth::reserve(&mut self.changed, 1)?;
        self.changed.push(u32::try_from(position).ok()?);
        self.snapshot.release(position, stand_in);
        Some(())
    }

    /// Takes up the changes that `rlset` has made.
    #[inline]
    fn mend(&mut self, reader: Reader, live: &[Obj]) -> Option<()> {
        for at in self.changed.drain(..).map(|position| position as usize) {
            let length = self.snapshot.elements().len();
            if at < live.len() && at <= length {
                let edit = Edit { at, removed: usize::from(at < length), added: 1 };
                self.snapshot.apply(reader, live, edit)?;
                self.has_grown = true;
            }
        }
        // A held list that has been through another type has its value still, but new elements.
        let saved = self.snapshot.elements();
        if self.is_held() && (saved.len(), saved[0].address()) != (live.len(), live[0].address()) {
            (self.hold, self.has_grown) = (None, true);
        }
        Some(())
    }

    /// Brings the snapshot up to `live`, which agrees with it before `from`.
    fn catch_up(&mut self, reader: Reader, live: &[Obj], from: usize) -> Option<()> {
        let edits = self.snapshot.edits_to(live, from)?;
        self.follow(reader, live, edits)
    }

    /// Whether `live`, a list at another address, may be an edited copy of this one.
    pub fn resembles(&self, live: &[Obj]) -> bool {
        let (saved, live) = (Obj::addresses(self.snapshot.elements()), Obj::addresses(live));
        saved.last() == live.last() || saved.iter().take(32).any(|&address| address == live[0])
    }

    /// Follows edits that were made by other means than `rlset`.
    pub fn follow(&mut self, reader: Reader, live: &[Obj], edits: Vec<Edit>) -> Option<()> {
        if self.hold.take().is_some() {
            self.patience = (4 * self.patience).min(PATIENCE[2]);
            self.has_grown = true;
        }
        if !edits.is_empty() {
            (self.compared, self.patience, self.has_grown) =
                (0, self.patience.max(PATIENCE[1]), true);
        }
        edits.into_iter().try_for_each(|edit| self.snapshot.apply(reader, live, edit))
    }

    /// The view for this search, with its index built or improved if that is due.
    #[inline]
    fn prepare_view(
        &mut self,
        search: &Search,
        clue: &Clue,
        limit: usize,
        service: &mut Service,
    ) -> usize {
        let (layout, views) = (search.table.layout, &mut self.snapshot.views);
        let number = views.iter().position(|view| view.serves(layout, clue)).unwrap_or_else(|| {
            if views.len() == MAX_VIEWS {
                views.remove(0);
            }
            views.push(View::new(layout, clue, 0));
            self.has_grown = true;
            views.len() - 1
        });
        let booked = if self.has_grown { self.bytes() } else { self.booked };
        let (price, room) = (self.snapshot.index_price(), limit.saturating_sub(booked));
        let view = &mut self.snapshot.views[number];
        let is_built = match &mut view.index {
            None if view.demand >= price => {
                self.snapshot.build_index(number, search.table.reader, room);
                self.snapshot.views[number].index.is_some()
            }
            Some(Index::Fingerprints(prints)) => prints.improve(room),
            _ => false,
        };
        service.builds += u64::from(is_built);
        self.has_grown |= is_built;
        number
    }

    /// Finishes `search`, unless the list is lost. All of the entry must fit in `limit`.
    pub fn serve(
        &mut self,
        search: &mut Search,
        clue: &Clue,
        limit: usize,
        service: &mut Service,
    ) -> Result<()> {
        let (reader, live, first) = (search.table.reader, search.table.elements, search.rows.start);
        if self.mend(reader, live).is_none() {
            service.is_lost = true;
            return Ok(());
        }
        let view = self.prepare_view(search, clue, limit, service);
        let mut is_current = self.is_held();
        if !is_current {
            self.watched_at = Instant::now();
        }
        while !search.is_done() && self.snapshot.views[view].index.is_some() {
            let agreed = self.consult(view, search, clue, is_current)?;
            service.used_index = true;
            if !search.is_done() {
                is_current = true;
                self.snapshot.earn((search.rows.start - first) * cost::row(clue, live.len()));
                if self.catch_up(reader, live, agreed).is_none() {
                    service.is_lost = true;
                    return Ok(());
                }
            }
        }
        let is_indexed = search.is_done();
        if !is_indexed {
            search.scan(usize::MAX)?;
        }
        let passed = search.rows.start - first;
        let units = passed * cost::row(clue, live.len());
        *if is_indexed { &mut self.saved } else { &mut self.snapshot.views[view].demand } += units;
        self.snapshot.earn(units);
        if !self.is_held() {
            self.compared += passed * search.table.layout.stride;
            service.is_lost = self.hold_if_due(search, limit).is_none();
        }
        Ok(())
    }

    fn hold_if_due(&mut self, search: &Search, limit: usize) -> Option<()> {
        let live = search.table.elements;
        if self.compared >= self.patience * live.len() {
            self.catch_up(search.table.reader, live, 0)?;
            let weight = Scale::shell(search.list, live.len());
            if std::mem::take(&mut self.compared) > 0 && self.bytes() + weight <= limit {
                (self.hold, self.has_grown) = (Some((search.list.retained(), weight)), true);
            }
        }
        Some(())
    }

    /// Searches through a view's index until done, or until the list departs from the snapshot.
    /// Returns how many leading elements are then known to agree.
    #[inline]
    fn consult(
        &self,
        view: usize,
        search: &mut Search,
        clue: &Clue,
        is_current: bool,
    ) -> Result<usize> {
        let saved = (!is_current).then(|| Obj::addresses(self.snapshot.elements()));
        match (&self.snapshot.views[view].index, clue) {
            (Some(Index::Packed(packed)), Clue::Pieces { pieces, .. }) => {
                try_candidates(search, saved, packed.candidates(pieces))
            }
            (Some(Index::Fingerprints(prints)), _) => {
                try_candidates(search, saved, prints.candidates(clue))
            }
            _ => unreachable!("the view has an index for this clue"),
        }
    }
}

/// Has the matcher try each candidate. Rows that the index passes over must be the ones in `saved`,
/// if that is given; only those are compared.
#[inline]
fn try_candidates(
    search: &mut Search,
    saved: Option<&[usize]>,
    mut next: impl FnMut(usize) -> Option<usize>,
) -> Result<usize> {
    let (layout, live) = (search.table.layout, Obj::addresses(search.table.elements));
    // A run of agreement that starts at 0 spares the caller from comparing it again.
    let mut agreed = 0;
    let mut stretch = 1;
    while !search.is_done() {
        let from = search.rows.start;
        let candidate = next(from).unwrap_or(usize::MAX).min(search.rows.end);
        if let Some(saved) = saved {
            let (start, end) = (from * layout.stride, candidate * layout.stride);
            let start = if start <= agreed + 256 { agreed } else { start };
            let reached =
                start + diff::common_prefix(saved.get(start..).unwrap_or(&[]), &live[start..end]);
            if start == agreed {
                agreed = reached;
            }
            if reached < end {
                search.rows.start = from.max(layout.rows_in(reached));
                break;
            }
        }
        // Where candidates are dense, scanning is faster than asking for each.
        stretch = if candidate - from < 4 { 2 * stretch } else { 1 };
        search.rows.start = candidate;
        if !search.is_done() {
            search.scan(stretch)?;
        }
    }
    Ok(agreed)
}
