//! A Tcl list, seen as rows with keys.

use super::{Matcher, Tcl};
use crate::search::host::Rows;
use crate::search::{Hits, Scope, Sorted, Target};
use crate::tcl::{Obj, OwnedObj, Reader, Result, Step, dialect};
use smallvec::SmallVec;
use std::ops::Range;

/// How many rows ahead of a scan a value is fetched. What it points to follows in later stages.
const AHEAD: usize = 16;

/// Where the keys are in a list.
#[derive(Clone, PartialEq)]
pub struct Layout {
    /// Elements per row.
    pub stride: usize,
    /// Which of a row's elements holds the key.
    pub offset: usize,
    /// The way from that element to the key.
    pub path: SmallVec<[Step; 2]>,
}

impl Default for Layout {
    #[inline(always)]
    fn default() -> Layout {
        Layout { stride: 1, offset: 0, path: SmallVec::new() }
    }
}

impl Layout {
    /// How many whole rows `length` elements make. Most strides are 1, and division is slow.
    #[inline(always)]
    pub fn rows_in(&self, length: usize) -> usize {
        if self.stride > 1 { length / self.stride } else { length }
    }
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub reader: Reader<'a>,
    pub layout: &'a Layout,
    /// Empty for a list that is read on demand.
    pub elements: &'a [Obj],
    on_demand: Option<&'a Obj>,
    pub length: usize,
}

/// Runs `$work` with `$rows` bound to the fastest kind of rows that suits the table.
macro_rules! with_rows {
    ($table:expr, |$rows:ident| $work:expr) => {{
        let table: &Table = $table;
        if table.on_demand.is_some() {
            let $rows = &OnDemand(table);
            $work
        } else if table.layout.stride == 1 && table.layout.path.is_empty() {
            let $rows = &Flat(table.reader, table.elements);
            $work
        } else {
            let Layout { stride, offset, ref path } = *table.layout;
            let $rows =
                &Nested { reader: table.reader, elements: table.elements, stride, offset, path };
            $work
        }
    }};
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
                return Ok(Table { reader, layout, elements: &[], on_demand: Some(list), length });
            }
        }
        Ok(Table::of(reader, reader.elements(list)?, layout))
    }

    #[inline(always)]
    pub fn of(reader: Reader<'a>, elements: &'a [Obj], layout: &'a Layout) -> Table<'a> {
        Table { reader, layout, elements, on_demand: None, length: elements.len() }
    }

    /// The same table, leaving no errors in the interpreter.
    pub fn quiet(&self) -> Table<'a> {
        Table { reader: self.reader.quiet(), ..*self }
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.layout.rows_in(self.length)
    }

    #[inline(never)]
    pub fn scan(
        &self,
        matcher: &Matcher<'_, 'a>,
        range: Range<usize>,
        scope: Scope,
        hits: &mut Hits,
    ) -> Result<()> {
        with_rows!(self, |rows| matcher.scan(rows, range, scope, hits))
    }

    #[inline]
    pub fn bisect(
        &self,
        sorted: Sorted,
        target: &Target,
        range: Range<usize>,
    ) -> Result<Option<usize>> {
        with_rows!(self, |rows| sorted.find(target, rows, range))
    }

    /// Passes what `look` makes of each row's key to `take`; `None` for a row that has no such key.
    #[inline(always)]
    pub fn for_each_key<T>(
        &self,
        range: Range<usize>,
        mut look: impl FnMut(&Obj) -> Result<T>,
        mut take: impl FnMut(usize, Option<T>),
    ) {
        with_rows!(self, |rows| for row in range {
            rows.prefetch(row, true);
            take(row, rows.with_key(row, &mut look).ok());
        })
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

    /// A row's key. `visit` is told each position on the way from the row's element.
    #[inline]
    pub fn key(&self, row: usize, visit: impl FnMut(usize)) -> Result<OwnedObj> {
        let element = self.element(row * self.layout.stride + self.layout.offset)?;
        descend(self.reader, element, &self.layout.path, visit)
    }
}

/// Follows `path` without expanding abstract lists.
#[inline(never)]
fn descend(
    reader: Reader,
    mut value: OwnedObj,
    path: &[Step],
    mut visit: impl FnMut(usize),
) -> Result<OwnedObj> {
    for &step in path {
        let length = reader.length(&value)?;
        let missing =
            || reader.fail(|interp| dialect::missing_element(interp, step, &value, length));
        let position = step.within(length).ok_or_else(missing)?;
        visit(position);
        value = reader.element(&value, position)?.ok_or_else(missing)?;
    }
    Ok(value)
}

#[derive(Clone, Copy)]
struct Flat<'a>(Reader<'a>, &'a [Obj]);

impl<'a> Rows<Tcl<'a>> for Flat<'a> {
    #[inline(always)]
    fn host(&self) -> Tcl<'a> {
        Tcl(self.0)
    }

    #[inline(always)]
    fn with_key<T>(&self, row: usize, look: impl FnOnce(&Obj) -> Result<T>) -> Result<T> {
        look(&self.1[row])
    }

    #[inline(always)]
    fn prefetch(&self, row: usize, text: bool) {
        if let Some(coming) = self.1.get(row..row + 2 * AHEAD + 1) {
            coming[2 * AHEAD].prefetch();
            if text {
                coming[AHEAD].prefetch_text();
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Nested<'a> {
    reader: Reader<'a>,
    elements: &'a [Obj],
    stride: usize,
    offset: usize,
    path: &'a [Step],
}

impl<'a> Rows<Tcl<'a>> for Nested<'a> {
    #[inline(always)]
    fn host(&self) -> Tcl<'a> {
        Tcl(self.reader)
    }

    #[inline(always)]
    fn with_key<T>(&self, row: usize, look: impl FnOnce(&Obj) -> Result<T>) -> Result<T> {
        let mut key = &self.elements[row * self.stride + self.offset];
        let held;
        for (depth, step) in self.path.iter().enumerate() {
            let inner = if key.is_abstract_list() { &[] } else { self.reader.elements(key)? };
            let Some(position) = step.within(inner.len()) else {
                held = descend(self.reader, key.retained(), &self.path[depth..], drop)?;
                key = &held;
                break;
            };
            key = &inner[position];
        }
        look(key)
    }

    #[inline(always)]
    fn prefetch(&self, row: usize, text: bool) {
        let element = |ahead| self.elements.get((row + ahead) * self.stride + self.offset);
        if let (Some(near), Some(far)) = (element(AHEAD), element(2 * AHEAD)) {
            far.prefetch();
            if !self.path.is_empty() {
                near.prefetch_contents();
            } else if text {
                near.prefetch_text();
            }
        }
    }
}

#[derive(Clone, Copy)]
struct OnDemand<'t, 'a>(&'t Table<'a>);

impl<'a> Rows<Tcl<'a>> for OnDemand<'_, 'a> {
    fn host(&self) -> Tcl<'a> {
        Tcl(self.0.reader)
    }

    fn with_key<T>(&self, row: usize, look: impl FnOnce(&Obj) -> Result<T>) -> Result<T> {
        look(&*self.0.key(row, drop)?)
    }

    fn prefetch(&self, _: usize, _: bool) {}
}
