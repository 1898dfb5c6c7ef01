//! Edits that announce themselves to the cache, so that a list keeps its index.

use super::State;
use crate::cache::Splice;
use crate::tcl::{Interp, ListEdit, Obj, OwnedObj, Result, Variable, dialect};
use std::ops::Range;

/// Has `change` edit the list of a variable: in place, unless someone else refers to it. `change` brings in
/// `values` at some depth, and says what it has done to the list's own elements. The list is yet to be stored.
#[inline(always)]
pub fn announced<'a>(
    state: &State,
    variable: Variable<'a>,
    values: &[Obj],
    change: impl FnOnce(&mut ListEdit) -> Result<Splice>,
) -> Result<(&'a mut Interp, OwnedObj)> {
    let address = variable.value().address();
    let (is_remembered, (interp, list, outcome)) = state.cache.lend_hold(
        address,
        #[inline(always)]
        |is_remembered, hold| (is_remembered, variable.edit(hold, change)),
    );
    if is_remembered && list.address() == address {
        match outcome {
            Ok(splice) => state.cache.announce(interp.reader(), &list, splice, values),
            Err(_) => state.cache.forget(&list),
        }
    } else if state.cache.has_edits_to_come() && list.address() == address {
        state.cache.excuse_edit(interp.reader(), &list);
    }
    outcome.map(|_| (interp, list))
}

/// Replaces the elements in `range`, which lies within the list, by `values`. Then stores the list in the
/// variable that it came from, and in the result.
#[inline(always)]
pub fn splice_variable(
    state: &State,
    name: &Obj,
    mut variable: Variable,
    range: Range<usize>,
    values: &[Obj],
) -> Result<()> {
    // Undoing an edit would not bring a constant's own spelling back, so one more reference has it copied.
    let has_spelling = dialect::HAS_CONSTANTS && variable.value().known_text().is_some();
    let _constant =
        (has_spelling && variable.is_constant(name)).then(|| variable.value().retained());
    let mut undo = None;
    if dialect::HAS_CONSTANTS {
        undo = Some(variable.interp().undo_for(variable.value(), range.clone(), values.len())?);
    }
    let splice = Splice { at: range.start, removed: range.len(), added: values.len() };
    let (interp, edited) = announced(
        state,
        variable,
        values,
        #[inline(always)]
        |edit| edit.splice_or_push(range, values).map(|()| splice),
    )?;
    let outcome = store(interp, name, &edited);
    // Asking before each edit would cost more than undoing this one.
    if outcome.is_err()
        && let Some(undo) = undo
        && interp.is_constant(name)
    {
        state.cache.forget(&edited);
        interp.undo(&edited, undo)?;
    }
    outcome
}

/// Sets a variable, and leaves what it holds after its traces in the result.
#[inline(always)]
pub fn store(interp: &mut Interp, name: &Obj, value: &Obj) -> Result<()> {
    let stored = interp.set_variable(name, value)?;
    interp.set_result(&stored);
    Ok(())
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
            return store(interp, name, &OwnedObj::list_of(values));
        };
        interp.reader().length(&list)?;
        interp.set_result(&list);
        return Ok(());
    }
    let Some(variable) = interp.variable_to_append_to(name) else {
        return store(interp, name, &OwnedObj::list_of(values));
    };
    let length = variable.length()?;
    splice_variable(state, name, variable, length..length, values)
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
    let length = variable.length()?;
    let range = clamped(variable.index(first, length)?, variable.index(last, length)?, length);
    splice_variable(state, name, variable, range, values)
}
