//! A Tcl list, seen as rows with keys.

use super::{Layout, Tcl, TclMatcher};
use crate::tcl::{Obj, ObjBuffer, OwnedObj, Reader, Result, messages};
use rustlist_search::{Hits, Scan, Scope, Sorted, Target};
use smallvec::SmallVec;
use std::ops::Range;

/// The most keys that are gathered at a time, from rows that are not themselves the keys.
const BATCH: usize = 112;
/// The first batch, which an early hit pays for.
const FEW: usize = 8;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub reader: Reader<'a>,
    pub layout: &'a Layout,
    /// Empty for a list that is read on demand.
    pub elements: &'a [Obj],
    on_demand: Option<&'a Obj>,
    pub length: usize,
    /// Whether the elements are the keys.
    is_flat: bool,
}

impl<'a> Table<'a> {
    /// An abstract list of more than `expand_up_to` elements is read on demand.
    #[inline(always)]
    pub fn new(
        reader: Reader<'a>,
        list: &'a Obj,
        layout: &'a Layout,
        expand_up_to: usize,
    ) -> Result<Table<'a>> {
        if list.is_abstract_list() {
            let length = reader.length(list)?;
            if length > expand_up_to {
                return Ok(Table {
                    reader,
                    layout,
                    elements: &[],
                    on_demand: Some(list),
                    length,
                    is_flat: false,
                });
            }
        }
        Ok(Table::of(reader, reader.elements(list)?, layout))
    }

    #[inline(always)]
    pub fn of(reader: Reader<'a>, elements: &'a [Obj], layout: &'a Layout) -> Table<'a> {
        let is_flat = layout.is_flat();
        Table { reader, layout, elements, on_demand: None, length: elements.len(), is_flat }
    }

    /// The same table, leaving no errors in the interpreter.
    pub fn quiet(&self) -> Table<'a> {
        Table { reader: self.reader.quiet(), ..*self }
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.layout.rows_in(self.length)
    }

    #[inline(always)]
    pub fn scan(
        &self,
        matcher: &TclMatcher<'_, 'a>,
        rows: Range<usize>,
        scope: Scope,
        hits: &mut Hits,
    ) -> Result<()> {
        if !self.is_flat {
            return self.scan_gathering(matcher, rows, scope, hits);
        }
        matcher.scan(&mut Scan {
            reader: Tcl::reading(self.reader),
            first_row: rows.start,
            keys: &self.elements[rows],
            scope,
            hits,
        })
    }

    #[inline(never)]
    fn scan_gathering(
        &self,
        matcher: &TclMatcher<'_, 'a>,
        mut rows: Range<usize>,
        scope: Scope,
        hits: &mut Hits,
    ) -> Result<()> {
        let mut size = if scope.all { BATCH } else { FEW };
        while !rows.is_empty() && !scope.is_met_by(hits) {
            let reader = Tcl::reading(self.reader);
            let first_row = rows.start;
            let batch = first_row..rows.end.min(first_row + size);
            let scan_keys = |keys: &[Obj]| {
                matcher.scan(&mut Scan { reader, keys, first_row, scope, hits })?;
                Ok(keys.len())
            };
            let slow_key = |row| self.key(row, drop);
            let scanned = self.with_keys(batch, matcher.converts_keys(), slow_key, scan_keys)?;
            rows.start += scanned?;
            size = BATCH.min(2 * size);
        }
        Ok(())
    }

    /// Gives `work` the keys of leading `rows`, at least one. If the first has to be parsed, or is
    /// missing, `slow_key` is asked for it alone, since a search may end before the others.
    /// `converts` says whether `work` may change their types.
    #[inline(always)]
    fn with_keys<T, E>(
        &self,
        rows: Range<usize>,
        converts: bool,
        slow_key: impl FnOnce(usize) -> std::result::Result<OwnedObj, E>,
        work: impl FnOnce(&[Obj]) -> T,
    ) -> std::result::Result<T, E> {
        let Layout { stride, offset, ref path, ref field } = *self.layout;
        if field.is_some() {
            return self.with_fields(rows, slow_key, work);
        }
        let reader = self.reader;
        let column = self.elements.get(rows.start * stride + offset..).unwrap_or(&[]);
        let mut buffer = ObjBuffer::<BATCH>::new();
        match *path.as_slice() {
            [step] => {
                buffer.fill(column, stride, rows.len(), move |row| reader.ready_element(row, step))
            }
            ref path => buffer.fill(column, stride, rows.len(), |row| {
                path.iter().try_fold(row, |list, &step| reader.ready_element(list, step))
            }),
        }
        let mut keys = buffer.as_objs();
        let mut held = SmallVec::<[OwnedObj; BATCH]>::new();
        if keys.is_empty() {
            held.push(slow_key(rows.start)?);
            keys = OwnedObj::as_objs(&held);
        } else if converts && !path.is_empty() {
            // One row's key may be the list that keeps another's alive.
            held.extend(keys.iter().map(Obj::retained));
        }
        Ok(work(keys))
    }

    /// The same for keys in dictionaries.
    #[inline(never)]
    fn with_fields<T, E>(
        &self,
        rows: Range<usize>,
        slow_key: impl FnOnce(usize) -> std::result::Result<OwnedObj, E>,
        work: impl FnOnce(&[Obj]) -> T,
    ) -> std::result::Result<T, E> {
        let ready = rows.clone().take(BATCH).map_while(|row| self.harmless_key(row));
        let mut keys: SmallVec<[OwnedObj; BATCH]> = ready.collect();
        if keys.is_empty() {
            keys.push(slow_key(rows.start)?);
        }
        Ok(work(OwnedObj::as_objs(&keys)))
    }

    #[inline(always)]
    pub fn bisect(
        &self,
        sorted: Sorted,
        target: &Target,
        rows: Range<usize>,
    ) -> Result<Option<usize>> {
        let reader = Tcl::reading(self.reader);
        let elements = self.elements;
        if self.is_flat {
            sorted.find(reader, target, rows, elements, |row| Ok(&elements[row]))
        } else {
            sorted.find(reader, target, rows, &[], |row| self.key(row, drop))
        }
    }

    /// Passes each row's key to `take`; `None` if it has none, or reaching it could do harm.
    #[inline(always)]
    pub fn for_each_key(&self, mut rows: Range<usize>, mut take: impl FnMut(Option<&Obj>)) {
        while !rows.is_empty() {
            let mut take_all = |keys: &[Obj]| {
                for (index, key) in keys.iter().enumerate() {
                    if let Some(far) = keys.get(index + 32) {
                        far.prefetch();
                        keys[index + 16].prefetch_text();
                    }
                    take(Some(key));
                }
                keys.len()
            };
            rows.start += if self.is_flat {
                take_all(&self.elements[rows.clone()])
            } else {
                self.with_keys(
                    rows.start..rows.end.min(rows.start + BATCH),
                    true,
                    |row| self.harmless_key(row).ok_or(()),
                    take_all,
                )
                .unwrap_or_else(|_| {
                    take(None);
                    1
                })
            };
        }
    }

    /// A row's key, if the way to it leads only through lists, dictionaries and plain text.
    fn harmless_key(&self, row: usize) -> Option<OwnedObj> {
        let reader = self.reader.quiet();
        let mut value = self.elements.get(row * self.layout.stride + self.layout.offset)?;
        for &step in &self.layout.path {
            if !value.is_list() && !value.is_plain_text() {
                return None;
            }
            let elements = reader.elements(value).ok()?;
            value = &elements[step.within(elements.len())?];
        }
        match &self.layout.field {
            None => Some(value.retained()),
            Some(field) if value.is_dict() || value.is_plain_text() => {
                field.of(reader, value, row).ok()
            }
            Some(_) => None,
        }
    }

    /// The element at `position`, which is within the list.
    #[inline(always)]
    pub fn element(&self, position: usize) -> Result<OwnedObj> {
        match self.on_demand {
            None => Ok(self.elements[position].retained()),
            Some(list) => {
                Ok(self.reader.element(list, position)?.expect("the position is within the list"))
            }
        }
    }

    /// A row's key, found without expanding abstract lists. `visit` is told each position on the way
    /// from the row's element.
    #[inline]
    pub fn key(&self, row: usize, mut visit: impl FnMut(usize)) -> Result<OwnedObj> {
        let mut value = self.element(row * self.layout.stride + self.layout.offset)?;
        for &step in &self.layout.path {
            let length = self.reader.length(&value)?;
            let missing = || {
                self.reader.fail(|interp| messages::missing_element(interp, step, &value, length))
            };
            let position = step.within(length).ok_or_else(missing)?;
            visit(position);
            value = self.reader.element(&value, position)?.ok_or_else(missing)?;
        }
        match &self.layout.field {
            None => Ok(value),
            Some(field) => field.of(self.reader, &value, row),
        }
    }
}
