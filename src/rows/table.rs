//! A Tcl list, seen as rows with keys.

use super::{Layout, Tcl, TclMatcher};
use crate::tcl::{Converter, Interp, Obj, OwnedObj, Reader, Result, Step, messages};
use rustlist_search::brief::{Glance, Probe};
use rustlist_search::{Hits, Scan, Scope, Sorted, Target};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub layout: &'a Layout,
    /// Empty for a list that is read on demand.
    pub elements: &'a [Obj],
    pub(super) on_demand: Option<&'a Obj>,
    pub length: usize,
    /// Whether the elements are the keys.
    pub(super) is_flat: bool,
}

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

    /// A row's key; `None` if it has none, or the way to it leads through an abstract list or a dictionary.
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
        self.layout.field.is_none().then_some(value)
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

/// The element of `list` that `step` leads to, after its position.
#[inline(always)]
fn take_step(reader: Reader, list: &Obj, step: Step) -> Result<(usize, OwnedObj)> {
    let length = reader.length(list)?;
    let missing = || reader.fail(|interp| messages::missing_element(interp, step, list, length));
    let position = step.within(length).ok_or_else(missing)?;
    Ok((position, reader.element(list, position)?.ok_or_else(missing)?))
}
