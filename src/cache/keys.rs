//! What an index reads of a list.
//!
//! It converts nothing, since a search may end before a row, and an extension such as sqlite acts on a value's
//! type. A row that is not ready is left to the scan, which converts it just when the built-in would.

use crate::rows::{Layout, Table, Tcl};
use crate::tcl::{Obj, Reader};
use rustlist_search::values::Unicode;
use std::ops::Range;

/// The keys of a list's rows. One that is missing, or is not ready, is `None`.
pub trait Keys {
    type Key;
    type Unicode: Unicode;

    fn rows(&self) -> usize;
    fn for_each(&self, rows: Range<usize>, take: impl FnMut(Option<&Self::Key>));
    fn text(key: &Self::Key) -> Option<&[u8]>;
    fn integer(&self, key: &Self::Key) -> Option<i64>;
    fn real(&self, key: &Self::Key) -> Option<f64>;
}

pub struct TableKeys<'a> {
    table: Table<'a>,
    reader: Reader<'a>,
}

impl<'a> TableKeys<'a> {
    #[inline(always)]
    pub fn new(reader: Reader<'a>, elements: &'a [Obj], layout: &'a Layout) -> TableKeys<'a> {
        TableKeys { table: Table::of(elements, layout), reader: reader.quiet() }
    }
}

impl Keys for TableKeys<'_> {
    type Key = Obj;
    type Unicode = Tcl;

    #[inline(always)]
    fn rows(&self) -> usize {
        self.table.rows()
    }

    #[inline(always)]
    fn for_each(&self, rows: Range<usize>, take: impl FnMut(Option<&Obj>)) {
        self.table.for_each_key(self.reader, rows, take);
    }

    #[inline(always)]
    fn text(key: &Obj) -> Option<&[u8]> {
        key.ready_text()
    }

    #[inline(always)]
    fn integer(&self, key: &Obj) -> Option<i64> {
        self.reader.ready_integer(key)
    }

    #[inline(always)]
    fn real(&self, key: &Obj) -> Option<f64> {
        self.reader.ready_real(key)
    }
}
