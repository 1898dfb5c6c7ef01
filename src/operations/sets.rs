//! Lists as sets, with the equality of `rlsearch -exact`. A result says which rows are chosen.

use super::column::whole_length;
use super::key_set::KeySet;
use super::query::Query;
use crate::allocation::{OrFail, filled, with_room};
use crate::rows::Layout;
use crate::tcl::{Interp, Obj, Result};

/// Adds the keys of `list`, and says which were new.
fn add_all(
    set: &mut KeySet,
    interp: &mut Interp,
    list: &Obj,
    layout: &Layout,
) -> Result<Vec<bool>> {
    let mut are_new = with_room(whole_length(interp, list)?).or_fail(interp.reader())?;
    set.add(interp, list, layout, |arrival| are_new.push(arrival.is_new))?;
    Ok(are_new)
}

/// The first of each set of equal keys, over all the lists in turn.
pub fn union(interp: &mut Interp, query: &Query, lists: &[Obj]) -> Result<Vec<Vec<bool>>> {
    let rows = lists.iter().map(|list| whole_length(interp, list)).sum::<Result<usize>>()?;
    let mut set = KeySet::with_room(interp, query, rows)?;
    let mut chosen = with_room(lists.len()).or_fail(interp.reader())?;
    for list in lists {
        chosen.push(add_all(&mut set, interp, list, &query.layout)?);
    }
    Ok(chosen)
}

pub fn intersection(interp: &mut Interp, query: &Query, lists: &[Obj]) -> Result<Vec<bool>> {
    choose_by_count(interp, query, lists, lists.len() - 1)
}

pub fn difference(interp: &mut Interp, query: &Query, lists: &[Obj]) -> Result<Vec<bool>> {
    choose_by_count(interp, query, lists, 0)
}

/// The unique keys of the first list that are in exactly `wanted` of the others.
fn choose_by_count(
    interp: &mut Interp,
    query: &Query,
    lists: &[Obj],
    wanted: usize,
) -> Result<Vec<bool>> {
    #[derive(Clone, Default)]
    struct Presence {
        count: u32,
        last_list: u32,
    }
    lists.iter().try_for_each(|list| whole_length(interp, list).map(drop))?;
    let mut set = KeySet::with_room(interp, query, whole_length(interp, &lists[0])?)?;
    let mut chosen = add_all(&mut set, interp, &lists[0], &query.layout)?;
    let mut presences =
        filled(Presence::default(), set.members().len()).or_fail(interp.reader())?;
    for (number, list) in lists.iter().enumerate().skip(1) {
        set.look_up(interp, list, &query.layout, |member| {
            if let Some(presence) = member.map(|member| &mut presences[member]) {
                presence.count += u32::from(presence.last_list != number as u32);
                presence.last_list = number as u32;
            }
        })?;
    }
    for (is_chosen, presence) in chosen.iter_mut().filter(|is_new| **is_new).zip(presences) {
        *is_chosen = presence.count as usize == wanted;
    }
    Ok(chosen)
}

/// The rows of `list` whose key is among the elements of `wanted`.
pub fn members(interp: &mut Interp, query: &Query, wanted: &Obj, list: &Obj) -> Result<Vec<bool>> {
    let mut chosen = with_room(whole_length(interp, list)?).or_fail(interp.reader())?;
    let mut set = KeySet::with_room(interp, query, whole_length(interp, wanted)?)?;
    add_all(&mut set, interp, wanted, &Layout::default())?;
    set.look_up(interp, list, &query.layout, |member| chosen.push(member.is_some()))?;
    Ok(chosen)
}
