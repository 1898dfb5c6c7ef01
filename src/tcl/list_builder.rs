//! Making new lists.

use super::error::check;
use super::obj::new_integer;
use super::sys::{self, size, stub};
use super::{Interp, Obj, ObjBuffer, OwnedObj, Reader, Result};
use std::ops::Range;

const BATCH: usize = 128;
/// For a longer list we make sure of the memory first.
const LARGE: usize = 1 << 18;

/// Tcl aborts when it cannot allocate a result, so this asks first for one that is large.
#[inline(always)]
pub(super) fn check_room_for_words(reader: Reader, count: usize) -> Result<()> {
    if count > LARGE && Vec::<usize>::new().try_reserve_exact(count).is_err() {
        return Err(reader.fail(Interp::out_of_memory));
    }
    Ok(())
}

/// Builds a list of known length in one allocation.
pub struct ListBuilder<'a> {
    reader: Reader<'a>,
    /// Made at the first flush. A short list never has one, and is made whole at the end.
    list: Option<OwnedObj>,
    capacity: usize,
    length: usize,
    /// Borrowed or new elements that wait to be appended together, which is cheaper than one by one.
    waiting: ObjBuffer<'a, BATCH>,
}

impl<'a> ListBuilder<'a> {
    #[inline(always)]
    pub fn new(reader: Reader<'a>, capacity: usize) -> Result<ListBuilder<'a>> {
        check_room_for_words(reader, capacity)?;
        Ok(ListBuilder { reader, list: None, capacity, length: 0, waiting: ObjBuffer::new() })
    }

    /// For new values whose number is not known yet. The list grows as by `lappend`.
    /// A failure, which can only be for want of memory, leaves no message.
    #[inline]
    pub fn growing() -> ListBuilder<'a> {
        // SAFETY: the builder reads no list through it, and it has no interpreter.
        let reader = unsafe { Reader::from_raw(std::ptr::null_mut()) };
        ListBuilder { reader, list: None, capacity: BATCH, length: 0, waiting: ObjBuffer::new() }
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// Fails unless there is also memory for each element to be a new value.
    #[inline]
    pub fn expect_new_values(&self) -> Result<()> {
        if self.capacity > LARGE { self.reader.check_room_for(self.capacity) } else { Ok(()) }
    }

    #[inline]
    fn list(&mut self) -> &OwnedObj {
        // SAFETY: with no array, Tcl makes an empty list with room for that many elements.
        self.list.get_or_insert_with(|| unsafe {
            OwnedObj::retain(stub!(tcl_NewListObj(size(self.capacity), std::ptr::null())))
        })
    }

    #[inline(always)]
    pub fn extend(&mut self, elements: &'a [Obj]) -> Result<()> {
        if self.waiting.as_objs().len() + elements.len() > BATCH {
            self.flush()?;
        }
        if elements.len() > BATCH / 4 {
            self.flush()?;
            return self.append(elements.as_ptr().cast(), elements.len());
        }
        elements.iter().for_each(|element| self.waiting.push(element));
        Ok(())
    }

    #[inline(always)]
    pub fn push(&mut self, element: &'a Obj) -> Result<()> {
        if self.waiting.is_full() {
            self.flush()?;
        }
        // The list will count its reference, which is a wait for memory if the elements are scattered.
        element.prefetch();
        self.waiting.push(element);
        Ok(())
    }

    #[inline(always)]
    pub fn push_integer(&mut self, value: i64) -> Result<()> {
        if self.waiting.is_full() {
            self.flush()?;
        }
        // SAFETY: a new value, which the list or else `drop` will own.
        unsafe { self.waiting.push_raw(new_integer(value)) };
        Ok(())
    }

    /// Adds a new string, from bytes that are in Tcl's encoding.
    #[inline(always)]
    pub fn push_text(&mut self, text: &[u8]) -> Result<()> {
        if self.waiting.is_full() {
            self.flush()?;
        }
        let length = size(text.len());
        // SAFETY: Tcl copies the bytes into a new value, which the list or else `drop` will own.
        unsafe { self.waiting.push_raw(stub!(tcl_NewStringObj(text.as_ptr().cast(), length))) };
        Ok(())
    }

    #[inline]
    pub fn push_owned(&mut self, element: OwnedObj) -> Result<()> {
        self.flush()?;
        self.length += 1;
        // SAFETY: the list is ours alone, and Tcl takes its own reference to the element.
        check(unsafe {
            stub!(tcl_ListObjAppendElement(self.reader.raw(), self.list().raw(), element.raw()))
        })
    }

    #[inline(never)]
    fn flush(&mut self) -> Result<()> {
        let waiting = self.waiting.as_objs();
        if waiting.is_empty() {
            return Ok(());
        }
        self.append(waiting.as_ptr().cast(), waiting.len())?;
        self.waiting.clear();
        Ok(())
    }

    #[inline]
    fn append(&mut self, first: *const *mut sys::Tcl_Obj, count: usize) -> Result<()> {
        let interp = self.reader.raw();
        let list = self.list().raw();
        let end = size(self.length);
        self.length += count;
        // SAFETY: the list is ours alone, and both callers pass an array of live values.
        check(unsafe { stub!(tcl_ListObjReplace(interp, list, end, 0, size(count), first)) })
    }

    #[inline(always)]
    pub fn finish(&mut self) -> Result<OwnedObj> {
        if self.list.is_none() {
            let list = OwnedObj::list_of(self.waiting.as_objs());
            self.waiting.clear();
            return Ok(list);
        }
        self.flush()?;
        // The builder lets go of it, since it edits only a list that is its own.
        self.length = 0;
        Ok(self.list.take().expect("the list has been made"))
    }
}

impl Drop for ListBuilder<'_> {
    fn drop(&mut self) {
        // Taking and dropping a reference frees those that have no owner.
        self.waiting.as_objs().iter().for_each(|element| drop(element.retained()));
    }
}

impl Interp {
    /// A new list of the elements in `range`, which is within `list`. An abstract list that can
    /// slice itself is not expanded.
    pub fn sublist(&self, list: &Obj, range: Range<usize>) -> Result<OwnedObj> {
        if range.is_empty() {
            return Ok(OwnedObj::empty());
        }
        if !list.is_abstract_list() {
            let elements = &self.reader().elements(list)?[range];
            check_room_for_words(self.reader(), elements.len())?;
            return Ok(OwnedObj::list_of(elements));
        }
        #[cfg(tcl9)]
        if let Some(slice) = self.faithful_slice(list, range.clone())? {
            return Ok(slice);
        }
        self.reader().check_room_for_elements(list, range.len())?;
        let mut part = ListBuilder::new(self.reader(), range.len())?;
        for position in range {
            part.push_owned(
                self.reader().element(list, position)?.expect("the range is within the list"),
            )?;
        }
        part.finish()
    }

    /// What an abstract list makes of `range` by itself. A series of reals computes a new series,
    /// whose length and last digits may be off, so it is asked only for a part too long to copy.
    #[cfg(tcl9)]
    fn faithful_slice(&self, list: &Obj, range: Range<usize>) -> Result<Option<OwnedObj>> {
        const LONGEST_COPY: usize = 1 << 24;
        let reader = self.reader();
        let last = range.end - 1;
        let is_real = reader.element(list, last)?.is_some_and(|last| last.known_real().is_some());
        // SAFETY: an abstract list's type has the slicing field.
        let slice = unsafe { (*list.type_ptr()).sliceProc };
        let Some(slice) = slice.filter(|_| !is_real || range.len() > LONGEST_COPY) else {
            return Ok(None);
        };
        // SAFETY: our extra reference keeps the function from editing the list in place, and its
        // result is retained at once.
        let part = unsafe {
            let shared = list.retained();
            let mut part = std::ptr::null_mut();
            check(slice(self.raw(), shared.raw(), size(range.start), size(last), &mut part))?;
            OwnedObj::retain(part)
        };
        let bits = |list: &Obj, position| -> Result<Option<u64>> {
            Ok(reader.element(list, position)?.and_then(|real| real.known_real()).map(f64::to_bits))
        };
        let is_faithful = reader.length(&part)? == range.len()
            && bits(&part, range.len() - 1)? == bits(list, last)?;
        Ok(is_faithful.then_some(part))
    }
}
