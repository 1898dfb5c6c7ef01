//! What the cache is asked to finish, and what it says of a list.

use super::budget::Units;
use super::policy::{self, Reads};
use crate::rows::{Table, TclMatcher};
use crate::tcl::{Converter, Obj, Result};
use rustlist_search::{Clue, Hits, Scope};
use std::ops::Range;

/// One search, as far as it has got.
pub struct Search<'a> {
    pub list: &'a Obj,
    pub table: &'a Table<'a>,
    pub converter: Converter<'a>,
    pub matcher: &'a TclMatcher<'a>,
    /// The rows not yet ruled out.
    pub rows: Range<usize>,
    /// How many rows the caller has tried by itself.
    pub scanned: usize,
    /// How many keys' texts the scans have had to read, if they sought an equal one.
    pub texts_read: usize,
    pub scope: Scope,
    pub hits: &'a mut Hits,
}

impl Search<'_> {
    #[inline(always)]
    pub(super) fn is_done(&self) -> bool {
        self.rows.is_empty() || self.scope.is_met_by(self.hits)
    }

    /// What scanning so many `rows` has earned.
    #[inline(always)]
    pub(super) fn earnings(&self, clue: &Clue, rows: usize) -> Units {
        let reads = Reads {
            rows,
            texts: self.texts_read.min(rows),
            is_nested: self.table.layout.is_nested(),
        };
        policy::scan_earnings(clue, self.table.rows(), reads)
    }

    /// Goes on to `row`, past rows that are known not to match.
    #[inline(always)]
    pub(super) fn skip_to(&mut self, row: usize) -> Result<()> {
        if self.matcher.makes_strings() {
            self.make_strings(self.rows.start..row)?;
        }
        self.rows.start = row;
        Ok(())
    }

    /// A key can have become a number since it was indexed, so no index knows which keys need this.
    #[inline(never)]
    fn make_strings(&mut self, rows: Range<usize>) -> Result<()> {
        self.table.read_keys(
            &mut self.converter,
            rows,
            |key| !key.is_plain_text(),
            |converter, key| {
                converter.make_string(key);
                Ok(())
            },
        )
    }

    /// Scans up to `count` more rows.
    #[inline(always)]
    pub fn scan(&mut self, count: usize) -> Result<()> {
        let end = self.rows.end.min(self.rows.start.saturating_add(count));
        self.texts_read += self.table.scan(
            &mut self.converter,
            self.matcher,
            self.rows.start..end,
            self.scope,
            self.hits,
        )?;
        self.rows.start = self.hits.first().filter(|_| !self.scope.all).unwrap_or(end);
        Ok(())
    }
}

/// Whether the cache remembers a list, and in which state.
#[derive(Clone, Copy, PartialEq)]
pub enum Tracking {
    None,
    Watched,
    /// One of the list's references is ours, and need not keep it from being edited in place.
    Held,
}
