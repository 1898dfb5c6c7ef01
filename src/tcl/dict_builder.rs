//! Making new dictionaries.

use super::error::check;
use super::list_builder::check_room_for_words;
use super::sys::stub;
use super::{Obj, OwnedObj, Reader, Result};

/// The most that Tcl takes for an entry, its buckets while they grow, and a new value with the head of an array.
const WORDS_PER_ENTRY: usize = 40;

pub struct DictBuilder<'a> {
    reader: Reader<'a>,
    dict: OwnedObj,
}

impl<'a> DictBuilder<'a> {
    /// Fails unless there is memory for so many `entries` with new values. Those may be lists, which have so
    /// many `elements` between them.
    pub fn new(reader: Reader<'a>, entries: usize, elements: usize) -> Result<DictBuilder<'a>> {
        // Tcl's allocator rounds a small array up to a power of two.
        check_room_for_words(
            reader,
            entries.saturating_mul(WORDS_PER_ENTRY).saturating_add(2 * elements),
        )?;
        // SAFETY: the value is new.
        Ok(DictBuilder { reader, dict: unsafe { OwnedObj::retain(stub!(tcl_NewDictObj())) } })
    }

    #[inline]
    pub fn put(&mut self, key: &Obj, value: &Obj) -> Result<()> {
        // SAFETY: the dictionary is ours alone, and Tcl takes its own references to the key and the value.
        check(unsafe {
            stub!(tcl_DictObjPut(self.reader.raw(), self.dict.raw(), key.raw(), value.raw()))
        })
    }

    pub fn finish(self) -> OwnedObj {
        self.dict
    }
}
