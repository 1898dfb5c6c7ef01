//! The result of a sort.

use super::options::Options;
use crate::tcl::{ListBuilder, Obj, OwnedObj, Reader, Result};

/// The `rows` of a list in this order, or the positions of their elements.
#[inline(always)]
pub fn list<'a>(
    reader: Reader<'a>,
    options: &Options,
    elements: &'a [Obj],
    mut rows: impl ExactSizeIterator<Item = usize>,
) -> Result<OwnedObj> {
    let stride = options.layout.stride;
    let mut result = ListBuilder::new(reader, rows.len() * stride)?;
    if options.indices {
        result.expect_new_values()?;
    }
    match (options.indices, stride) {
        (false, 1) => rows.try_for_each(|row| result.push(&elements[row]))?,
        (false, _) => rows.try_for_each(|row| {
            elements[row * stride..][..stride].iter().try_for_each(|element| result.push(element))
        })?,
        (true, _) => rows.try_for_each(|row| {
            (row * stride..(row + 1) * stride).try_for_each(|at| result.push_integer(at as i64))
        })?,
    }
    result.finish()
}
