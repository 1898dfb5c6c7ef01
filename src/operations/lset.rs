//! Setting an element at any depth, as `lset` does.

use super::{State, edit};
use crate::cache::Splice;
use crate::tcl::{IndexList, Interp, Obj, OwnedObj, Result, Variable, dialect, messages};
use smallvec::SmallVec;

#[inline(always)]
pub fn set(
    state: &State,
    interp: &mut Interp,
    name: &Obj,
    indices: &[Obj],
    value: &Obj,
) -> Result<()> {
    let mut variable = interp.variable(name)?;
    let values = std::slice::from_ref(value);
    if let Some(position) = plain_position(&variable, indices) {
        return edit::splice_variable(state, name, variable, position..position + 1, values);
    }
    let mut positions = SmallVec::new();
    resolve(&mut variable, indices, &mut positions)?;
    let [outer @ .., last] = &positions[..] else {
        return edit::store(variable.into_interp(), name, value);
    };
    let at = positions[0];
    let (interp, changed) = edit::announced(
        state,
        variable,
        values,
        #[inline(always)]
        |list| {
            let is_new = list.length()? == at;
            list.put_within(outer, *last, value)?;
            Ok(if is_new { Splice { at, removed: 0, added: 1 } } else { Splice::replacing(at) })
        },
    )?;
    edit::store(interp, name, &changed)
}

/// The commonest path: one number, within a list.
#[inline(always)]
fn plain_position(variable: &Variable, indices: &[Obj]) -> Option<usize> {
    let [index] = indices else { return None };
    let position = usize::try_from(index.known_integer()?).ok()?;
    (variable.value().is_list() && position < variable.length().ok()?).then_some(position)
}

/// Walks the whole path before anything changes, so that a failure leaves the list as it was.
#[inline(always)]
fn resolve(
    variable: &mut Variable,
    words: &[Obj],
    positions: &mut SmallVec<[usize; 4]>,
) -> Result<()> {
    let mut listed = IndexList::new();
    let indices = variable.indices(words, &mut listed)?;
    let mut inner = Some(variable.value().retained());
    for index in indices {
        // Past an appended place lies a new, empty list.
        let place = variable.locate(&inner.unwrap_or_else(OwnedObj::empty), index)?;
        let position =
            place.position.filter(|_| place.element.is_some() || dialect::lset_appends());
        positions.push(position.ok_or_else(|| messages::cannot_set(variable.interp(), index))?);
        inner = place.element;
    }
    Ok(())
}
