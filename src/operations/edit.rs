//! Edits that announce themselves to the cache, so that a list keeps its index.

use super::State;
use crate::cache::Splice;
use crate::tcl::{Edited, Interp, ListEdit, Obj, OwnedObj, Result, Variable, dialect};
use smallvec::SmallVec;
use std::ops::Range;

/// Keeping so many elements, to put them back into a constant, costs less than asking whether it is one.
const MAX_UNDONE: usize = 16;

/// Has `change` edit the list of a variable: in place, unless someone else refers to it. `change` brings in
/// `values` at some depth, and says what it has done to the list's own elements.
#[inline(always)]
pub fn announced<'a>(
    state: &State,
    variable: Variable<'a>,
    values: &[Obj],
    change: impl FnOnce(&mut ListEdit) -> Result<Splice>,
) -> Result<Edited<'a>> {
    let (is_remembered, (edited, outcome)) = state.cache.lend_hold(
        variable.value().address(),
        #[inline(always)]
        |is_remembered, hold| (is_remembered, variable.edit(hold, change)),
    );
    if is_remembered && edited.is_in_place() {
        match outcome {
            Ok(splice) => state.cache.announce(edited.reader(), edited.list(), splice, values),
            Err(_) => state.cache.forget(edited.list()),
        }
    } else if state.cache.has_edits_to_come() && edited.is_in_place() {
        state.cache.excuse_edit(edited.reader(), edited.list());
    }
    outcome.map(|_| edited)
}

/// Replaces the elements in `range`, which lies within the list, by `values`. Then stores the list in the
/// variable that it came from, and in the result.
#[inline(always)]
pub fn splice_variable(
    state: &State,
    mut variable: Variable,
    range: Range<usize>,
    values: &[Obj],
) -> Result<()> {
    // A constant is refused only once it has been edited. Undoing that would not bring its own spelling back.
    let list = variable.value();
    let is_undoable = dialect::HAS_CONSTANTS
        && list.is_list()
        && list.known_text().is_none()
        && range.len() <= MAX_UNDONE;
    let mut removed = SmallVec::<[OwnedObj; MAX_UNDONE]>::new();
    if is_undoable && !range.is_empty() {
        let elements = variable.interp().reader().elements(list)?;
        removed.extend(elements[range.clone()].iter().map(Obj::retained));
    } else if dialect::HAS_CONSTANTS && !is_undoable {
        variable.copy_if_constant();
    }
    let splice = Splice { at: range.start, removed: range.len(), added: values.len() };
    let edited = announced(
        state,
        variable,
        values,
        #[inline(always)]
        |edit| edit.splice_or_push(range, values).map(|()| splice),
    )?;
    if !is_undoable {
        return edited.store();
    }
    let added = splice.at..splice.at + splice.added;
    edited.store_or_undo(
        |list| state.cache.forget(list),
        |edit| edit.splice(added, OwnedObj::as_objs(&removed)),
    )
}

/// The elements from `first` to `last`, as `lreplace` takes those indices in a list of `length`.
#[inline(always)]
fn clamped(first: i64, last: i64, length: usize) -> Range<usize> {
    let start = first.clamp(0, length as i64);
    start as usize..last.saturating_add(1).clamp(start, length as i64) as usize
}

/// What `lappend` does.
#[inline(always)]
pub fn append(state: &State, interp: &mut Interp, name: &Obj, values: &[Obj]) -> Result<()> {
    if values.is_empty() {
        let Some(list) = interp.variable_if_set(name) else {
            return interp.store(name, &OwnedObj::list_of(values));
        };
        interp.reader().length(&list)?;
        interp.set_result(&list);
        return Ok(());
    }
    let Some(mut variable) = interp.variable_to_append_to(name) else {
        return interp.store(name, &OwnedObj::list_of(values));
    };
    variable.copy_if_unconverted();
    let length = variable.length()?;
    splice_variable(state, variable, length..length, values)
}

/// What `ledit` does.
#[inline(always)]
pub fn replace(
    state: &State,
    interp: &mut Interp,
    name: &Obj,
    [first, last]: [&Obj; 2],
    values: &[Obj],
) -> Result<()> {
    let mut variable = interp.variable(name)?;
    variable.copy_if_unconverted();
    let length = variable.length()?;
    let range = clamped(variable.index(first, length)?, variable.index(last, length)?, length);
    splice_variable(state, variable, range, values)
}
