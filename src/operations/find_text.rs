//! Finding the first element that has a given text, which is by far the commonest search.

use super::State;
use crate::cache::{MIN_LENGTH, Search, Tracking};
use crate::rows::{Layout, Table, Tcl, TclMatcher};
use crate::tcl::{Interp, Obj, Result};
use rustlist_search::LookUp;
use rustlist_search::{Hits, Scope, Target, brief};

/// So many elements of a long list are tried sooner than it is looked up.
const BEFORE_LOOK_UP: usize = 4;
/// After so many late hits and misses in a row, no element is tried before the cache is asked.
const LATE_HITS_TO_SKIP: u8 = 4;

/// What `$value in $list` gives.
#[inline(always)]
pub fn contains(state: &State, interp: &mut Interp, list: &Obj, value: &Obj) -> Result<bool> {
    if list.is_abstract_list() {
        state.cache.tick();
        return interp.is_in_abstract_list(value, list);
    }
    if !list.is_list()
        && let Some(text) = state.cache.text_to_scan(list, || true)
    {
        state.cache.tick();
        return Ok(text.contains(value.text()));
    }
    Ok(position(state, interp, list, value)?.is_some())
}

#[inline(always)]
pub fn position(
    state: &State,
    interp: &mut Interp,
    list: &Obj,
    value: &Obj,
) -> Result<Option<usize>> {
    let text = value.text();
    let elements = interp.reader().elements(list);
    let found = elements.map(|elements| find_text(state, interp, list, elements, 0, text));
    state.cache.tick_with(list);
    found
}

/// Searches a list's `elements` from `start`, which is within them or their length.
#[inline(always)]
pub fn find_text(
    state: &State,
    interp: &Interp,
    list: &Obj,
    elements: &[Obj],
    start: usize,
    text: &[u8],
) -> Option<usize> {
    let is_short = elements.len() - start < MIN_LENGTH;
    let end = match is_short {
        true => elements.len(),
        false if state.late_hits.get() >= LATE_HITS_TO_SKIP => start,
        false => start + BEFORE_LOOK_UP,
    };
    match brief::position_of::<Tcl>(&elements[start..end], text) {
        Some(offset) => Some(start + offset),
        None if is_short => {
            state.cache.note_short_search();
            None
        }
        None => find_in_long_list(state, interp, list, elements, end, text),
    }
}

#[inline(never)]
fn find_in_long_list(
    state: &State,
    interp: &Interp,
    list: &Obj,
    elements: &[Obj],
    start: usize,
    text: &[u8],
) -> Option<usize> {
    let found = match state.cache.look_up(interp.reader(), list, elements, text) {
        LookUp::At(position) if position >= start => Some(position),
        LookUp::Absent => None,
        LookUp::At(_) | LookUp::Unknown => {
            scan_long_list(state, interp, list, elements, start, text)
        }
    };
    let is_early = found.is_some_and(|position| position < start + MIN_LENGTH / 2);
    state.late_hits.set(if is_early { 0 } else { state.late_hits.get().saturating_add(1) });
    found
}

#[inline(never)]
fn scan_long_list(
    state: &State,
    interp: &Interp,
    list: &Obj,
    elements: &[Obj],
    start: usize,
    text: &[u8],
) -> Option<usize> {
    // Early hits are found sooner without the cache. But where they have not come lately, and the
    // list has an index, trying for one is wasted.
    let skips_head = state.late_hits.get() >= LATE_HITS_TO_SKIP
        && state.cache.tracking_of(list) != Tracking::None;
    let scanned = if skips_head { 0 } else { (elements.len() - start).min(MIN_LENGTH) };
    if let Some(offset) = brief::position_of::<Tcl>(&elements[start..start + scanned], text) {
        return Some(start + offset);
    }
    let layout = Layout::default();
    let mut hits = Hits::default();
    let mut search = Search {
        list,
        table: &Table::of(elements, &layout),
        converter: interp.reader().converter(),
        matcher: &TclMatcher::Equal(Target::Plain(text)),
        rows: start + scanned..elements.len(),
        scanned: MIN_LENGTH,
        texts_read: 0,
        scope: Scope::default(),
        hits: &mut hits,
    };
    state.cache.search(&mut search).expect("comparing texts cannot fail");
    hits.first()
}
