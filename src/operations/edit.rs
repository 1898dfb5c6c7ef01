//! Edits that announce themselves to the cache, so that a list keeps its index.

use super::State;
use crate::cache::{Interest, Splice};
use crate::tcl::{Interp, ListEdit, Obj, OwnedObj, Result, dialect, messages};
use smallvec::SmallVec;
use std::ops::Range;

/// Has `change` edit the list of a variable that is to change: in place, unless someone else refers to it.
/// `change` brings in `values` at some depth, and says what it has done to the list's own elements.
#[inline(always)]
pub fn announced(
    state: &State,
    interp: &mut Interp,
    list: OwnedObj,
    values: &[Obj],
    change: impl FnOnce(&mut Interp, &mut ListEdit) -> Result<Splice>,
) -> Result<OwnedObj> {
    let address = list.address();
    let interest = state.cache.interest_in(&list);
    // The variable expects the change, and so does the cache if it holds the list.
    let holders = 1 + usize::from(interest == Interest::Holds);
    let mut edit = ListEdit::new(list, holders);
    let outcome = change(interp, &mut edit);
    let list = edit.finish();
    if interest != Interest::None && list.address() == address {
        match outcome {
            Ok(splice) => state.cache.announce(interp.reader(), &list, splice, values),
            Err(_) => state.cache.forget(&list),
        }
    } else if state.cache.has_edits_to_come() && list.address() == address {
        state.cache.excuse_edit(interp.reader(), &list);
    }
    outcome.map(|_| list)
}

/// Replaces the elements in `range`, which lies within `list`, by `values`.
#[inline(always)]
fn splice(
    state: &State,
    interp: &mut Interp,
    list: OwnedObj,
    range: Range<usize>,
    values: &[Obj],
) -> Result<OwnedObj> {
    let splice = Splice { at: range.start, removed: range.len(), added: values.len() };
    announced(
        state,
        interp,
        list,
        values,
        #[inline(always)]
        |interp, edit| {
            edit.splice_or_push(interp, range, values)?;
            Ok(splice)
        },
    )
}

/// As [`splice`], and then stores the list in the variable that it came from, and in the result.
#[inline(always)]
pub fn splice_variable(
    state: &State,
    interp: &mut Interp,
    name: &Obj,
    mut list: OwnedObj,
    range: Range<usize>,
    values: &[Obj],
) -> Result<()> {
    // Undoing an edit would not bring a constant's own spelling back.
    if dialect::HAS_CONSTANTS && list.known_text().is_some() && interp.is_constant(name) {
        list = list.duplicate();
    }
    let mut removed = SmallVec::<[OwnedObj; 2]>::new();
    if dialect::HAS_CONSTANTS && !range.is_empty() {
        removed.extend(interp.reader().elements(&list)?[range.clone()].iter().map(Obj::retained));
    }
    let address = list.address();
    let added = range.start..range.start + values.len();
    let edited = splice(state, interp, list, range, values)?;
    let outcome = store(interp, name, &edited);
    if outcome.is_err() && edited.address() == address && interp.is_constant(name) {
        // Asking before each edit would cost more than undoing this one.
        splice(state, interp, edited, added, OwnedObj::as_objs(&removed))?;
    }
    outcome
}

/// A copy of `list` with `values` in the place of `range`, for a list that is likely to be dropped
/// next. The copy takes over its elements and its index. It is an ordinary list with no text.
#[inline(always)]
pub fn spliced_copy(
    state: &State,
    interp: &mut Interp,
    list: &Obj,
    range: Range<usize>,
    values: &[Obj],
) -> Result<OwnedObj> {
    let splice = Splice { at: range.start, removed: range.len(), added: values.len() };
    let copy = interp.supersede(list, range, values)?;
    if state.cache.expects_edit() || state.cache.interest_in(list) != Interest::None {
        state.cache.announce_copy(interp.reader(), list.address(), &copy, splice, values);
    }
    Ok(copy)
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
pub fn clamped(first: i64, last: i64, length: usize) -> Range<usize> {
    let start = first.clamp(0, length as i64);
    start as usize..last.saturating_add(1).clamp(start, length as i64) as usize
}

/// What `lappend` does.
#[inline(always)]
pub fn append(state: &State, interp: &mut Interp, name: &Obj, values: &[Obj]) -> Result<()> {
    let list = match values {
        [] => interp.variable_if_set(name),
        _ => interp.variable_to_append_to(name),
    };
    let Some(list) = list else {
        return store(interp, name, &OwnedObj::list_of(values));
    };
    let length = interp.reader().length(&list)?;
    if values.is_empty() {
        interp.set_result(&list);
        return Ok(());
    }
    splice_variable(state, interp, name, list, length..length, values)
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
    let list = interp.variable(name)?;
    let length = interp.reader().length(&list)?;
    let range = clamped(interp.index(first, length)?, interp.index(last, length)?, length);
    splice_variable(state, interp, name, list, range, values)
}

/// What `lpop` does with at most one index.
#[inline(always)]
pub fn pop(state: &State, interp: &mut Interp, name: &Obj, index: Option<&Obj>) -> Result<()> {
    let list = interp.variable(name)?;
    let length = interp.reader().length(&list)?;
    let position = index.map_or(Ok(length as i64 - 1), |index| interp.index(index, length))?;
    let Some(at) = usize::try_from(position).ok().filter(|&at| at < length) else {
        return Err(messages::cannot_set(interp, index.unwrap_or(&OwnedObj::string("end"))));
    };
    let element = interp.reader().element(&list, at)?.expect("the position is within the list");
    splice_variable(state, interp, name, list, at..at + 1, &[])?;
    interp.set_result(&element);
    Ok(())
}
