//! A search by pattern, as `rlsearch` and `rlist` both ask for it.

use super::State;
use crate::cache::Search;
use crate::rows::{Layout, Prepared, Table, Tcl, TclMatcher};
use crate::tcl::{Interp, Obj, Result};
use rustlist_search::brief::Probe;
use rustlist_search::text_list::{Element, TextList, TextScan};
use rustlist_search::{Glob, Hits, Scope, Sorted, Target, is_worth_reading};

/// Tcl tries a regular expression on so many keys in about the time that we take to read it.
const FEW_FOR_A_REGEXP: usize = 12;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Style {
    Exact,
    #[default]
    Glob,
    Regexp,
    Sorted,
}

/// What the keys are compared as, in an exact or a sorted search.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Contents {
    #[default]
    Text,
    Dictionary,
    Integer,
    Real,
}

#[derive(Default)]
pub struct Query<'a> {
    pub style: Style,
    pub contents: Contents,
    pub nocase: bool,
    pub scope: Scope,
    pub sorted: Sorted,
    pub layout: Layout,
    pub start: Option<&'a Obj>,
    /// An abstract list of up to this length is expanded, which makes its next search faster.
    pub expand_up_to: usize,
    pub bypasses_cache: bool,
}

/// Where `-start` has a search begin, in a list of `length`.
#[inline(always)]
fn position_at(interp: &mut Interp, start: &Obj, length: usize) -> Result<usize> {
    if let Some(position) = start.plain_position().filter(|&position| position < length) {
        return Ok(position);
    }
    Ok(usize::try_from(interp.index(start, length)?.max(0)).unwrap_or(usize::MAX))
}

impl Query<'_> {
    /// Adds the rows found to `hits`. Returns false if the start is past the end of the list.
    /// What can be wrong with the arguments is checked in the built-in's order.
    #[inline(always)]
    pub fn find(
        &mut self,
        state: &State,
        interp: &mut Interp,
        list: &Obj,
        pattern: &Obj,
        hits: &mut Hits,
    ) -> Result<bool> {
        let outcome = self.add_hits(state, interp, list, pattern, hits);
        state.cache.tick_with(list);
        outcome
    }

    #[inline(always)]
    fn add_hits(
        &mut self,
        state: &State,
        interp: &mut Interp,
        list: &Obj,
        pattern: &Obj,
        hits: &mut Hits,
    ) -> Result<bool> {
        let mut regexp = None;
        if self.style == Style::Regexp {
            let length = interp.reader().ready_elements(list).map(<[Obj]>::len);
            let is_brief = length.is_some_and(|length| length <= FEW_FOR_A_REGEXP)
                || (self.scope.negate && !self.scope.all);
            regexp = Some(state.regexps.prepare_for(interp, pattern, self.nocase, is_brief)?);
        }
        if self.layout.stride > 1 {
            let reader = interp.reader();
            self.layout.group(reader, reader.length(list)?, "LSEARCH")?;
        }
        let Some(first) = self.first_row(interp, list)? else { return Ok(false) };
        if !list.is_list() {
            // A malformed list fails before the pattern is read.
            Table::open(interp, list, &self.layout, self.expand_up_to)?;
        }
        let target = self.target(interp, pattern)?;

        let (table, mut converter) = Table::open(interp, list, &self.layout, self.expand_up_to)?;
        let mut rows = first..table.rows();
        let scope = self.scope;
        if rows.is_empty() {
            return Ok(true);
        }
        if self.is_binary() {
            if let Some(row) = table.bisect(&mut converter, self.sorted, target, rows)? {
                hits.push(row);
            }
            return Ok(true);
        }
        if regexp.is_none() {
            let probe = self.probe(target, pattern);
            let glance = table.glance(converter.reader(), probe, rows.clone(), scope);
            hits.push_mask(first + glance.first, glance.wanted);
            rows.start += glance.tried;
            if rows.is_empty() || scope.is_met_by(hits) {
                return Ok(true);
            }
        }
        let scanned = rows.start - first;
        self.with_matcher(regexp.as_ref(), pattern, target, rows.len(), |matcher| {
            let table = &table;
            let mut search = Search {
                list,
                table,
                converter,
                matcher,
                rows,
                scanned,
                texts_read: 0,
                scope,
                hits,
            };
            if self.bypasses_cache {
                search.scan(usize::MAX)
            } else {
                state.cache.search(&mut search)
            }
        })?;
        Ok(true)
    }

    /// The text of `list`, if [`Query::find_in_text`] is to serve this search.
    #[inline(always)]
    pub fn text_to_scan<'t>(
        &self,
        state: &State,
        list: &'t Obj,
        pattern: &Obj,
    ) -> Option<TextList<'t>> {
        let seeks_word = || match self.style {
            _ if self.nocase || self.scope.negate || self.start.is_some() => false,
            Style::Exact => true,
            Style::Glob => pattern
                .ready_text()
                .is_some_and(|it| is_worth_reading(it, 0) && Glob::is_verbatim(it)),
            Style::Regexp | Style::Sorted => false,
        };
        if self.may_scan_text() { state.cache.text_to_scan(list, seeks_word) } else { None }
    }

    /// Whether this search can do without the elements of a list that is still text.
    #[inline(always)]
    pub fn may_scan_text(&self) -> bool {
        let compares_text = match self.style {
            Style::Glob | Style::Regexp => true,
            Style::Exact => self.contents == Contents::Text,
            Style::Sorted => false,
        };
        // Making nearly all the elements is as much work as converting the text, which may yet be needed.
        let gives_most = self.scope.all && self.scope.negate;
        compares_text && self.layout.is_flat() && !gives_most
    }

    /// Gives `take` the elements found in a list's `text`. The other arguments are checked in the built-in's order.
    pub fn find_in_text<'t>(
        &self,
        state: &State,
        interp: &mut Interp,
        pattern: &Obj,
        text: TextList<'t>,
        take: &mut dyn FnMut(Element<'t>),
    ) -> Result<()> {
        state.cache.tick();
        let mut regexp = None;
        if self.style == Style::Regexp {
            regexp = Some(state.regexps.prepare(interp, pattern, self.nocase)?);
        }
        let mut start = 0;
        if let Some(word) = self.start {
            let length = text.length();
            start = position_at(interp, word, length)?;
            if start >= length {
                return Ok(());
            }
        }
        let target = self.target(interp, pattern)?;
        let mut scan = TextScan { list: text, start, scope: self.scope, take };
        self.with_matcher(regexp.as_ref(), pattern, target, text.rough_length(), |matcher| {
            matcher.scan_text(&mut scan, &mut interp.converter())
        })
    }

    /// Gives `work` the matcher for so many `rows`.
    #[inline(always)]
    fn with_matcher<T>(
        &self,
        regexp: Option<&Prepared>,
        pattern: &Obj,
        target: Target,
        rows: usize,
        work: impl FnOnce(&TclMatcher) -> T,
    ) -> T {
        if let Some(regexp) = regexp {
            regexp.with_matcher(rows, work)
        } else if self.style == Style::Glob && !is_worth_reading(pattern.text(), rows) {
            work(&TclMatcher::LongGlob(pattern.text(), self.nocase))
        } else if self.style == Style::Glob && (self.nocase || !Glob::is_verbatim(pattern.text())) {
            Glob::with::<Tcl, _>(pattern.text(), self.nocase, |glob| work(&TclMatcher::Glob(glob)))
        } else {
            work(&TclMatcher::Equal(target))
        }
    }

    #[inline(always)]
    fn first_row(&self, interp: &mut Interp, list: &Obj) -> Result<Option<usize>> {
        let Some(start) = self.start else { return Ok(Some(0)) };
        let length = interp.reader().length(list)?;
        let position = position_at(interp, start, length)?;
        Ok((position < length).then(|| self.layout.rows_in(position)))
    }

    #[inline(always)]
    pub fn target<'p>(&self, interp: &mut Interp, pattern: &'p Obj) -> Result<Target<'p>> {
        Ok(match self.compared_contents() {
            Contents::Integer => Target::Integer(interp.converter().integer(pattern)?),
            Contents::Real => Target::Real(interp.converter().real(pattern)?),
            contents => self.text_target(contents, pattern.text()),
        })
    }

    /// A pattern is matched against text, whatever the options say.
    #[inline(always)]
    pub fn compared_contents(&self) -> Contents {
        if matches!(self.style, Style::Exact | Style::Sorted) {
            self.contents
        } else {
            Contents::Text
        }
    }

    #[inline(always)]
    pub fn text_target<'p>(&self, contents: Contents, text: &'p [u8]) -> Target<'p> {
        match contents {
            Contents::Dictionary => Target::Dictionary(text),
            _ if self.nocase => Target::Caseless(text),
            _ => Target::Plain(text),
        }
    }

    /// For any style but a regular expression.
    #[inline(always)]
    pub fn probe<'p>(&self, target: Target<'p>, pattern: &'p Obj) -> Probe<'p> {
        match self.style {
            Style::Glob => Probe::Glob(pattern.text(), self.nocase),
            _ => Probe::Equal(target),
        }
    }

    #[inline(always)]
    pub fn is_binary(&self) -> bool {
        self.style == Style::Sorted && !self.scope.all && !self.scope.negate
    }
}
