//! A list's rows, gathered or counted by their keys.

use super::column::whole_length;
use super::key_set::{Arrival, KeySet};
use super::query::Query;
use crate::allocation::{NoMemory, OrFail, filled, with_room};
use crate::tcl::{DictBuilder, Interp, ListBuilder, Obj, OwnedObj, Result};
use std::mem;

/// Counts a row towards its key. `sizes` has room for one key a row.
#[inline(always)]
fn count(sizes: &mut Vec<u32>, arrival: Arrival) {
    if arrival.is_new { sizes.push(1) } else { sizes[arrival.number] += 1 }
}

/// From each key to the number of its rows.
pub fn tally(interp: &mut Interp, query: &Query, list: &Obj) -> Result<OwnedObj> {
    let rows = whole_length(interp, list)?;
    let mut keys = KeySet::with_room(interp, query, rows)?;
    let mut sizes = with_room(rows).or_fail(interp.reader())?;
    keys.add(interp, list, &query.layout, |arrival| count(&mut sizes, arrival))?;

    let mut result = DictBuilder::new(interp.reader(), sizes.len(), 0)?;
    for (key, size) in keys.members().zip(sizes) {
        result.put(key, &OwnedObj::integer(size.into()))?;
    }
    Ok(result.finish())
}

/// From each key to the list of its rows.
pub fn group(interp: &mut Interp, query: &Query, list: &Obj) -> Result<OwnedObj> {
    let rows = whole_length(interp, list)?;
    let mut keys = KeySet::with_room(interp, query, rows)?;
    let mut sizes = with_room(rows).or_fail(interp.reader())?;
    let mut group_of_row = with_room(rows).or_fail(interp.reader())?;
    keys.add(interp, list, &query.layout, |arrival| {
        count(&mut sizes, arrival);
        group_of_row.push(arrival.number as u32);
    })?;

    let reader = interp.reader();
    let ordered = in_order_of_groups(&group_of_row, &mut sizes).or_fail(reader)?;
    let ends = sizes;
    let elements = reader.elements(list)?;
    let mut result = DictBuilder::new(reader, ends.len(), rows)?;
    let mut start = 0;
    for (key, end) in keys.members().zip(ends) {
        let rows = &ordered[start..end as usize];
        start = end as usize;
        let mut group = ListBuilder::new(reader, rows.len())?;
        rows.iter().try_for_each(|&row| group.push(&elements[row as usize]))?;
        result.put(key, &*group.finish()?)?;
    }
    Ok(result.finish())
}

/// The rows of the first group, then those of the second, and so on. Each of `sizes` becomes its group's end.
fn in_order_of_groups(
    group_of_row: &[u32],
    sizes: &mut [u32],
) -> std::result::Result<Vec<u32>, NoMemory> {
    let next_places = sizes;
    let mut start = 0;
    for place in next_places.iter_mut() {
        start += mem::replace(place, start);
    }
    let mut ordered = filled(0, group_of_row.len())?;
    for (row, &group) in group_of_row.iter().enumerate() {
        let place = &mut next_places[group as usize];
        ordered[*place as usize] = row as u32;
        *place += 1;
    }
    Ok(ordered)
}
