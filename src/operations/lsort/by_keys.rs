//! Sorting by several keys, for `rlist sort`.
//!
//! The rows are sorted by each key in turn, from the last to the first. Each pass is stable, so the rows that tie
//! in it stay in the order of the later keys. Only one key of each row is in memory at a time.

use super::keys::with_keys;
use super::options::Options;
use crate::rows::Table;
use crate::tcl::{Converter, Interp, Obj, Result};

/// The positions of the `elements` in their order. There is at least one key.
pub fn sort(elements: &[Obj], converter: &mut Converter, keys: &[Options]) -> Result<Vec<u32>> {
    let (last, earlier) = keys.split_last().expect("a sort has a key");
    let table = Table::of(elements, &last.layout);
    let mut order = with_keys(&table, converter, last, blame, |column| column.sort(last))?;
    for key in earlier.iter().rev() {
        let table = Table::of(elements, &key.layout);
        order = with_keys(&table, converter, key, blame, |column| {
            let mut places = column.reordered(&order)?.sort(key)?;
            places.iter_mut().for_each(|place| *place = order[*place as usize]);
            Ok(places)
        })?;
    }
    Ok(order)
}

fn blame(interp: &Interp, row: usize) {
    interp.add_error_info(&format!("element at position {row}"));
}
