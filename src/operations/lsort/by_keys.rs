//! Sorting by several keys, for `rlist sort`.
//!
//! The rows are sorted by each key in turn, from the last to the first. Each pass is stable, so the rows that tie
//! in it stay in the order of the later keys. Only one key of each row is in memory at a time.
//! If only a few rows are wanted, those are selected first, and the others are never sorted.

use super::keys::with_keys;
use super::options::Options;
use super::short;
use crate::allocation::{OrFail, collected};
use crate::operations::column::blame;
use crate::rows::{Table, Tcl};
use crate::tcl::{Converter, Obj, OwnedObj, Result};
use rustlist_search::sort::{SHORT, Selection};

/// Selecting is quicker than sorting if no more than one row in so many is wanted.
const ROWS_PER_SELECTED: usize = 8;

/// The positions of the first `count` of the `elements`, in their order. There is at least one key.
/// Every key of every row is read, so a bad one is an error whatever the `count`.
pub fn first(
    elements: &[Obj],
    converter: &mut Converter,
    keys: &[Options],
    count: usize,
) -> Result<Vec<u32>> {
    if elements.len() > SHORT
        && (1..=elements.len() / ROWS_PER_SELECTED).contains(&count)
        && let Some(rows) = select(elements, converter, keys, count)?
    {
        let chosen = collected(rows.iter().map(|&row| elements[row as usize].retained()));
        let chosen = chosen.or_fail(converter.reader())?;
        let places = sort(OwnedObj::as_objs(&chosen), converter, keys)?;
        return Ok(rows_at(places, &rows));
    }
    let mut order = sort(elements, converter, keys)?;
    order.truncate(count);
    Ok(order)
}

/// The rows that [`first`] wants, in ascending order. `None` if only a whole sort can tell.
fn select(
    elements: &[Obj],
    converter: &mut Converter,
    keys: &[Options],
    count: usize,
) -> Result<Option<Vec<u32>>> {
    let mut selection = Selection::new::<Tcl>(elements.len(), count).or_fail(converter.reader())?;
    for key in keys {
        let table = Table::of(elements, &key.layout);
        if !with_keys(&table, converter, key, blame, |column| column.narrow(key, &mut selection))? {
            return Ok(None);
        }
    }
    Ok(Some(selection.finish()))
}

fn sort(elements: &[Obj], converter: &mut Converter, keys: &[Options]) -> Result<Vec<u32>> {
    let (last, earlier) = keys.split_last().expect("a sort has a key");
    let table = Table::of(elements, &last.layout);
    let mut order = match short::sort(&table, converter, last, blame)? {
        Some(order) => {
            collected(order.positions().map(|row| row as u32)).or_fail(converter.reader())?
        }
        None => with_keys(&table, converter, last, blame, |column| column.sort(last))?,
    };
    for key in earlier.iter().rev() {
        let table = Table::of(elements, &key.layout);
        order = with_keys(&table, converter, key, blame, |column| {
            let places = column.reordered(&order)?.sort(key)?;
            Ok(rows_at(places, &order))
        })?;
    }
    Ok(order)
}

/// Turns places among some `rows` into those rows.
fn rows_at(mut places: Vec<u32>, rows: &[u32]) -> Vec<u32> {
    places.iter_mut().for_each(|place| *place = rows[*place as usize]);
    places
}
