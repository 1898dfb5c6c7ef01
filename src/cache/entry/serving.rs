//! Answering a search from an entry.

use super::Entry;
use super::validation::Validation;
use crate::cache::fingerprints::Fingerprints;
use crate::cache::policy;
use crate::cache::splice::OutOfStep;
use crate::cache::{Search, candidates};
use crate::tcl::{self, Obj, Reader};
use rustlist_search::{Clue, LookUp};
use std::time::Instant;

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

impl Entry {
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
        self.earn_by_index(&Clue::Text(text), false, passed);
        found
    }

    #[inline(always)]
    fn earn_by_index(&mut self, clue: &Clue, is_nested: bool, rows: usize) {
        self.budget.earn_back(policy::index_earnings(clue, is_nested, rows), self.indexes.price());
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
        counters.builds += self.indexes.improve(view, reader, known, room, &mut self.budget)?;
        if let Validation::Watched(watch) = &mut self.validation {
            watch.searched_at = Instant::now();
        }

        let tried = self.search_by_index(view, search, clue)?;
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
        let scanned = search.rows.start - unindexed;
        self.indexes.views[view].scanned += scanned + tried;
        self.budget.earn(search.earnings(clue, scanned));
        let passed = search.rows.start - first;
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
    ) -> Result<usize, Interruption> {
        let has_index = self.indexes.views[view].index.is_some();
        let mut is_current =
            has_index && self.follow_growth(search.converter.reader(), search.table.elements)?;
        while let Some(index) = &self.indexes.views[view].index {
            let uncovered = self.indexes.views[view].first_uncovered_row(self.indexes.length);
            let snapshot = self.validation.snapshot().filter(|_| !is_current);
            let could_be_better = uncovered.is_none() && index.unread_rows() > 0;
            let first = search.rows.start;
            let progress = candidates::consult(index, uncovered, snapshot, search, clue)?;
            self.budget.earn(search.earnings(clue, progress.tried));
            self.earn_by_index(
                clue,
                search.table.layout.is_nested(),
                search.rows.start - first - progress.tried,
            );
            if search.is_done() {
                return Ok(if could_be_better { progress.tried } else { 0 });
            }
            self.catch_up(search.converter.reader(), search.table.elements, progress.agreed)?;
            is_current = true;
        }
        Ok(0)
    }
}
