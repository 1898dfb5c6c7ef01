//! The result of a sort.

use super::options::Options;
use crate::tcl::{ListBuilder, Obj, ObjBuffer, OwnedObj, Reader, Result};
use rustlist_search::sort::{SHORT, ShortOrder};

/// The `rows` of a list in this order, or the positions of their elements.
pub fn list<'a>(
    reader: Reader<'a>,
    options: &Options,
    elements: &'a [Obj],
    rows: impl ExactSizeIterator<Item = usize>,
) -> Result<OwnedObj> {
    let stride = options.layout.stride;
    let mut result = ListBuilder::new(reader, rows.len() * stride)?;
    if options.indices {
        result.expect_new_values()?;
    }
    for first in rows.map(|row| row * stride) {
        for (position, element) in (first..).zip(&elements[first..first + stride]) {
            if options.indices {
                result.push_integer(position as i64)?;
            } else {
                result.push(element)?;
            }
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
        return list(reader, options, elements, order.positions());
    }
    let mut result = ObjBuffer::<ROOM>::new();
    for row in order.positions() {
        elements[row * stride..][..stride].iter().for_each(|element| result.push(element));
    }
    Ok(OwnedObj::list_of(result.as_objs()))
}
