//! One remembered list: what we know of it, and how we tell that this is still true.

use super::fingerprints::Fingerprints;
use super::hold::Hold;
use super::indexes::Indexes;
use super::policy::{self, HoldDelay, Units, WORTH_ANNOUNCING};
use super::sightings::{Sighting, begins_like};
use super::snapshot::Snapshot;
use super::splice::{OutOfStep, Splice};
use super::{Search, candidates, diff};
use crate::tcl::{self, Obj, OwnedObj, Reader, SizeEstimate};
use rustlist_search::Clue;
use rustlist_search::LookUp;
use std::time::{Duration, Instant};

/// A watched list may be gone without a sign, so it is forgotten when unused for this long.
const IDLE: Duration = Duration::from_secs(1);

const MAX_LABELS: usize = 4;

/// How we know that the list still is what it was.
enum Validation {
    /// Each search compares the elements' addresses with a snapshot.
    Watched(Watch),
    /// We refer to the list, so an edit in place has to be announced.
    Held(Hold),
    /// A held list is away for one edit. Its entry is out of the store, and knows nothing until it is back.
    Lent,
}

struct Watch {
    snapshot: Snapshot,
    /// Elements compared since the last edit that was not announced.
    compared: usize,
    /// Elements touched by announced edits that the snapshot has yet to follow.
    announced: usize,
    /// Whether the latest change that was found had not been announced.
    was_surprised: bool,
    searched_at: Instant,
}

impl Validation {
    fn watching(elements: &[Obj]) -> Result<Validation, OutOfStep> {
        let snapshot = Snapshot::of(elements)?;
        Ok(Validation::Watched(Watch {
            snapshot,
            compared: 0,
            announced: 0,
            was_surprised: false,
            searched_at: Instant::now(),
        }))
    }

    #[inline]
    fn snapshot(&self) -> Option<&[Obj]> {
        match self {
            Validation::Watched(watch) => Some(watch.snapshot.elements()),
            Validation::Held(_) | Validation::Lent => None,
        }
    }
}

/// Why a list gets no entry.
pub enum Refusal {
    OverLimit,
    /// There is no memory, or weighing the list would cost more than has been saved.
    TooCostly,
}

impl From<OutOfStep> for Refusal {
    fn from(_: OutOfStep) -> Refusal {
        Refusal::TooCostly
    }
}

/// Why a search was not served to its end.
pub enum Interruption {
    /// The search's own error.
    Failed(tcl::Error),
    /// The entry has to go, and the search be finished without it.
    OutOfStep,
}

impl From<tcl::Error> for Interruption {
    fn from(error: tcl::Error) -> Interruption {
        Interruption::Failed(error)
    }
}

impl From<OutOfStep> for Interruption {
    fn from(_: OutOfStep) -> Interruption {
        Interruption::OutOfStep
    }
}

/// What the entries count for `rustlist cache stats`.
#[derive(Default)]
pub struct Counters {
    pub hits: u64,
    pub builds: u64,
}

pub struct Entry {
    pub indexes: Indexes,
    validation: Validation,
    hold_delay: HoldDelay,
    /// What its indexes have saved.
    saved: Units,
    /// The labels of the variables through which rewritten sites have edited the list. They are our
    /// guess at which list the next edit with such a label will be of.
    labels: Vec<OwnedObj>,
}

impl Entry {
    pub fn new(
        search: &Search,
        clue: &Clue,
        sighting: &Sighting,
        limit: usize,
    ) -> Result<Entry, Refusal> {
        let indexes = Indexes::new(search, clue, sighting.savings.units)?;
        if indexes.element_bytes() + size_of_val(search.table.elements) > limit {
            return Err(Refusal::OverLimit);
        }
        let validation = if sighting.has_changed {
            Validation::watching(search.table.elements)?
        } else {
            Validation::Held(Hold::new(search.list))
        };
        Ok(Entry {
            indexes,
            validation,
            hold_delay: sighting.hold_delay,
            saved: 0,
            labels: Vec::new(),
        })
    }

    #[inline]
    pub fn is_held(&self) -> bool {
        matches!(self.validation, Validation::Held(_))
    }

    pub fn is_edited_unannounced(&self) -> bool {
        matches!(&self.validation, Validation::Watched(watch) if watch.was_surprised)
    }

    #[inline]
    pub fn has_label(&self, label: &Obj) -> bool {
        self.labels.iter().any(|own| own.text() == label.text())
    }

    pub fn add_label(&mut self, label: &Obj) {
        if !self.has_label(label) {
            self.labels.truncate(MAX_LABELS - 1);
            self.labels.insert(0, label.retained());
        }
    }

    pub fn is_orphan(&self) -> bool {
        matches!(&self.validation, Validation::Held(hold) if hold.is_orphan())
    }

    /// A test for a dropped list that is quick enough for every call. It misses one that several
    /// interpreters hold.
    #[inline]
    pub fn is_abandoned(&self) -> bool {
        match &self.validation {
            Validation::Watched(watch) => watch.snapshot.is_abandoned(),
            Validation::Held(hold) => hold.list().references() == 1,
            Validation::Lent => false,
        }
    }

    /// What an edited copy of the list should start with, if it cannot take over this entry.
    pub fn hold_delay_of_copy(&self) -> HoldDelay {
        if self.is_held() { self.hold_delay.after_broken_hold() } else { self.hold_delay }
    }

    pub fn seems_dropped(&self, now: Instant) -> bool {
        match &self.validation {
            Validation::Watched(watch) => {
                watch.snapshot.is_abandoned() || now - watch.searched_at > IDLE
            }
            Validation::Held(hold) => hold.is_orphan(),
            Validation::Lent => true,
        }
    }

    pub fn has_paid(&self) -> bool {
        self.saved >= self.indexes.index_cost()
    }

    /// The memory that the script would not need without us.
    #[inline]
    pub fn own_bytes(&self) -> usize {
        let snapshot = match &self.validation {
            Validation::Watched(watch) => watch.snapshot.bytes(),
            Validation::Held(_) | Validation::Lent => 0,
        };
        size_of::<Entry>() + snapshot + self.indexes.index_bytes()
    }

    /// All the memory that the entry keeps alive.
    #[inline]
    pub fn bytes(&self) -> usize {
        let list = match &self.validation {
            Validation::Watched(_) | Validation::Lent => 0,
            Validation::Held(hold) => SizeEstimate::shell(hold.list(), self.indexes.length),
        };
        self.own_bytes() + self.indexes.element_bytes() + list
    }

    /// The first element of a held list to have this text, if a hash look-up is all that it takes.
    #[inline(always)]
    pub fn look_up(&mut self, live: &[Obj], text: &[u8]) -> LookUp {
        if self.is_held() { self.look_up_in_known(live, text) } else { LookUp::Unknown }
    }

    /// As [`Entry::look_up`], for a short watched list that has only grown since its last search.
    #[inline(always)]
    pub fn look_up_after_growth(
        &mut self,
        reader: Reader,
        live: &[Obj],
        text: &[u8],
    ) -> Result<LookUp, OutOfStep> {
        let is_hashed = self.indexes.plain_index().is_some_and(Fingerprints::is_hashed);
        if !is_hashed || !self.follow_growth(reader, live)? {
            return Ok(LookUp::Unknown);
        }
        let Validation::Watched(watch) = &mut self.validation else { return Ok(LookUp::Unknown) };
        // Holding the list is for a full search to decide.
        if self.hold_delay.has_passed(watch.compared, live.len()) {
            return Ok(LookUp::Unknown);
        }
        watch.compared += live.len();
        watch.searched_at = Instant::now();
        Ok(self.look_up_in_known(live, text))
    }

    /// `live` has the elements that the indexes are true of.
    #[inline(always)]
    fn look_up_in_known(&mut self, live: &[Obj], text: &[u8]) -> LookUp {
        let Some(prints) = self.indexes.plain_index() else { return LookUp::Unknown };
        let found = prints.look_up(live, Obj::text, text);
        let passed = match found {
            LookUp::At(position) => position,
            LookUp::Absent => live.len(),
            LookUp::Unknown => 0,
        };
        self.saved += passed;
        self.indexes.earn(passed);
        found
    }

    /// Finishes `search`. All of the entry should fit in `limit`.
    pub fn serve(
        &mut self,
        search: &mut Search,
        clue: &Clue,
        limit: usize,
        counters: &mut Counters,
    ) -> Result<(), Interruption> {
        let reader = search.converter.reader();
        let live = search.table.elements;
        let first = search.rows.start;
        let view = self.indexes.view_for(search, clue)?;
        let room = limit.saturating_sub(self.bytes());
        let known = self.validation.snapshot().unwrap_or(live);
        if known.len() != self.indexes.length {
            return Err(Interruption::OutOfStep);
        }
        counters.builds += self.indexes.improve(view, reader, known, room)?;
        if let Validation::Watched(watch) = &mut self.validation {
            watch.searched_at = Instant::now();
        }

        let saving = policy::saving(clue, live.len());
        let tried = self.search_by_index(view, search, clue, saving)?;
        if tried > 0 {
            let known = self.validation.snapshot().unwrap_or(live);
            self.indexes.views[view].read_ready_rows(search.converter.reader(), known);
        }
        let unindexed = search.rows.start;
        if search.is_done() {
            counters.hits += 1;
        } else {
            search.scan(usize::MAX)?;
        }
        let passed = search.rows.start - first;
        let scanned = search.rows.start - unindexed + tried;
        self.indexes.views[view].savings.units += policy::earnings(clue, live.len(), scanned);
        self.saved += (passed - scanned) * saving;
        self.indexes.earn(passed * saving);
        Ok(self.hold_if_due(search, passed * search.table.layout.stride, limit)?)
    }

    /// Searches for as long as the view has an index. Returns how many rows were tried that a new
    /// index might have spared.
    #[inline]
    fn search_by_index(
        &mut self,
        view: usize,
        search: &mut Search,
        clue: &Clue,
        saving: Units,
    ) -> Result<usize, Interruption> {
        let first = search.rows.start;
        let has_index = self.indexes.views[view].index.is_some();
        let mut is_current =
            has_index && self.follow_growth(search.converter.reader(), search.table.elements)?;
        while let Some(index) = &self.indexes.views[view].index {
            let uncovered = self.indexes.views[view].first_uncovered_row(self.indexes.length);
            let snapshot = self.validation.snapshot().filter(|_| !is_current);
            let progress = candidates::consult(index, uncovered, snapshot, search, clue)?;
            if search.is_done() {
                let could_be_better = uncovered.is_none() && index.unread_rows() > 0;
                return Ok(if could_be_better { progress.tried } else { 0 });
            }
            self.indexes.earn((search.rows.start - first) * saving);
            self.catch_up(search.converter.reader(), search.table.elements, progress.agreed)?;
            is_current = true;
        }
        Ok(0)
    }

    #[inline]
    fn hold_if_due(
        &mut self,
        search: &Search,
        compared: usize,
        limit: usize,
    ) -> Result<(), OutOfStep> {
        let Validation::Watched(watch) = &mut self.validation else { return Ok(()) };
        let live = search.table.elements;
        watch.compared += compared;
        if !self.hold_delay.has_passed(watch.compared, live.len()) {
            return Ok(());
        }
        self.catch_up(search.converter.reader(), live, 0)?;
        let fits = self.bytes() + SizeEstimate::shell(search.list, 0) <= limit;
        if let Validation::Watched(watch) = &mut self.validation {
            let was_undisturbed = std::mem::take(&mut watch.compared) > 0;
            if was_undisturbed && fits {
                self.validation = Validation::Held(Hold::new(search.list));
            }
        }
        Ok(())
    }

    /// Brings a snapshot up to a short list, if that has only grown. Comparing all of such a list costs
    /// less than asking the index before and after.
    #[inline]
    fn follow_growth(&mut self, reader: Reader, live: &[Obj]) -> Result<bool, OutOfStep> {
        let Some(known) = self.validation.snapshot() else { return Ok(false) };
        let has_only_grown = (known.len() + 1..WORTH_ANNOUNCING).contains(&live.len())
            && Obj::addresses(live).starts_with(Obj::addresses(known));
        if !has_only_grown {
            return Ok(false);
        }
        let growth = Splice::appending(known.len(), live.len() - known.len());
        let Some(left) = self.indexes.credit.checked_sub(growth.added * policy::FOLLOWING) else {
            return Ok(false);
        };
        self.indexes.credit = left;
        self.follow(reader, live, &[growth])?;
        Ok(true)
    }

    /// Brings a snapshot up to `live`, which agrees with it before `from`.
    fn catch_up(&mut self, reader: Reader, live: &[Obj], from: usize) -> Result<(), OutOfStep> {
        let splices = self.splices_to(reader, live, from)?;
        self.follow(reader, live, &splices)
    }

    /// The elements that the indexes are true of. A held list that has become something else has none.
    fn known_elements<'a>(&'a self, reader: Reader<'a>) -> Result<&'a [Obj], OutOfStep> {
        match &self.validation {
            Validation::Watched(watch) => Ok(watch.snapshot.elements()),
            Validation::Held(hold) if hold.list().is_list() => {
                reader.quiet().elements(hold.list()).map_err(|_| OutOfStep)
            }
            Validation::Held(_) | Validation::Lent => Err(OutOfStep),
        }
    }

    /// Whether `live`, a list at another address, may be an edited copy of this one.
    pub fn resembles(&self, reader: Reader, live: &[Obj]) -> bool {
        let known = self.known_elements(reader).unwrap_or(&[]);
        let live = Obj::addresses(live);
        let known = Obj::addresses(known);
        known.last() == live.last() || known.iter().take(32).any(|&address| address == live[0])
    }

    /// Whether `live` seems to be this list with more at the end.
    pub fn may_have_grown_to(&self, reader: Reader, live: &[Obj]) -> bool {
        match self.known_elements(reader).map(Obj::addresses) {
            Ok(known @ [first, .., last]) => begins_like(live, known.len(), [*first, *last]),
            _ => false,
        }
    }

    /// The splices that lead to `live`, which agrees before `from`, if the credit covers them.
    pub fn splices_to(
        &mut self,
        reader: Reader,
        live: &[Obj],
        from: usize,
    ) -> Result<Vec<Splice>, OutOfStep> {
        let known = Obj::addresses(self.known_elements(reader)?);
        let (splices, cost) =
            diff::splices(known, Obj::addresses(live), from, self.indexes.credit)?;
        self.indexes.credit = self.indexes.credit.saturating_sub(cost);
        Ok(splices)
    }

    /// Follows splices that were found by comparing. A held list has given way to a copy.
    pub fn follow(
        &mut self,
        reader: Reader,
        live: &[Obj],
        splices: &[Splice],
    ) -> Result<(), OutOfStep> {
        if self.is_held() {
            self.validation = Validation::watching(self.known_elements(reader)?)?;
            self.hold_delay = self.hold_delay.after_broken_hold();
        }
        let Validation::Watched(watch) = &mut self.validation else {
            unreachable!("it has just been watched")
        };
        let touched: usize = splices.iter().map(|splice| splice.size()).sum();
        let is_surprise = touched > std::mem::take(&mut watch.announced);
        if is_surprise {
            watch.compared = 0;
        }
        if touched > 0 {
            watch.was_surprised = is_surprise;
        }
        for &splice in splices {
            watch.snapshot.apply(splice, live)?;
            let values = &live[splice.at..][..splice.added];
            self.indexes.apply(reader, splice, watch.snapshot.elements(), values)?;
        }
        Ok(())
    }

    /// Takes up an edit that has just been made in place, and has brought `values` into the list.
    #[inline]
    pub fn announce(
        &mut self,
        reader: Reader,
        splice: Splice,
        values: &[Obj],
    ) -> Result<(), OutOfStep> {
        match &self.validation {
            Validation::Watched(_) => self.expect_change(splice.size()),
            Validation::Held(hold) => {
                let elements = reader.elements(hold.list()).map_err(|_| OutOfStep)?;
                self.indexes.pay_upkeep(splice, elements.len())?;
                self.indexes.apply(reader, splice, elements, values)?;
            }
            Validation::Lent => return Err(OutOfStep),
        }
        Ok(())
    }

    /// The next search of a watched list finds a change of this size, and does not hold it against the list.
    #[inline]
    pub fn expect_change(&mut self, size: usize) {
        if let Validation::Watched(watch) = &mut self.validation {
            watch.announced += size;
        }
    }

    #[inline]
    pub fn held_list(&self) -> Option<&Obj> {
        match &self.validation {
            Validation::Held(hold) => Some(hold.list()),
            Validation::Watched(_) | Validation::Lent => None,
        }
    }

    #[inline(always)]
    pub fn hold(&mut self) -> Option<&mut OwnedObj> {
        match &mut self.validation {
            Validation::Held(hold) => Some(hold.reference()),
            Validation::Watched(_) | Validation::Lent => None,
        }
    }

    /// Lets go of a held list, so that Tcl can edit it in place.
    #[inline]
    pub fn lend(&mut self) {
        self.validation = Validation::Lent;
    }

    /// Becomes the entry of `list`, which is one announced edit away from the list that it had.
    #[inline]
    pub fn move_to(&mut self, list: &Obj) {
        if !matches!(self.validation, Validation::Watched(_)) {
            self.validation = Validation::Held(Hold::new(list));
        }
    }
}
