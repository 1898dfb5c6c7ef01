//! Setting an element at any depth, as `lset` does.

use super::{State, edit};
use crate::allocation::{self, OrFail};
use crate::cache::Splice;
use crate::tcl::{
    Descent, IndexList, Interp, Obj, OwnedObj, Place, Result, Variable, dialect, messages,
};
use smallvec::SmallVec;

type Descents = SmallVec<[Descent; 4]>;

#[inline(always)]
pub fn set(
    state: &State,
    interp: &mut Interp,
    name: &Obj,
    indices: &[Obj],
    value: &Obj,
) -> Result<()> {
    let mut variable = interp.variable(name)?;
    let mut listed = IndexList::new();
    let [leading @ .., last] = variable.indices(indices, &mut listed)? else {
        return variable.into_interp().store(name, value);
    };
    variable.copy_if_unconverted();
    let values = std::slice::from_ref(value);
    if let Some(position) = plain_position(&variable, last).filter(|_| leading.is_empty()) {
        return edit::splice_variable(state, variable, position..position + 1, values);
    }
    let mut outer = Descents::new();
    let last = resolve(&mut variable, leading, last, &mut outer)?;
    let at = outer.first().map_or(last, |descent| descent.position);
    let edited = edit::announced(
        state,
        variable,
        values,
        #[inline(always)]
        |list| {
            let is_new = list.length()? == at;
            list.put_within(&mut outer, last, value)?;
            Ok(if is_new { Splice { at, removed: 0, added: 1 } } else { Splice::replacing(at) })
        },
    )?;
    edited.store()
}

/// The commonest path: one number, within a list.
#[inline(always)]
fn plain_position(variable: &Variable, index: &Obj) -> Option<usize> {
    let position = usize::try_from(index.known_integer()?).ok()?;
    (variable.value().is_list() && position < variable.length().ok()?).then_some(position)
}

/// Walks the whole path before anything changes, so that a failure leaves the list as it was. The `leading`
/// indices go to `outer`, and the position for the `last` is returned.
#[inline(always)]
fn resolve(
    variable: &mut Variable,
    leading: &[Obj],
    last: &Obj,
    outer: &mut Descents,
) -> Result<usize> {
    allocation::reserve_small(outer, leading.len()).or_fail(variable.interp().reader())?;
    let mut list = variable.value().retained();
    for index in leading {
        let (position, element) = place_to_set(variable, &list, index)?;
        // Past an appended place lies a new, empty list.
        let element = element.unwrap_or_else(OwnedObj::empty);
        // Another list may have the element too, and must not see it converted.
        let copy = (!element.is_list()).then(|| element.duplicate());
        list = copy.clone().unwrap_or(element);
        outer.push(Descent { position, copy });
    }
    Ok(place_to_set(variable, &list, last)?.0)
}

/// The position that `index` names in `list`, and the element there unless that is past the end.
#[inline(always)]
fn place_to_set(
    variable: &mut Variable,
    list: &Obj,
    index: &Obj,
) -> Result<(usize, Option<OwnedObj>)> {
    let Place { position, element } = variable.locate(list, index)?;
    let position = position.filter(|_| element.is_some() || dialect::lset_appends());
    Ok((position.ok_or_else(|| messages::cannot_set(variable.interp(), index))?, element))
}
