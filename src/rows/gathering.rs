//! Bringing the keys of many rows side by side, where the elements are not the keys.

use super::{Field, Table, TclMatcher};
use crate::allocation::OrFail;
use crate::tcl::{Converter, Obj, ObjBuffer, OwnedObj, Reader, Result, Step};
use rustlist_search::{Hits, Scan, Scope};
use smallvec::SmallVec;
use std::ops::Range;

/// The most keys that are gathered at a time, from rows that are not themselves the keys.
const BATCH: usize = 256;
/// The first batch, which an early hit pays for.
const FEW: usize = 32;
/// The rows of a table up to this length stay in the processor's cache.
const SMALL_TABLE: usize = 2048;
/// How many rows apart the links on the way to a key are prefetched.
const LEAD: usize = 32;

/// Keys that we refer to, since nothing else is sure to keep them while they are read.
type HeldKeys = SmallVec<[OwnedObj; BATCH]>;

impl<'a> Table<'a> {
    #[inline(never)]
    pub(super) fn scan_gathering(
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
            let column = self.column_from(rows.start);
            let stride = self.layout.stride;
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
            (1, path @ &[step @ Step::FromStart(_)]) => {
                buffer.fill(
                    count,
                    prefetching(column, 1, path, |row| reader.ready_element(row, step)),
                );
            }
            (stride, path) => {
                let key = |row| self.layout.follow_ready(reader, row);
                buffer.fill(count, prefetching(column, stride, path, key));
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
        let layout = self.layout;
        let column = self.column_from(rows.start);
        // Going on past a record that has to be converted would gather the later ones again and again.
        let record = |row| layout.follow_ready(reader, row).filter(|record| record.is_dict());
        records.fill(rows.len(), prefetching(column, layout.stride, &layout.path, record));
        reader.ready_fields(records.as_objs(), &field.0, |key| held.push(key));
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
        prefetching(column, layout.stride, &layout.path, move |row| {
            layout.follow_ready(reader, row)
        })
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
        self.read_batches(converter, rows, converts, |converter, keys| {
            keys.iter().try_for_each(|key| take(converter, key))
        })
    }

    /// As [`Table::read_keys`], but `take` gets the keys of many rows at once.
    #[inline(always)]
    pub fn read_batches(
        &self,
        converter: &mut Converter,
        mut rows: Range<usize>,
        converts: impl Fn(&Obj) -> bool,
        mut take: impl FnMut(&mut Converter, &[Obj]) -> Result<()>,
    ) -> Result<()> {
        if self.is_flat {
            return take(converter, &self.elements[rows]);
        }
        while !rows.is_empty() {
            let take_all = |keys: &[Obj], converter: &mut Converter| {
                take(converter, keys).map(|()| keys.len())
            };
            let converts_any = |keys: &[Obj]| keys.iter().any(&converts);
            rows.start += self.with_keys(converter, rows.clone(), converts_any, take_all)?;
        }
        Ok(())
    }
}

/// The `key` of every `stride`-th of `rows`, up to one that has none. The way to a key is a chain of loads, so
/// each link is fetched well before the next.
#[inline(always)]
fn prefetching<'r>(
    rows: &'r [Obj],
    stride: usize,
    path: &[Step],
    key: impl Fn(&'r Obj) -> Option<&'r Obj>,
) -> impl Iterator<Item = &'r Obj> {
    let position = match path.first() {
        Some(&Step::FromStart(position)) => position as usize,
        _ => 1,
    };
    (0..).map_while(
        #[inline(always)]
        move |row: usize| {
            if let Some(far) = rows.get((row + 2 * LEAD) * stride) {
                far.prefetch_whole();
                rows[(row + LEAD) * stride].prefetch_element(position);
            }
            key(rows.get(row * stride)?).inspect(|key| key.prefetch_whole())
        },
    )
}
