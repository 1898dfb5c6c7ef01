//! What is remembered about a list between searches, and when that pays.
//!
//! A list is *unknown* until scanning it has cost as much as remembering it would ([`sightings`]).
//! Then it is *watched*: we keep a reference to each element, so that an equal address proves an
//! equal value, while the list itself stays free to be edited in place. After enough searches
//! with no edit it is *held*: a reference to the list proves all of it at once ([`entry`]).
//!
//! An index only ever proposes rows. The real matcher decides on the real element, so results and
//! errors are those of a scan.

mod chains;
mod cost;
mod diff;
mod entry;
mod fingerprints;
mod growth;
mod packed;
mod sightings;
mod snapshot;
mod store;
mod view;

use crate::host::{Matcher, Table};
use crate::search::{Hits, Scope};
use crate::tcl::{Obj, Result, Timer};
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::{Rc, Weak};
use std::time::Duration;
use store::Store;

/// Shorter lists are scanned sooner than they are looked up.
const MIN_LENGTH: usize = 128;
/// Rows that are scanned before the cache is consulted, so that an early hit costs nothing extra.
const HEAD_ROWS: usize = 32;
const SWEEP_PERIOD: Duration = Duration::from_millis(500);

/// One search, as far as it has got.
pub struct Search<'a, 'tcl> {
    pub list: &'a Obj,
    pub table: &'a Table<'tcl>,
    pub matcher: &'a Matcher<'a, 'tcl>,
    /// The rows not yet ruled out.
    pub rows: Range<usize>,
    pub scope: Scope,
    pub hits: &'a mut Hits,
}

impl Search<'_, '_> {
    #[inline(always)]
    fn is_done(&self) -> bool {
        self.rows.is_empty() || self.scope.is_met_by(self.hits)
    }

    /// Scans up to `count` more rows.
    #[inline(always)]
    pub fn scan(&mut self, count: usize) -> Result<()> {
        let end = self.rows.end.min(self.rows.start.saturating_add(count));
        self.table.scan(self.matcher, self.rows.start..end, self.scope, self.hits)?;
        self.rows.start = self.hits.first().filter(|_| !self.scope.all).unwrap_or(end);
        Ok(())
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
            Cache { store: RefCell::new(Store::new()), until_sweep: Cell::new(isize::MAX), timer }
        })
    }

    #[inline(always)]
    pub fn search(&self, search: &mut Search) -> Result<()> {
        if search.table.elements.len() < MIN_LENGTH {
            search.scan(usize::MAX)
        } else {
            self.search_long(search)
        }
    }

    #[inline(never)]
    fn search_long(&self, search: &mut Search) -> Result<()> {
        if !search.scope.all {
            search.scan(HEAD_ROWS)?;
        }
        if search.is_done() {
            return Ok(());
        }
        let clue = search.matcher.clue().filter(|_| !search.scope.negate);
        let (Some(clue), Ok(mut store)) = (clue, self.store.try_borrow_mut()) else {
            return search.scan(usize::MAX);
        };
        let was_empty = store.is_empty();
        let scanned = store.search(search, &clue)?;
        if was_empty && !store.is_empty() {
            self.schedule_sweep(&store);
        }
        self.until_sweep.update(|left| left - (scanned / 256) as isize);
        Ok(())
    }

    /// Announces a change at `position` of `list`, to which `holders` refer apart from us. Returns
    /// how many references of ours need not keep it from being made in place.
    #[inline(always)]
    pub fn before_edit(&self, list: &Obj, position: usize, holders: usize) -> usize {
        match self.store.try_borrow_mut() {
            Ok(mut store) if !store.is_empty() => store.before_edit(list, position, holders),
            _ => 0,
        }
    }

    /// Counts a call of any of our commands, which is what drives sweeps without an event loop.
    #[inline(always)]
    pub fn tick(&self) {
        self.until_sweep.update(|left| left - 1);
        if self.until_sweep.get() < 0 {
            self.sweep(false);
        }
    }

    #[cold]
    fn sweep(&self, thoroughly: bool) {
        self.manage(|store| store.sweep(thoroughly));
    }

    fn schedule_sweep(&self, store: &Store) {
        self.until_sweep.set(if store.is_empty() {
            isize::MAX
        } else {
            32 + 8 * store.len() as isize
        });
        if !store.is_empty() {
            self.timer.arm(SWEEP_PERIOD);
        }
    }

    /// Works on the store, unless it is busy.
    pub fn manage<T>(&self, work: impl FnOnce(&mut Store) -> T) -> Option<T> {
        let mut store = self.store.try_borrow_mut().ok()?;
        let outcome = work(&mut store);
        self.schedule_sweep(&store);
        Some(outcome)
    }
}
