//! Making a command's result, which is an edited copy of a list, out of the list itself.

use super::RewriteState;
use crate::cache::Tracking;
use crate::operations::{State, edit};
use crate::rewrite::monitor::{self, Event};
use crate::tcl::{Interp, Obj, Result, dialect};
use std::ops::Range;

/// A shorter list is copied sooner than we have made sure that it need not be.
pub const MIN_LENGTH: usize = 48;

/// The length of a long list that seems to have no owners but its variable, this call and the cache.
#[inline]
pub fn length_if_worthwhile(state: &State, interp: &Interp, list: &Obj) -> Option<usize> {
    // Where nothing is removed or added, Tcls differ on whether a list keeps its spelling.
    if !list.is_list() || list.known_text().is_some() {
        return None;
    }
    let length = interp.reader().length(list).ok().filter(|&length| length >= MIN_LENGTH)?;
    let owners = 2 + usize::from(state.cache.tracking_of(list) == Tracking::Held);
    (list.references() == owners).then_some(length)
}

/// Leaves such a list as the result, with `values` in the place of `range`.
#[inline]
pub fn set_result(
    rewriting: &RewriteState,
    interp: &mut Interp,
    list: &Obj,
    range: Range<usize>,
    values: &[Obj],
) -> Result<()> {
    let monitor = rewriting.monitor.get();
    if monitor.is_some() && !is_shared_by_builtin(interp, list, &range, values) {
        rewriting.report(interp, Event::CopySpared(list));
    }
    monitor::timed(monitor, interp, |interp| {
        supersede(&rewriting.state, interp, list, range, values)
    })
}

/// Whether the built-in would copy nothing either, as Tcl 9 does not to cut an end off.
fn is_shared_by_builtin(interp: &Interp, list: &Obj, range: &Range<usize>, values: &[Obj]) -> bool {
    let is_at_an_end = range.start == 0 || interp.reader().length(list).ok() == Some(range.end);
    dialect::SHARES_RANGES && values.is_empty() && is_at_an_end
}

/// Does that unseen by a monitor, which times a filter as a search.
#[inline]
pub fn supersede(
    state: &State,
    interp: &mut Interp,
    list: &Obj,
    range: Range<usize>,
    values: &[Obj],
) -> Result<()> {
    state.cache.tick();
    if range.is_empty() && values.is_empty() {
        interp.set_result(list);
        return Ok(());
    }
    let copy = edit::spliced_copy(state, interp, list, range, values)?;
    interp.set_result(&copy);
    Ok(())
}
