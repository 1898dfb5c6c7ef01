//! Making a command's result, which is an edited copy of a list, out of the list itself.

use crate::cache::Tracking;
use crate::compare::{self, PlainWork};
use crate::operations::{State, edit};
use crate::tcl::{Interp, Obj, Result};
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

/// Leaves such a list as the result, with `values` in the place of `range`. `spared` is what the report
/// is to count for the built-in, unless it times this as a search.
#[inline]
pub fn set_result(
    state: &State,
    interp: &mut Interp,
    list: &Obj,
    range: Range<usize>,
    values: &[Obj],
    spared: Option<PlainWork>,
) -> Result<()> {
    match spared {
        Some(work) if state.is_comparing.get() => {
            compare::note_spared(interp, list, work);
            compare::as_rewriting(interp, |interp| supersede(state, interp, list, range, values))
        }
        _ => supersede(state, interp, list, range, values),
    }
}

#[inline]
fn supersede(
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
