//! A Tcl list, seen as rows with keys.

use super::{Field, Layout, Tcl, TclMatcher};
use crate::allocation::OrFail;
use crate::tcl::{Converter, Interp, Obj, ObjBuffer, OwnedObj, Reader, Result, Step, messages};
use rustlist_search::values::Reading;
use rustlist_search::{Hits, LookUp, Scan, Scope, Sorted, Target, brief};
use smallvec::SmallVec;
use std::ops::Range;

/// The most keys that are gathered at a time, from rows that are not themselves the keys.
const BATCH: usize = 112;
/// The first batch, which an early hit pays for.
const FEW: usize = 8;
/// The rows of a table up to this length stay in the processor's cache.
const SMALL_TABLE: usize = 1024;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub layout: &'a Layout,
    /// Empty for a list that is read on demand.
    pub elements: &'a [Obj],
    on_demand: Option<&'a Obj>,
    pub length: usize,
    /// Whether the elements are the keys.
    is_flat: bool,
}

/// Keys that we refer to, since nothing else is sure to keep them while they are read.
type HeldKeys = SmallVec<[OwnedObj; BATCH]>;

impl<'a> Table<'a> {
    /// An abstract list of more than `expand_up_to` elements is read on demand.
    #[inline(always)]
    pub fn open(
        interp: &'a mut Interp,
        list: &'a Obj,
        layout: &'a Layout,
        expand_up_to: usize,
    ) -> Result<(Table<'a>, Converter<'a>)> {
        if list.is_abstract_list() {
            let length = interp.reader().length(list)?;
            if length > expand_up_to {
                let table =
                    Table { layout, elements: &[], on_demand: Some(list), length, is_flat: false };
                return Ok((table, interp.converter()));
            }
        }
        let (elements, converter) = interp.open(list)?;
        Ok((Table::of(elements, layout), converter))
    }

    #[inline(always)]
    pub fn of(elements: &'a [Obj], layout: &'a Layout) -> Table<'a> {
        let is_flat = layout.is_flat();
        Table { layout, elements, on_demand: None, length: elements.len(), is_flat }
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.layout.rows_in(self.length)
    }

    #[inline(always)]
    pub fn scan(
        &self,
        converter: &mut Converter,
        matcher: &TclMatcher,
        rows: Range<usize>,
        scope: Scope,
        hits: &mut Hits,
    ) -> Result<()> {
        if !self.is_flat {
            return self.scan_gathering(converter, matcher, rows, scope, hits);
        }
        let first_row = rows.start;
        let keys = &self.elements[rows];
        matcher.scan(&mut Scan { keys, first_row, scope, reading: Reading::Plain, hits }, converter)
    }

    #[inline(never)]
    fn scan_gathering(
        &self,
        converter: &mut Converter,
        matcher: &TclMatcher,
        mut rows: Range<usize>,
        scope: Scope,
        hits: &mut Hits,
    ) -> Result<()> {
        if let (TclMatcher::Equal(Target::Plain(text)), false, false) =
            (matcher, scope.all, scope.negate)
        {
            match self.find_in_few_rows(converter.reader(), rows.clone(), text) {
                LookUp::At(row) => {
                    hits.push(row);
                    return Ok(());
                }
                LookUp::Absent => return Ok(()),
                LookUp::Unknown => {}
            }
        }
        let mut size = if scope.all { BATCH } else { FEW };
        while !rows.is_empty() && !scope.is_met_by(hits) {
            let first_row = rows.start;
            let batch = first_row..rows.end.min(first_row + size);
            let scan_keys = |keys: &[Obj], converter: &mut Converter| {
                let mut scan = Scan { keys, first_row, scope, reading: Reading::Plain, hits };
                matcher.scan(&mut scan, converter)?;
                Ok(keys.len())
            };
            rows.start += self.with_keys(converter, batch, matcher.converts_keys(), scan_keys)?;
            // An abstract list may go on for ever.
            hits.check_complete().or_fail(converter.reader())?;
            size = BATCH.min(2 * size);
        }
        Ok(())
    }

    /// The first of `rows` whose key is `text`, if the table is small and its keys are one step into rows that
    /// are lists. Gathering would read past the hit, and its prefetching gains nothing there.
    #[inline(always)]
    fn find_in_few_rows(&self, reader: Reader, rows: Range<usize>, text: &[u8]) -> LookUp {
        let Layout { stride: 1, path, field: None, .. } = self.layout else {
            return LookUp::Unknown;
        };
        let (&[step], 1..=SMALL_TABLE) = (path.as_slice(), self.elements.len()) else {
            return LookUp::Unknown;
        };
        let key = |row| reader.ready_element(row, step);
        brief::first_equal::<Tcl>(&self.elements[rows.clone()], key, text).after(rows.start)
    }

    /// Gives `work` the keys of leading `rows`, at least one. If the first has to be parsed, or is
    /// missing, it comes alone, since a search may end before the others.
    /// `converts` says whether `work` is to change their types.
    #[inline(always)]
    fn with_keys(
        &self,
        converter: &mut Converter,
        rows: Range<usize>,
        converts: bool,
        work: impl FnOnce(&[Obj], &mut Converter) -> Result<usize>,
    ) -> Result<usize> {
        let mut held = HeldKeys::new();
        if let Some(field) = &self.layout.field {
            self.gather_fields(converter.reader(), field, rows.clone(), &mut held);
        } else if self.layout.path.is_empty() && self.on_demand.is_none() {
            let mut buffer = ObjBuffer::<BATCH>::new();
            buffer.fill(self.column_from(rows.start), self.layout.stride, rows.len(), Some);
            return work(buffer.as_objs(), converter);
        } else {
            let reader = converter.reader();
            let mut buffer = ObjBuffer::<BATCH>::new();
            self.gather(reader, rows.clone(), &mut buffer);
            if !converts && !buffer.as_objs().is_empty() {
                return work(buffer.as_objs(), &mut reader.converter());
            }
            // One row's key may be the list that keeps another's alive.
            held.extend(buffer.as_objs().iter().map(Obj::retained));
        }
        if held.is_empty() {
            held.push(self.key(converter, rows.start)?);
        }
        work(OwnedObj::as_objs(&held), converter)
    }

    /// The elements from the one that has this row's key.
    #[inline(always)]
    fn column_from(&self, row: usize) -> &'a [Obj] {
        self.elements.get(row * self.layout.stride + self.layout.offset..).unwrap_or(&[])
    }

    /// Takes the keys of leading `rows`, for as long as the way to them leads through lists that are ready.
    #[inline(always)]
    fn gather<'r>(&self, reader: Reader<'r>, rows: Range<usize>, buffer: &mut ObjBuffer<'r, BATCH>)
    where
        'a: 'r,
    {
        let column = self.column_from(rows.start);
        let stride = self.layout.stride;
        match *self.layout.path.as_slice() {
            [step] => {
                buffer.fill(column, stride, rows.len(), move |row| reader.ready_element(row, step))
            }
            ref path => buffer.fill(column, stride, rows.len(), |row| {
                path.iter().try_fold(row, |list, &step| reader.ready_element(list, step))
            }),
        }
    }

    /// As [`Table::gather`], for keys that are in dictionaries.
    #[inline(never)]
    fn gather_fields(
        &self,
        reader: Reader,
        field: &Field,
        rows: Range<usize>,
        held: &mut HeldKeys,
    ) {
        let mut records = ObjBuffer::<BATCH>::new();
        self.gather(reader, rows, &mut records);
        held.extend(records.as_objs().iter().map_while(|record| field.of_ready(reader, record)));
    }

    #[inline(always)]
    pub fn bisect(
        &self,
        converter: &mut Converter,
        sorted: Sorted,
        target: &Target,
        rows: Range<usize>,
    ) -> Result<Option<usize>> {
        let elements = self.elements;
        if self.is_flat {
            sorted.find::<Tcl, _>(converter, target, rows, elements, |_, row| Ok(&elements[row]))
        } else {
            let key = |converter: &mut Converter, row| self.key(converter, row);
            sorted.find::<Tcl, _>(converter, target, rows, &[], key)
        }
    }

    /// Passes each row's key to `take`; `None` if it has none, or reaching it would take a conversion.
    #[inline(always)]
    pub fn for_each_key(
        &self,
        reader: Reader,
        mut rows: Range<usize>,
        mut take: impl FnMut(Option<&Obj>),
    ) {
        while !rows.is_empty() {
            let mut buffer = ObjBuffer::<BATCH>::new();
            let mut held = HeldKeys::new();
            let keys = if self.is_flat {
                &self.elements[rows.clone()]
            } else if let Some(field) = &self.layout.field {
                self.gather_fields(reader, field, rows.clone(), &mut held);
                OwnedObj::as_objs(&held)
            } else {
                self.gather(reader, rows.clone(), &mut buffer);
                buffer.as_objs()
            };
            if keys.is_empty() {
                take(None);
            }
            for (index, key) in keys.iter().enumerate() {
                if let Some(far) = keys.get(index + 32) {
                    far.prefetch();
                    keys[index + 16].prefetch_text();
                }
                take(Some(key));
            }
            rows.start += keys.len().max(1);
        }
    }

    /// Passes the key of each of `rows` to `take`, until that fails or a row has none.
    #[inline(always)]
    pub fn read_keys(
        &self,
        converter: &mut Converter,
        mut rows: Range<usize>,
        mut take: impl FnMut(&mut Converter, &Obj) -> Result<()>,
    ) -> Result<()> {
        if self.is_flat {
            return rows.try_for_each(|row| {
                if let Some(later) = self.elements.get(row + 64) {
                    later.prefetch();
                }
                take(converter, &self.elements[row])
            });
        }
        while !rows.is_empty() {
            let take_all = |keys: &[Obj], converter: &mut Converter| {
                keys.iter().try_for_each(|key| take(converter, key))?;
                Ok(keys.len())
            };
            rows.start += self.with_keys(converter, rows.clone(), true, take_all)?;
        }
        Ok(())
    }

    /// A row's key; `None` if it has none, or the way to it leads through an abstract list.
    #[inline(always)]
    pub fn borrowed_key<'r>(&self, reader: Reader<'r>, row: usize) -> Option<&'r Obj>
    where
        'a: 'r,
    {
        let mut value = self.elements.get(row * self.layout.stride + self.layout.offset)?;
        for &step in &self.layout.path {
            if value.is_abstract_list() {
                return None;
            }
            if !value.is_list() {
                // Tcl 9 tells the length of a number or of an empty string without converting it.
                step.within(reader.quiet().length(value).ok()?)?;
            }
            let elements = reader.quiet().elements(value).ok()?;
            value = &elements[step.within(elements.len())?];
        }
        Some(value)
    }

    /// The element at `position`, which is within the list.
    #[inline(always)]
    pub fn element(&self, reader: Reader, position: usize) -> Result<OwnedObj> {
        match self.on_demand {
            None => Ok(self.elements[position].retained()),
            Some(list) => {
                Ok(reader.element(list, position)?.expect("the position is within the list"))
            }
        }
    }

    /// A row's key, found without expanding abstract lists.
    #[inline]
    pub fn key(&self, converter: &mut Converter, row: usize) -> Result<OwnedObj> {
        let value = self.follow_path(converter.reader(), row)?;
        match &self.layout.field {
            None => Ok(value),
            Some(field) => field.of(converter, &value, row),
        }
    }

    /// What the layout's path leads to in a row.
    #[inline]
    pub fn follow_path(&self, reader: Reader, row: usize) -> Result<OwnedObj> {
        let mut value = self.element(reader, row * self.layout.stride + self.layout.offset)?;
        for &step in &self.layout.path {
            (_, value) = take_step(reader, &value, step)?;
        }
        Ok(value)
    }

    /// As [`Table::follow_path`], for a row that the search may have left unread, so this converts only
    /// copies. `visit` is told each position on the way.
    pub fn trace_path(
        &self,
        reader: Reader,
        row: usize,
        mut visit: impl FnMut(usize),
    ) -> Result<OwnedObj> {
        let mut value = self.element(reader, row * self.layout.stride + self.layout.offset)?;
        for &step in &self.layout.path {
            let list = if value.is_list() { value } else { value.duplicate() };
            let position;
            (position, value) = take_step(reader, &list, step)?;
            visit(position);
        }
        Ok(value)
    }
}

/// The element of `list` that `step` leads to, after its position.
#[inline(always)]
fn take_step(reader: Reader, list: &Obj, step: Step) -> Result<(usize, OwnedObj)> {
    let length = reader.length(list)?;
    let missing = || reader.fail(|interp| messages::missing_element(interp, step, list, length));
    let position = step.within(length).ok_or_else(missing)?;
    Ok((position, reader.element(list, position)?.ok_or_else(missing)?))
}
