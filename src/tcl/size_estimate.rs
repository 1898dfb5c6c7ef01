//! Estimating how much memory values keep alive.

use super::sys::{self, stub};
use super::{Obj, OwnedObj, Reader, types};
use std::mem::MaybeUninit;
use std::ptr::null_mut;

/// What an allocator adds to a block, on average.
const BLOCK_OVERHEAD: usize = 16;
/// A hash entry with its links and its share of the buckets.
const DICT_ENTRY: usize = 80;
/// Stands for the insides of a type that we cannot look into.
const OPAQUE_CONTENTS: usize = 32;

/// Adds up values and all that they contain, counting shared parts each time they occur.
pub struct SizeEstimate<'a> {
    reader: Reader<'a>,
    pub bytes: usize,
    /// How many more nested values may be looked at; sharing can make their number exponential.
    pub visits_left: usize,
    unopened: Vec<OwnedObj>,
}

impl<'a> SizeEstimate<'a> {
    #[inline]
    pub fn new(reader: Reader<'a>, visits_left: usize) -> SizeEstimate<'a> {
        SizeEstimate { reader: reader.quiet(), bytes: 0, visits_left, unopened: Vec::new() }
    }

    /// What a list of `length` weighs without its elements.
    #[inline]
    pub fn shell(list: &Obj, length: usize) -> usize {
        length * size_of::<Obj>() + bare(list)
    }

    /// Returns `None` when the visits have run out.
    #[inline(always)]
    pub fn add(&mut self, value: &Obj) -> Option<()> {
        let Some(bytes) = SizeEstimate::of_word(value) else { return self.add_typed(value) };
        self.bytes += bytes;
        Some(())
    }

    /// What a string or a number weighs; `None` for a value that has to be looked into.
    #[inline(always)]
    pub fn of_word(value: &Obj) -> Option<usize> {
        if value.type_ptr().is_null() || value.is(&types::INTEGER) || value.is(&types::REAL) {
            return Some(bare(value));
        }
        // Counting the characters would take longer than indexing them, and there are no more than bytes.
        let text = value.known_text().filter(|_| value.is(&types::WIDE_STRING))?;
        Some(bare(value) + characters(text.len()))
    }

    fn add_typed(&mut self, value: &Obj) -> Option<()> {
        self.open(value)?;
        while let Some(inner) = self.unopened.pop() {
            self.open(&inner)?;
        }
        Some(())
    }

    #[inline(always)]
    fn add_inner(&mut self, value: &Obj) -> Option<()> {
        self.visits_left = self.visits_left.checked_sub(1)?;
        if let Some(bytes) = SizeEstimate::of_word(value) {
            self.bytes += bytes;
            return Some(());
        }
        if value.is_list() || value.is(&types::DICT) {
            self.unopened.try_reserve(1).ok()?;
            self.unopened.push(value.retained());
            return Some(());
        }
        self.open(value)
    }

    fn open(&mut self, value: &Obj) -> Option<()> {
        self.bytes += bare(value);
        if value.is_list() {
            let elements = self.reader.elements(value).ok()?;
            self.bytes += size_of_val(elements) + OPAQUE_CONTENTS + BLOCK_OVERHEAD;
            return elements.iter().try_for_each(|element| self.add_inner(element));
        }
        if value.is(&types::DICT) {
            return self.open_dict(value);
        }
        let mut length = 0;
        if value.is(&types::BYTES) {
            // SAFETY: the value is a byte array already, so this only reads its length.
            #[cfg(tcl9)]
            unsafe {
                stub!(tcl_GetBytesFromObj(null_mut(), value.raw(), &mut length))
            };
            // SAFETY: the value is a byte array already, so this only reads its length.
            #[cfg(not(tcl9))]
            unsafe {
                stub!(tcl_GetByteArrayFromObj(value.raw(), &mut length))
            };
            self.bytes += length as usize + BLOCK_OVERHEAD;
        } else if value.is(&types::WIDE_STRING) {
            // SAFETY: the value has the string type already, and keeps it.
            length = unsafe { stub!(tcl_GetCharLength(value.raw())) };
            self.bytes += characters(length as usize);
        } else if !value.type_ptr().is_null()
            && !value.is(&types::INTEGER)
            && !value.is(&types::REAL)
        {
            self.bytes += OPAQUE_CONTENTS;
        }
        Some(())
    }

    fn open_dict(&mut self, dict: &Obj) -> Option<()> {
        let mut search = MaybeUninit::uninit();
        let mut pair = [null_mut(); 2];
        let mut done = 0;
        let mut outcome = Some(());
        // SAFETY: the value is a dictionary already, nothing changes it during the search, which
        // is ended, and it keeps each pair alive.
        unsafe {
            let search = search.as_mut_ptr();
            stub!(tcl_DictObjFirst(
                null_mut(),
                dict.raw(),
                search,
                &mut pair[0],
                &mut pair[1],
                &mut done
            ));
            while done == 0 && outcome.is_some() {
                self.bytes += DICT_ENTRY;
                outcome =
                    Obj::slice(pair.as_ptr(), 2).iter().try_for_each(|half| self.add_inner(half));
                stub!(tcl_DictObjNext(search, &mut pair[0], &mut pair[1], &mut done));
            }
            stub!(tcl_DictObjDone(search));
        }
        outcome
    }
}

/// The value's own structure and its string.
#[inline(always)]
fn bare(value: &Obj) -> usize {
    size_of::<sys::Tcl_Obj>() + value.known_text().map_or(0, |text| text.len() + BLOCK_OVERHEAD)
}

/// What a string's array of so many characters may weigh.
#[inline(always)]
fn characters(count: usize) -> usize {
    count * size_of::<sys::Tcl_UniChar>() + OPAQUE_CONTENTS
}
