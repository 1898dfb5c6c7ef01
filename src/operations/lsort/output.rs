//! The result of a sort.

use super::options::Options;
use crate::tcl::{ListBuilder, Obj, ObjBuffer, OwnedObj, Reader, Result};
use rustlist_search::sort::{SHORT, ShortOrder};

/// The `rows` of a list in this order, or the positions of their elements.
pub fn list<'a>(
    reader: Reader<'a>,
    options: &Options,
    elements: &'a [Obj],
    rows: &[u32],
) -> Result<OwnedObj> {
    let stride = options.layout.stride;
    let mut result = ListBuilder::new(reader, rows.len() * stride)?;
    let groups = rows.iter().map(|&row| row as usize * stride).map(|first| first..first + stride);
    if options.indices {
        result.expect_new_values()?;
        for position in groups.flatten() {
            result.push_integer(position as i64)?;
        }
    } else {
        for position in groups.flatten() {
            result.push(&elements[position])?;
        }
    }
    result.finish()
}

/// As [`list`], with less set-up for a result that is short too.
#[inline(always)]
pub fn short_list(
    reader: Reader,
    options: &Options,
    elements: &[Obj],
    order: ShortOrder,
) -> Result<OwnedObj> {
    const ROOM: usize = 4 * SHORT;
    let stride = options.layout.stride;
    if options.indices || elements.len() > ROOM {
        let mut rows = [0; SHORT];
        rows.iter_mut().zip(order.positions()).for_each(|(slot, row)| *slot = row as u32);
        return list(reader, options, elements, &rows[..order.positions().len()]);
    }
    let mut result = ObjBuffer::<ROOM>::new();
    for row in order.positions() {
        elements[row * stride..][..stride].iter().for_each(|element| result.push(element));
    }
    Ok(OwnedObj::list_of(result.as_objs()))
}
