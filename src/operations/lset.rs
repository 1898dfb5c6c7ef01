//! Setting an element at any depth, as `lset` does.

use super::path::with_indices;
use super::{State, edit};
use crate::cache::Splice;
use crate::tcl::{Interp, Obj, OwnedObj, Result, dialect, messages};
use smallvec::SmallVec;

#[inline(always)]
pub fn set(
    state: &State,
    interp: &mut Interp,
    name: &Obj,
    indices: &[Obj],
    value: &Obj,
) -> Result<()> {
    let list = interp.variable(name)?;
    if let Some(position) = plain_position(interp, &list, indices) {
        let values = std::slice::from_ref(value);
        return edit::splice_variable(state, interp, name, list, position..position + 1, values);
    }
    let mut positions = SmallVec::new();
    with_indices(
        interp,
        indices,
        #[inline(always)]
        |interp, indices| resolve(interp, &list, indices, &mut positions),
    )?;
    let changed = change(state, interp, list, &positions, value)?;
    edit::store(interp, name, &changed)
}

/// The commonest path: one number, within a list.
#[inline(always)]
fn plain_position(interp: &Interp, list: &Obj, indices: &[Obj]) -> Option<usize> {
    let [index] = indices else { return None };
    let position = usize::try_from(index.known_integer()?).ok()?;
    (list.is_list() && position < interp.reader().length(list).ok()?).then_some(position)
}

/// Walks the whole path before anything changes, so that a failure leaves the list as it was.
#[inline(always)]
fn resolve(
    interp: &mut Interp,
    list: &Obj,
    indices: &[Obj],
    positions: &mut SmallVec<[usize; 4]>,
) -> Result<()> {
    let mut inner = Some(list.retained());
    for index in indices {
        // Past an appended place lies a new, empty list.
        let place = interp.locate(&inner.unwrap_or_else(OwnedObj::empty), index)?;
        let position =
            place.position.filter(|_| place.element.is_some() || dialect::lset_appends());
        positions.push(position.ok_or_else(|| messages::cannot_set(interp, index))?);
        inner = place.element;
    }
    Ok(())
}

#[inline(always)]
fn change(
    state: &State,
    interp: &mut Interp,
    list: OwnedObj,
    positions: &[usize],
    value: &Obj,
) -> Result<OwnedObj> {
    let [outer @ .., last] = positions else { return Ok(value.retained()) };
    edit::announced(
        state,
        interp,
        list,
        std::slice::from_ref(value),
        #[inline(always)]
        |interp, root| {
            let at = positions[0];
            let is_new = interp.reader().length(root.list())? == at;
            let mut inner = None;
            for &position in outer {
                inner = Some(inner.as_mut().unwrap_or(root).open(interp, position)?);
            }
            inner.as_mut().unwrap_or(root).put(interp, *last, value)?;
            Ok(if is_new { Splice { at, removed: 0, added: 1 } } else { Splice::replacing(at) })
        },
    )
}
