//! What is remembered about a list between searches, and when that pays.
//!
//! A list is *unknown* until scanning it has saved enough to begin an index ([`sightings`],
//! [`budget`], [`policy`]). Then it gets an [`entry`], in one of two states. It is *held* if we refer to the list,
//! so that an edit in place has to be announced. It is *watched* if built-in commands keep editing
//! it: then each search compares it with a [`snapshot`]. Either way an edit becomes a [`Splice`],
//! which the list's [`indexes`] follow.
//!
//! An index only ever proposes rows. The real matcher decides on the real element, so results and
//! errors are those of a scan.
//!
//! A list that is still text is scanned as it is, until [`texts`] says that converting it pays.
//!
//! A reference of ours can only make Tcl copy a value, or free it later. An index converts nothing, as [`keys`] says.

mod books;
mod budget;
mod candidates;
mod chains;
mod diff;
mod entry;
mod fingerprints;
mod hold;
#[cfg(test)]
mod index_tests;
mod indexes;
mod keys;
mod packed;
mod policy;
mod presence;
mod request;
mod sightings;
mod snapshot;
mod splice;
mod store;
mod texts;
mod view;
mod weight;

pub use policy::{MIN_LENGTH, WORTH_ANNOUNCING};
pub use request::{Search, Tracking};
pub use splice::Splice;
pub use texts::MIN_TEXT_BYTES;

use crate::tcl::{Obj, OwnedObj, Reader, Result, Timer, has_python};
use rustlist_report::ListState;
use rustlist_search::text_list::TextList;
use rustlist_search::{Clue, LookUp, is_worth_reading};
use std::cell::{Cell, LazyCell, Ref, RefCell};
use std::rc::{Rc, Weak};
use std::time::Duration;
use store::Store;
use texts::{QUICK_SCAN, SLOW_SCAN, SearchedText, Texts};

/// An index keeps a copy of its `-index` path, so a deeper one gets none.
const MAX_STEPS: usize = 64;
const EDITS_PER_SEARCH: u8 = 16;
/// The calls until a sweep of an empty store.
const NEVER: isize = isize::MAX;
const SWEEP_PERIOD: Duration = Duration::from_millis(500);

/// Empties the store if a panic has left it half changed.
struct PanicGuard<'a>(&'a mut Store);

impl Drop for PanicGuard<'_> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

/// An interpreter's remembered lists.
pub struct Cache {
    /// Releasing a value can run any extension's code. A call that comes from there finds the
    /// store busy, and does without it.
    store: RefCell<Store>,
    /// Calls and scanning to go before dropped lists are looked for.
    until_sweep: Cell<isize>,
    timer: Timer,
    expected_edits: Cell<u8>,
    /// The address of the list that was searched last, or 0 if that was short.
    latest_searched: Cell<usize>,
    texts: RefCell<Texts>,
    /// tkinter gives Python a tuple for a list and a string for a text, so there every text is converted.
    has_python: LazyCell<bool>,
}

impl Cache {
    pub fn new() -> Rc<Cache> {
        Rc::new_cyclic(|cache: &Weak<Cache>| {
            let cache = cache.clone();
            let timer = Timer::new(move || {
                if let Some(cache) = cache.upgrade() {
                    cache.sweep(true);
                }
            });
            Cache {
                store: RefCell::new(Store::new()),
                until_sweep: Cell::new(NEVER),
                timer,
                expected_edits: Cell::new(0),
                latest_searched: Cell::new(0),
                texts: RefCell::new(Texts::new()),
                has_python: LazyCell::new(has_python),
            }
        })
    }

    #[inline(always)]
    pub fn search(&self, search: &mut Search) -> Result<()> {
        if search.table.elements.is_empty() || search.table.rows() < MIN_LENGTH {
            search.scan(usize::MAX)
        } else {
            self.search_long(search)
        }
    }

    #[inline(never)]
    fn search_long(&self, search: &mut Search) -> Result<()> {
        self.note_search(search.list, search.table.elements.len());
        if !search.scope.all {
            search.scan(policy::HEAD_ROWS.saturating_sub(search.scanned))?;
        }
        if search.is_done() {
            return Ok(());
        }
        let is_useful = |clue: &Clue| match clue {
            _ if search.scope.negate || search.table.layout.path.len() > MAX_STEPS => false,
            Clue::Text(text) | Clue::CaselessText(text) => {
                is_worth_reading(text, search.table.rows())
            }
            _ => true,
        };
        let clue = search.matcher.clue().filter(is_useful);
        if let Some(clue) = clue
            && let Some(outcome) = self.with_store(|store| self.search_in(store, search, &clue))
        {
            return outcome;
        }
        search.scan(usize::MAX)
    }

    #[inline(always)]
    fn search_in(&self, store: &mut Store, search: &mut Search, clue: &Clue) -> Result<()> {
        let was_empty = store.is_empty();
        let scanned = store.search(search, clue);
        // A search that fails may have had its list remembered all the same.
        if was_empty && !store.is_empty() {
            self.schedule_sweep(store);
        }
        let scanned = scanned?;
        self.until_sweep.update(|left| left - (scanned / 256) as isize);
        Ok(())
    }

    /// The first of a list's `elements` to have this text, if a hash look-up is all that it takes.
    #[inline(always)]
    pub fn look_up(&self, reader: Reader, list: &Obj, elements: &[Obj], text: &[u8]) -> LookUp {
        self.note_search(list, elements.len());
        if !is_worth_reading(text, elements.len()) {
            return LookUp::Unknown;
        }
        self.with_store(
            #[inline(always)]
            |store| store.look_up(reader.quiet(), list, elements, text),
        )
        .unwrap_or(LookUp::Unknown)
    }

    /// The text of `list`, if the search should scan that and not convert it. `seeks_word` says whether the
    /// search is for elements that equal a given text.
    #[inline(always)]
    pub fn text_to_scan<'a>(
        &self,
        list: &'a Obj,
        seeks_word: impl FnOnce() -> bool,
    ) -> Option<TextList<'a>> {
        let bytes = list.unparsed_text().filter(|bytes| bytes.len() >= MIN_TEXT_BYTES)?;
        let is_temporary = list.references() <= 1;
        self.read_text(&SearchedText { address: list.address(), bytes, is_temporary }, seeks_word())
    }

    #[inline(never)]
    fn read_text<'a>(&self, searched: &SearchedText<'a>, seeks_word: bool) -> Option<TextList<'a>> {
        if *self.has_python {
            return None;
        }
        let mut texts = self.texts.borrow_mut();
        let ticket = texts.admit(searched)?;
        let text = TextList::read(searched.bytes)?;
        let is_quick = seeks_word && text.is_only_words();
        texts.charge(ticket, if is_quick { QUICK_SCAN } else { SLOW_SCAN });
        Some(text)
    }

    pub fn forget_texts(&self) {
        self.texts.replace(Texts::new());
    }

    /// Whether the edit that is about to be made may be of a list that gains from announcing it.
    /// That is so for the first few edits after a search of a long list.
    #[inline(always)]
    pub fn expects_edit(&self) -> bool {
        let expected = self.expected_edits.get();
        self.expected_edits.set(expected.saturating_sub(1));
        expected > 0
    }

    /// Whether an edit would be expected now. Asking does not count as one.
    #[inline(always)]
    pub fn has_edits_to_come(&self) -> bool {
        self.expected_edits.get() > 0
    }

    #[inline(always)]
    pub fn note_short_search(&self) {
        self.latest_searched.set(0);
    }

    #[inline]
    pub fn was_searched_last(&self, list: &Obj) -> bool {
        self.latest_searched.get() == list.address()
    }

    #[inline(always)]
    fn note_search(&self, list: &Obj, length: usize) {
        self.latest_searched.set(list.address());
        if length >= WORTH_ANNOUNCING {
            self.expected_edits.set(EDITS_PER_SEARCH);
        }
    }

    /// What has become of the latest list that a search has brought here, if there was one since the last call.
    pub fn take_list_state(&self) -> Option<ListState> {
        self.with_store(|store| store.latest_state.take())?
    }

    /// Gives `edit` whether the list at `address` is remembered, and our reference if it is held. Whoever
    /// edits a remembered list in place must then call [`Cache::announce`] or [`Cache::forget`].
    #[inline(always)]
    pub fn lend_hold<T>(
        &self,
        address: usize,
        edit: impl FnOnce(bool, Option<&mut OwnedObj>) -> T,
    ) -> T {
        let mut store = self.store.try_borrow_mut().ok();
        let entry = store.as_mut().and_then(|store| store.entry_at(address));
        edit(entry.is_some(), entry.and_then(|entry| entry.hold()))
    }

    #[inline(always)]
    pub fn tracking_of(&self, list: &Obj) -> Tracking {
        self.store.try_borrow().map_or(Tracking::None, |store| store.tracking_of(list))
    }

    /// Takes up an edit that has been made to `list` in place, and has brought in `values` at any depth.
    #[inline(never)]
    pub fn announce(&self, reader: Reader, list: &Obj, splice: Splice, values: &[Obj]) {
        self.with_store(|store| store.announce(reader.quiet(), list, splice, values));
    }

    /// For a list that is not remembered yet. Such an edit is no reason to watch it before holding it.
    #[inline(never)]
    pub fn excuse_edit(&self, reader: Reader, list: &Obj) {
        if self.expects_edit()
            && let Some(elements) = reader.ready_elements(list)
        {
            self.with_store(|store| store.excuse_edit(list.address(), elements));
        }
    }

    #[cold]
    pub fn forget(&self, list: &Obj) {
        self.with_store(|store| store.forget(list.address()));
    }

    /// Works on the store, unless it is busy.
    #[inline(always)]
    pub fn with_store<T>(&self, work: impl FnOnce(&mut Store) -> T) -> Option<T> {
        let mut store = self.store.try_borrow_mut().ok()?;
        let guard = PanicGuard(&mut store);
        let outcome = work(guard.0);
        std::mem::forget(guard);
        Some(outcome)
    }

    /// Counts a call of any of our commands, which is what releases dropped lists without an event loop.
    /// A search calls this last, since its list may be an edited copy that is to take over an entry.
    #[inline(always)]
    pub fn tick(&self) {
        self.tick_beside(0);
    }

    /// As [`Cache::tick`], for a call that has `list`. That has not been dropped, and need not be looked at.
    #[inline(always)]
    pub fn tick_with(&self, list: &Obj) {
        self.tick_beside(list.address());
    }

    #[inline(always)]
    fn tick_beside(&self, live_address: usize) {
        if self.until_sweep.get() > NEVER / 2 {
            return;
        }
        self.until_sweep.update(|left| left - 1);
        if self.until_sweep.get() < 0 {
            self.sweep(false);
        }
        let is_due = |store: Ref<Store>| {
            store.has_heavy_list_beside(live_address) && store.has_abandoned_heavy_list()
        };
        if self.store.try_borrow().is_ok_and(is_due) {
            self.forget_abandoned();
        }
    }

    #[cold]
    fn forget_abandoned(&self) {
        self.manage(Store::forget_abandoned);
    }

    #[cold]
    fn sweep(&self, thoroughly: bool) {
        self.manage(|store| store.sweep(thoroughly));
    }

    fn schedule_sweep(&self, store: &Store) {
        self.until_sweep.set(if store.is_empty() { NEVER } else { 32 + 8 * store.len() as isize });
        if !store.is_empty() {
            self.timer.arm(SWEEP_PERIOD);
        }
    }

    /// Works on the store in a way that may change what has to be swept, unless it is busy.
    pub fn manage<T>(&self, work: impl FnOnce(&mut Store) -> T) -> Option<T> {
        self.with_store(|store| {
            let outcome = work(store);
            self.schedule_sweep(store);
            outcome
        })
    }
}
