//! The rows that a search has found, as a Tcl list.

use crate::allocation::OrFail;
use crate::rows::Table;
use crate::tcl::{ListBuilder, OwnedObj, Reader, Result};
use rustlist_search::Hits;
use std::ops::Range;

/// A builder with room for `width` elements for each of the `hits`.
#[inline(always)]
pub fn builder<'a>(reader: Reader<'a>, hits: &Hits, width: usize) -> Result<ListBuilder<'a>> {
    hits.check_complete().or_fail(reader)?;
    ListBuilder::new(reader, hits.count() * width)
}

/// All the elements of each row.
#[inline(always)]
pub fn elements<'a>(reader: Reader<'a>, table: &Table<'a>, hits: &Hits) -> Result<OwnedObj> {
    let stride = table.layout.stride;
    let mut result = builder(reader, hits, stride)?;
    if table.elements.is_empty() {
        result.expect_new_values()?;
    }
    // The end of each short run would be mispredicted.
    let is_scattered = result.capacity() < table.elements.len() / 8 * 7;
    if stride == 1 && is_scattered {
        hits.try_for_each(|row| result.push(&table.elements[row]))?;
    } else {
        hits.try_for_each_run(|rows| push_rows(reader, &mut result, table, rows))?;
    }
    result.finish()
}

/// The position of each row's first element.
#[inline(always)]
pub fn positions(reader: Reader, stride: usize, hits: &Hits) -> Result<OwnedObj> {
    let mut result = builder(reader, hits, 1)?;
    result.expect_new_values()?;
    hits.try_for_each(|row| result.push_integer((row * stride) as i64))?;
    result.finish()
}

#[inline(always)]
pub fn push_rows<'a>(
    reader: Reader,
    result: &mut ListBuilder<'a>,
    table: &Table<'a>,
    rows: Range<usize>,
) -> Result<()> {
    let mut positions = rows.start * table.layout.stride..rows.end * table.layout.stride;
    match table.elements.get(positions.clone()) {
        Some(elements) => result.extend(elements),
        None => {
            positions.try_for_each(|position| result.push_owned(table.element(reader, position)?))
        }
    }
}
