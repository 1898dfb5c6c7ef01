//! `rlset varName ?index ...? newValue`

use crate::engine::State;
use crate::engine::path::with_indices;
use crate::tcl::dialect::{self, Usage};
use crate::tcl::{Command, Interp, ListEdit, Obj, OwnedObj, Result};
use smallvec::SmallVec;
use std::rc::Rc;

pub struct Rlset;

impl Command for Rlset {
    type State = State;

    #[inline(always)]
    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, name, indices @ .., value] = words else {
            return Err(dialect::wrong_arguments(interp, words, Usage::Lset));
        };
        state.cache.tick();
        let list = interp.variable(name)?;
        let changed = if let Some(position) = plain_position(interp, &list, indices) {
            change(state, interp, list, &[position], value)?
        } else {
            let mut positions = SmallVec::new();
            with_indices(interp, indices, |interp, indices| {
                resolve(interp, &list, indices, &mut positions)
            })?;
            change(state, interp, list, &positions, value)?
        };
        let stored = interp.set_variable(name, &changed)?;
        interp.set_result(&stored);
        Ok(())
    }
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
        positions.push(position.ok_or_else(|| dialect::cannot_set(interp, index))?);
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
    // The variable and `list` are the two holders that expect the change.
    let cached = state.cache.before_edit(&list, positions[0], 2);
    let mut root = ListEdit::new(list, 1 + cached);
    let mut inner = None;
    for &position in outer {
        inner = Some(inner.as_mut().unwrap_or(&mut root).open(interp, position)?);
    }
    inner.as_mut().unwrap_or(&mut root).put(interp, *last, value)?;
    Ok(root.finish())
}
