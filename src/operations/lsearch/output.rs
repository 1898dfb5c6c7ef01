//! Shaping the rows found into the result of `rlsearch`.

use super::Options;
use crate::allocation::{OrFail, reserve_small};
use crate::operations::hit_lists;
use crate::rows::Table;
use crate::tcl::{Interp, ListBuilder, Obj, OwnedObj, Reader, Result, Step, dialect, messages};
use rustlist_search::Hits;
use smallvec::SmallVec;

#[inline(always)]
pub fn set_result(
    interp: &mut Interp,
    options: &Options,
    list: &Obj,
    hits: &Hits,
    was_searched: bool,
) -> Result<()> {
    let query = &options.query;
    let is_position = !query.scope.all && !options.inline;
    if is_position && !(options.subindices && was_searched) {
        interp
            .set_integer_result(hits.first().map_or(-1, |row| (row * query.layout.stride) as i64));
    } else if is_position || hits.first().is_some() {
        let result = render(interp, options, list, hits)?;
        interp.set_result(&result);
    }
    Ok(())
}

#[inline(never)]
fn render(interp: &mut Interp, options: &Options, list: &Obj, hits: &Hits) -> Result<OwnedObj> {
    let query = &options.query;
    let (table, converter) = &Table::open(interp, list, &query.layout, query.expand_up_to)?;
    let reader = converter.reader();
    let stride = query.layout.stride;
    match hits.first() {
        _ if query.scope.all => every_hit(reader, options, table, hits),
        None => unresolved_path(reader, table, -1),
        Some(row) if !options.inline => path_to(reader, table, row),
        Some(row) if options.subindices && (dialect::INLINE_SUBINDICES_GIVES_KEY || stride > 1) => {
            table.trace_path(reader, row, drop)
        }
        Some(row) if stride == 1 => table.element(reader, row),
        Some(row) => {
            let mut group = ListBuilder::new(reader, stride)?;
            hit_lists::push_rows(reader, &mut group, table, row..row + 1)?;
            group.finish()
        }
    }
}

fn every_hit<'a>(
    reader: Reader<'a>,
    options: &Options,
    table: &Table<'a>,
    hits: &Hits,
) -> Result<OwnedObj> {
    match (options.subindices, options.inline) {
        (false, false) => hit_lists::positions(reader, table.layout.stride, hits),
        (false, true) => hit_lists::elements(reader, table, hits),
        (true, false) => every_path(reader, table, hits),
        (true, true) => every_key(reader, table, hits),
    }
}

fn every_path(reader: Reader, table: &Table, hits: &Hits) -> Result<OwnedObj> {
    let mut result = hit_lists::builder(reader, hits, 1)?;
    result.expect_new_values()?;
    hits.try_for_each(|row| result.push_owned(path_to(reader, table, row)?))?;
    result.finish()
}

fn every_key<'a>(reader: Reader<'a>, table: &Table<'a>, hits: &Hits) -> Result<OwnedObj> {
    let mut result = hit_lists::builder(reader, hits, 1)?;
    if table.elements.is_empty() {
        result.expect_new_values()?;
    }
    hits.try_for_each(|row| match table.ready_key(reader, row) {
        Some(key) => result.push(key),
        None => result.push_owned(table.follow_path(reader, row)?),
    })?;
    result.finish()
}

type Path = SmallVec<[OwnedObj; 4]>;

/// Begins a path with `first`, and has room for its steps.
fn begin_path(reader: Reader, table: &Table, first: i64) -> Result<Path> {
    let mut path = Path::new();
    reserve_small(&mut path, 1 + table.layout.path.len()).or_fail(reader)?;
    path.push(OwnedObj::integer(first));
    Ok(path)
}

/// The indices that lead `lindex` to the row's key.
fn path_to(reader: Reader, table: &Table, row: usize) -> Result<OwnedObj> {
    let layout = table.layout;
    let first = (row * layout.stride + layout.offset) as i64;
    if layout.path.iter().all(|step| matches!(step, Step::FromStart(_))) {
        return unresolved_path(reader, table, first);
    }
    let mut path = begin_path(reader, table, first)?;
    let add = |position| path.push(OwnedObj::integer(position as i64));
    // With `-bisect` and `-start` the row may be one that was never examined, and has no key.
    match table.trace_path(reader.quiet(), row, add) {
        Ok(_) => Ok(OwnedObj::list(&path)),
        Err(_) => unresolved_path(reader, table, first),
    }
}

/// A path made without looking at any row.
fn unresolved_path(reader: Reader, table: &Table, first: i64) -> Result<OwnedObj> {
    let strided = table.layout.stride > 1;
    let mut path = begin_path(reader, table, first)?;
    for &step in &table.layout.path {
        path.push(OwnedObj::integer(messages::unresolved_step(step, table.length, strided)));
    }
    Ok(OwnedObj::list(&path))
}
