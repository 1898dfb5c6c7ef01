//! A Tcl list, seen as rows with keys.

use super::{Field, Layout, Tcl, TclMatcher};
use crate::allocation::OrFail;
use crate::tcl::{Converter, Interp, Obj, ObjBuffer, OwnedObj, Reader, Result, Step, messages};
use rustlist_search::brief::{Glance, Probe};
use rustlist_search::{Hits, Scan, Scope, Sorted, Target};
use smallvec::SmallVec;
use std::ops::Range;

/// The most keys that are gathered at a time, from rows that are not themselves the keys.
const BATCH: usize = 256;
/// The first batch, which an early hit pays for.
const FEW: usize = 32;
/// The rows of a table up to this length stay in the processor's cache.
const SMALL_TABLE: usize = 2048;
/// How many rows apart the links on the way to a key are prefetched.
const LEAD: usize = 16;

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

    /// Returns [`Scan::texts_read`].
    #[inline(always)]
    pub fn scan(
        &self,
        converter: &mut Converter,
        matcher: &TclMatcher,
        rows: Range<usize>,
        scope: Scope,
        hits: &mut Hits,
    ) -> Result<usize> {
        if !self.is_flat {
            return self.scan_gathering(converter, matcher, rows, scope, hits);
        }
        let mut scan = Scan::new(&self.elements[rows.clone()], rows.start, scope, hits);
        matcher.scan(&mut scan, converter)?;
        Ok(scan.texts_read)
    }

    #[inline(never)]
    fn scan_gathering(
        &self,
        converter: &mut Converter,
        matcher: &TclMatcher,
        mut rows: Range<usize>,
        scope: Scope,
        hits: &mut Hits,
    ) -> Result<usize> {
        let mut texts_read = 0;
        let mut size = if scope.all || !self.layout.is_nested() { BATCH } else { FEW };
        while !rows.is_empty() && !scope.is_met_by(hits) {
            let first_row = rows.start;
            let batch = first_row..rows.end.min(first_row + size);
            let scan_keys = |keys: &[Obj], converter: &mut Converter| {
                let mut scan = Scan::new(keys, first_row, scope, hits);
                matcher.scan(&mut scan, converter)?;
                texts_read += scan.texts_read;
                Ok(keys.len())
            };
            let converts = |keys: &[Obj]| matcher.may_convert(keys);
            rows.start += self.with_keys(converter, batch, converts, scan_keys)?;
            // An abstract list may go on for ever.
            hits.check_complete().or_fail(converter.reader())?;
            size = BATCH.min(4 * size);
        }
        Ok(texts_read)
    }

    /// Tries the first few of `rows`, if that is quicker than setting up a matcher.
    #[inline(always)]
    pub fn glance(&self, reader: Reader, probe: Probe, rows: Range<usize>, scope: Scope) -> Glance {
        let count = probe.keys_to_try(rows.len(), scope);
        if count < rows.len() && !scope.negate {
            // A scan's first block is short too.
            Glance::default()
        } else if self.is_flat {
            let keys = &self.elements[rows.start..][..count];
            probe.glance::<Tcl>(count, |row| keys.get(row), scope)
        } else {
            probe.glance::<Tcl>(
                count,
                #[inline(always)]
                |row| self.ready_key(reader, rows.start + row),
                scope,
            )
        }
    }

    /// A row's key, if the way to it leads through lists that are ready.
    #[inline(always)]
    pub fn ready_key<'r>(&self, reader: Reader<'r>, row: usize) -> Option<&'r Obj>
    where
        'a: 'r,
    {
        let element = self.elements.get(row * self.layout.stride + self.layout.offset)?;
        self.layout.follow_ready(reader, element).filter(|_| self.layout.field.is_none())
    }

    /// Gives `work` the keys of leading `rows`, at least one. If the first has to be parsed, or is
    /// missing, it comes alone, since a search may end before the others.
    /// `converts` says whether `work` is to change their types.
    #[inline(always)]
    fn with_keys(
        &self,
        converter: &mut Converter,
        rows: Range<usize>,
        converts: impl FnOnce(&[Obj]) -> bool,
        work: impl FnOnce(&[Obj], &mut Converter) -> Result<usize>,
    ) -> Result<usize> {
        let mut held = HeldKeys::new();
        if let Some(field) = &self.layout.field {
            self.gather_fields(converter.reader(), field, rows.clone(), &mut held);
        } else if self.layout.path.is_empty() && self.on_demand.is_none() {
            let mut buffer = ObjBuffer::<BATCH>::new();
            let (column, stride) = (self.column_from(rows.start), self.layout.stride);
            let keys = (0..).map_while(|row| column.get(row * stride));
            match self.rows() <= SMALL_TABLE {
                true => buffer.fill(rows.len(), keys),
                false => buffer.fill(rows.len(), keys.inspect(|key| key.prefetch())),
            }
            return work(buffer.as_objs(), converter);
        } else {
            let reader = converter.reader();
            let mut buffer = ObjBuffer::<BATCH>::new();
            self.gather(reader, rows.clone(), &mut buffer);
            if !buffer.as_objs().is_empty() && !converts(buffer.as_objs()) {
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
        let count = rows.len();
        let is_small = self.length <= SMALL_TABLE;
        match (self.layout.stride, self.layout.path.as_slice()) {
            (1, &[step @ Step::FromStart(_)]) if is_small => {
                buffer.fill(count, column.iter().map_while(|row| reader.ready_element(row, step)));
            }
            (1, &[step @ Step::FromStart(_)]) => {
                buffer.fill(count, prefetching(column, 1, |row| reader.ready_element(row, step)));
            }
            (stride, _) => {
                let key = |row| self.layout.follow_ready(reader, row);
                buffer.fill(count, prefetching(column, stride, key));
            }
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
        target: Target,
        rows: Range<usize>,
    ) -> Result<Option<usize>> {
        sorted.find::<Tcl, _>(converter, target, rows, |converter, row| self.key(converter, row))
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

    /// The keys of the leading rows, for as long as the way to them leads through lists that are ready.
    #[inline(always)]
    pub fn ready_keys<'r>(&self, reader: Reader<'r>) -> impl Iterator<Item = &'r Obj>
    where
        'a: 'r,
    {
        let layout = self.layout;
        let column = if layout.field.is_none() { self.column_from(0) } else { &[] };
        prefetching(column, layout.stride, move |row| layout.follow_ready(reader, row))
    }

    /// Passes the key of each of `rows` to `take`, until that fails or a row has none. `converts` says whether
    /// `take` may change the type of a key.
    #[inline(always)]
    pub fn read_keys(
        &self,
        converter: &mut Converter,
        mut rows: Range<usize>,
        converts: impl Fn(&Obj) -> bool,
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
            let converts_any = |keys: &[Obj]| keys.iter().any(&converts);
            rows.start += self.with_keys(converter, rows.clone(), converts_any, take_all)?;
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
            if let Some(element) = reader.ready_element(value, step) {
                value = element;
                continue;
            }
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
    #[inline(always)]
    pub fn key(&self, converter: &mut Converter, row: usize) -> Result<OwnedObj> {
        match self.ready_key(converter.reader(), row) {
            Some(key) => Ok(key.retained()),
            None => self.unready_key(converter, row),
        }
    }

    #[inline(never)]
    fn unready_key(&self, converter: &mut Converter, row: usize) -> Result<OwnedObj> {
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

/// The `key` of every `stride`-th of `rows`, up to one that has none. The way to a key is a chain of loads, so
/// each link is fetched well before the next.
#[inline(always)]
fn prefetching<'r>(
    rows: &'r [Obj],
    stride: usize,
    key: impl Fn(&'r Obj) -> Option<&'r Obj>,
) -> impl Iterator<Item = &'r Obj> {
    (0..).map_while(
        #[inline(always)]
        move |row: usize| {
            if let Some(far) = rows.get((row + 2 * LEAD) * stride) {
                far.prefetch();
                rows[(row + LEAD) * stride].prefetch_elements();
            }
            key(rows.get(row * stride)?).inspect(|key| key.prefetch())
        },
    )
}

/// The element of `list` that `step` leads to, after its position.
#[inline(always)]
fn take_step(reader: Reader, list: &Obj, step: Step) -> Result<(usize, OwnedObj)> {
    let length = reader.length(list)?;
    let missing = || reader.fail(|interp| messages::missing_element(interp, step, list, length));
    let position = step.within(length).ok_or_else(missing)?;
    Ok((position, reader.element(list, position)?.ok_or_else(missing)?))
}
