//! What an index reads of a list.

use crate::rows::{Table, Tcl};
use crate::tcl::Obj;
use rustlist_search::values::Unicode;
use std::ops::Range;

/// The keys of a list's rows. One that cannot be read, or not without changing something, is `None`.
pub trait Keys {
    type Key;
    type Unicode: Unicode;

    fn rows(&self) -> usize;
    fn for_each(&self, rows: Range<usize>, take: impl FnMut(Option<&Self::Key>));
    fn text(key: &Self::Key) -> Option<&[u8]>;
    fn integer(&self, key: &Self::Key) -> Option<i64>;
    fn real(&self, key: &Self::Key) -> Option<f64>;
}

impl<'a> Keys for Table<'a> {
    type Key = Obj;
    type Unicode = Tcl<'a>;

    #[inline(always)]
    fn rows(&self) -> usize {
        Table::rows(self)
    }

    #[inline(always)]
    fn for_each(&self, rows: Range<usize>, take: impl FnMut(Option<&Obj>)) {
        self.for_each_key(rows, take);
    }

    #[inline(always)]
    fn text(key: &Obj) -> Option<&[u8]> {
        key.harmless_text()
    }

    #[inline(always)]
    fn integer(&self, key: &Obj) -> Option<i64> {
        self.reader.harmless_integer(key)
    }

    #[inline(always)]
    fn real(&self, key: &Obj) -> Option<f64> {
        self.reader.harmless_real(key)
    }
}
