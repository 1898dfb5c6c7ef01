//! The rows of a list that match any of many patterns.
//!
//! One pass of a [`Sieve`] proposes rows for each pattern, and that pattern's own matcher decides.

use super::column::{Column, whole_length};
use super::query::{Query, Style};
use super::{State, sets};
use crate::allocation::{NoMemory, OrFail, check_room, collected, filled, reserve};
use crate::rows::{Layout, Table, Tcl, TclMatcher};
use crate::tcl::{Interp, Obj, OwnedObj, Result};
use rustlist_search::{Clue, Glob, Hits, LONGEST_READ, Scope, Sieve};

/// More patterns than this take a pass for each so many, which bounds the sieve.
const PATTERNS_PER_PASS: usize = 1 << 14;
/// The most memory that a pass takes for each pattern, in small allocations.
const ROOM_PER_PATTERN: usize = 768;
/// Proposals are tried when there are this many, which bounds them.
const MAX_PROPOSALS: usize = 1 << 22;
/// The most pieces of one pattern that are considered.
const MAX_PIECES: usize = 4;
/// So many rows tell which pieces are rare.
const SAMPLE: usize = 256;
/// A pattern is common if it matches more than one row in so many.
const COMMON_SHARE: usize = 4;

pub fn rows(
    state: &State,
    interp: &mut Interp,
    query: &Query,
    patterns: &Obj,
    list: &Obj,
) -> Result<Vec<bool>> {
    let mut matched = if query.style == Style::Exact {
        sets::members(interp, query, patterns, list)?
    } else {
        let column = &Column::new(interp, list, &query.layout)?;
        whole_length(interp, patterns)?;
        // Compiling a pattern may convert any value, these lists included.
        let patterns = collected(interp.reader().elements(patterns)?.iter().map(Obj::retained));
        let patterns = patterns.or_fail(interp.reader())?;
        let matched = filled(false, column.keys(interp)?.len()).or_fail(interp.reader())?;
        let mut marking = Marking { state, query, column, matched };
        for (number, pass) in patterns.chunks(PATTERNS_PER_PASS).enumerate() {
            marking.pass(interp, pass, number * PATTERNS_PER_PASS)?;
        }
        marking.matched
    };
    matched.iter_mut().for_each(|is_match| *is_match ^= query.scope.negate);
    Ok(matched)
}

struct Marking<'a> {
    state: &'a State,
    query: &'a Query<'a>,
    column: &'a Column,
    matched: Vec<bool>,
}

fn pieces_of(matcher: &TclMatcher) -> Vec<Vec<u8>> {
    let mut pieces = match matcher.clue() {
        Some(Clue::Text(text) | Clue::CaselessText(text)) => vec![text],
        Some(Clue::Pieces { pieces, .. }) => pieces,
        _ => Vec::new(),
    };
    pieces.retain(|piece| !piece.is_empty());
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
    pieces.into_iter().take(MAX_PIECES).map(Sieve::piece::<Tcl>).collect()
}

impl Marking<'_> {
    fn with_matcher<T>(
        &self,
        interp: &mut Interp,
        pattern: &Obj,
        work: impl FnOnce(&mut Interp, &TclMatcher) -> T,
    ) -> Result<T> {
        let nocase = self.query.nocase;
        if self.query.style == Style::Glob && pattern.text().len() > LONGEST_READ {
            return Ok(work(interp, &TclMatcher::LongGlob(pattern.text(), nocase)));
        }
        if self.query.style == Style::Glob {
            return Ok(Glob::with::<Tcl, _>(pattern.text(), nocase, |glob| {
                work(interp, &TclMatcher::Glob(glob))
            }));
        }
        let regexp = self.state.regexps.prepare(interp, pattern, nocase)?;
        Ok(regexp.with_matcher(self.matched.len(), |matcher| work(interp, matcher)))
    }

    /// Marks the rows that match any of `patterns`, the first of which is at `first` among all.
    fn pass(&mut self, interp: &mut Interp, patterns: &[OwnedObj], first: usize) -> Result<()> {
        check_room(patterns.len() * ROOM_PER_PATTERN).or_fail(interp.reader())?;
        let mut pieces = Vec::with_capacity(patterns.len());
        for (number, pattern) in patterns.iter().enumerate() {
            let found = self.with_matcher(interp, pattern, |_, matcher| pieces_of(matcher));
            pieces.push(found.inspect_err(|_| {
                interp.add_error_info(&format!("pattern at position {}", first + number))
            })?);
        }
        let tried = self.try_common(interp, patterns)?;
        if !self.matched.contains(&false) {
            return Ok(());
        }
        let patterns = &patterns[tried..];
        let length = self.matched.len();
        let sample = self.column.keys(interp)?.iter().step_by(self.sample_step()).map(Obj::text);
        let mut sieve = Sieve::new::<Tcl>(&pieces[tried..], sample).or_fail(interp.reader())?;
        let mut row = 0;
        while row < length {
            let keys = self.column.keys(interp)?;
            let mut count = 0;
            // By piece, since many patterns may share one.
            let mut proposals = vec![Vec::new(); sieve.owners.len()];
            while row < length && count < MAX_PROPOSALS {
                if !self.matched[row] {
                    let propose = |piece: usize| {
                        let rows: &mut Vec<u32> = &mut proposals[piece];
                        rows.try_reserve(1).map_err(|_| NoMemory)?;
                        rows.push(row as u32);
                        count += 1;
                        Ok(())
                    };
                    sieve.pieces_in::<Tcl>(keys[row].text(), propose).or_fail(interp.reader())?;
                }
                row += 1;
            }
            for (owners, rows) in sieve.owners.iter().zip(proposals) {
                self.try_rows(interp, owners.iter().map(|&owner| &*patterns[owner]), rows)?;
            }
        }
        if sieve.unsifted.is_empty() {
            return Ok(());
        }
        let unsifted = sieve.unsifted.iter().map(|&pattern| &*patterns[pattern]);
        let rows = collected(0..length as u32).or_fail(interp.reader())?;
        self.try_rows(interp, unsifted, rows)
    }

    fn sample_step(&self) -> usize {
        self.matched.len() / SAMPLE + 1
    }

    /// Scans for the leading patterns, for as long as each matches much of a sample that the others
    /// have left. That is faster than sifting those rows. Returns how many it has dealt with.
    fn try_common(&mut self, interp: &mut Interp, patterns: &[OwnedObj]) -> Result<usize> {
        for (tried, pattern) in patterns.iter().enumerate() {
            let rows = (0..self.matched.len()).step_by(self.sample_step());
            let wanted = rows.len() / COMMON_SHARE;
            let keys = self.column.keys(interp)?;
            let open = rows.filter(|&row| !self.matched[row]);
            let sample: Vec<_> = open.map(|row| keys[row].retained()).collect();
            if self.scan(interp, pattern, Some(OwnedObj::as_objs(&sample)))?.count() <= wanted {
                return Ok(tried);
            }
            let hits = self.scan(interp, pattern, None)?;
            self.mark(&hits, |row| row);
        }
        Ok(patterns.len())
    }

    /// Tries each pattern on those of the `rows` that none has matched.
    fn try_rows<'p>(
        &mut self,
        interp: &mut Interp,
        patterns: impl Iterator<Item = &'p Obj>,
        mut rows: Vec<u32>,
    ) -> Result<()> {
        let mut keys = Vec::new();
        // Gathering the keys anew is worth it once an eighth of them have matched.
        let mut hits_left = 0;
        for pattern in patterns {
            if hits_left == 0 {
                rows.retain(|&row| !self.matched[row as usize]);
                let all = self.column.keys(interp)?;
                keys.clear();
                reserve(&mut keys, rows.len()).or_fail(interp.reader())?;
                keys.extend(rows.iter().map(|&row| all[row as usize].retained()));
                hits_left = rows.len().div_ceil(8);
            }
            if rows.is_empty() {
                break;
            }
            let hits = self.scan(interp, pattern, Some(OwnedObj::as_objs(&keys)))?;
            self.mark(&hits, |hit| rows[hit] as usize);
            hits_left = hits_left.saturating_sub(hits.count());
        }
        Ok(())
    }

    /// Which of the `proposed` keys match `pattern`; or without those, which of all the column's.
    fn scan(&self, interp: &mut Interp, pattern: &Obj, proposed: Option<&[Obj]>) -> Result<Hits> {
        let flat = Layout::default();
        self.with_matcher(interp, pattern, |interp, matcher| {
            let (keys, mut converter) = match proposed {
                Some(keys) => (keys, interp.converter()),
                None => self.column.open_keys(interp)?,
            };
            let mut hits = Hits::default();
            let scope = Scope { all: true, ..Scope::default() };
            Table::of(keys, &flat).scan(
                &mut converter,
                matcher,
                0..keys.len(),
                scope,
                &mut hits,
            )?;
            hits.check_complete().or_fail(converter.reader())?;
            Ok(hits)
        })?
    }

    fn mark(&mut self, hits: &Hits, row_of: impl Fn(usize) -> usize) {
        let Ok(()) = hits.try_for_each(|hit| {
            self.matched[row_of(hit)] = true;
            Ok::<_, std::convert::Infallible>(())
        });
    }
}
