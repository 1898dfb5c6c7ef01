//! Reading a field of many dictionaries from Tcl's private structure.
//!
//! A look-up is a chain of five loads. Through Tcl's function each waits for the one before, while here the same link
//! of many chains is loaded together. A dictionary begins with a `Tcl_HashTable`, which `tcl.h` describes, and
//! [`is_as_expected`] checks that. Whatever is not found here is left to Tcl.

use super::obj::prefetch_whole;
use super::sys::{self, Tcl_HashEntry, Tcl_HashTable, stub};
use super::{Obj, ObjBuffer, OwnedObj, Reader, prefetch};
use std::ptr::null_mut;
use std::sync::LazyLock;

/// The most dictionaries that are read together.
const BATCH: usize = 256;
/// Up to so many are read one after the other.
const FEW: usize = 32;

static IS_READABLE: LazyLock<bool> = LazyLock::new(is_as_expected);

/// The name of a field, with what Tcl's tables know it by.
pub struct FieldName {
    name: OwnedObj,
    /// The low bits, which are the same in every Tcl. If they were not, the field would only not be found here.
    hash: u32,
}

impl FieldName {
    pub fn new(name: OwnedObj) -> FieldName {
        let add = |hash: u32, &byte: &u8| hash.wrapping_mul(9).wrapping_add(byte.into());
        FieldName { hash: name.text().iter().fold(0, add), name }
    }

    #[inline(always)]
    pub fn as_obj(&self) -> &Obj {
        &self.name
    }

    /// The head of the chain that would have this field.
    ///
    /// # Safety
    /// `table` is a live one.
    #[inline(always)]
    #[allow(clippy::unnecessary_cast)] // The mask is an `int` on Tcl 8.
    unsafe fn bucket(&self, table: *const Tcl_HashTable) -> *const *mut Tcl_HashEntry {
        // SAFETY: the caller's promise, and a table has a bucket for each value of its mask.
        unsafe { (*table).buckets.add(self.hash as usize & (*table).mask as usize) }
    }

    /// # Safety
    /// `entry` is a live one.
    #[inline(always)]
    #[allow(clippy::unnecessary_cast)] // The hash is a pointer on Tcl 8.
    unsafe fn has_hash_of(&self, entry: *const Tcl_HashEntry) -> bool {
        // SAFETY: the caller's promise.
        unsafe { (*entry).hash as usize as u32 == self.hash }
    }

    /// The value in this field's entry, if that is `entry` or a later one of its chain.
    ///
    /// # Safety
    /// `entry` is null or one of a live dictionary's.
    #[inline(always)]
    unsafe fn value_from(&self, mut entry: *const Tcl_HashEntry) -> Option<*mut sys::Tcl_Obj> {
        // SAFETY: the caller's promise. A dictionary's entry refers to its key and to its value.
        unsafe {
            while !entry.is_null() {
                let key = &Obj::slice(&raw const (*entry).key.objPtr, 1)[0];
                let is_same = key.address() == self.name.address();
                if is_same || (self.has_hash_of(entry) && key.text() == self.name.text()) {
                    return Some((*entry).clientData.cast());
                }
                entry = (*entry).nextPtr;
            }
        }
        None
    }
}

/// # Safety
/// `record` is a dictionary.
#[inline(always)]
unsafe fn table_of(record: &Obj) -> *const Tcl_HashTable {
    // SAFETY: the caller's promise. Every Tcl keeps a dictionary in the first pointer of the union.
    unsafe { (*record.raw()).internalRep.twoPtrValue.ptr1.cast() }
}

impl Reader<'_> {
    /// Gives `take` the field of each leading one of `records`, up to one that lacks it or is no dictionary yet.
    #[inline(always)]
    pub fn ready_fields(self, records: &[Obj], field: &FieldName, mut take: impl FnMut(OwnedObj)) {
        let mut values = ObjBuffer::<BATCH>::new();
        if *IS_READABLE {
            let count = records.iter().take(BATCH).take_while(|record| record.is_dict()).count();
            // SAFETY: these are dictionaries, and nothing is converted before their values are retained.
            unsafe { look_up(&records[..count], field, &mut values) };
        }
        values.as_objs().iter().map(Obj::retained).for_each(&mut take);
        let rest = records[values.as_objs().len()..].iter();
        rest.map_while(|record| self.ready_field(record, &field.name)).for_each(take);
    }
}

/// Adds the field of each leading one of `records` to `values`, up to one where it is not found.
///
/// # Safety
/// The records are dictionaries of the expected layout, and stay so while `values` is used.
#[inline(never)]
unsafe fn look_up(records: &[Obj], field: &FieldName, values: &mut ObjBuffer<BATCH>) {
    // SAFETY: the caller's promise. Each pointer comes from a live table, and an entry is read only if it is not null.
    unsafe {
        if records.len() > FEW {
            for record in records {
                prefetch(table_of(record));
                prefetch(&raw const (*table_of(record)).mask);
            }
            for record in records {
                prefetch_whole(*field.bucket(table_of(record)));
            }
            for record in records {
                let first = *field.bucket(table_of(record));
                if !first.is_null() && !field.has_hash_of(first) {
                    prefetch_whole((*first).nextPtr);
                }
            }
        }
        for record in records {
            let Some(value) = field.value_from(*field.bucket(table_of(record))) else { return };
            prefetch_whole(value);
            values.push_raw(value);
        }
    }
}

/// Whether a new dictionary reads as Tcl says that it does.
fn is_as_expected() -> bool {
    let field = FieldName::new(OwnedObj::string("field"));
    let value = OwnedObj::empty();
    // SAFETY: the dictionary is ours alone. Its first word is read, and the others only if that points to the
    // next, as in a small `Tcl_HashTable`.
    unsafe {
        let record = OwnedObj::retain(stub!(tcl_NewDictObj()));
        stub!(tcl_DictObjPut(null_mut(), record.raw(), field.name.raw(), value.raw()));
        let table = table_of(&record);
        if table.is_null() || (*table).buckets.addr() != (&raw const (*table).staticBuckets).addr()
        {
            return false;
        }
        if (*table).numEntries != 1 || (*table).mask != 3 {
            return false;
        }
        let entry = *field.bucket(table);
        !entry.is_null()
            && (*entry).tablePtr.addr() == table.addr()
            && (*entry).key.objPtr == field.name.raw()
            && field.value_from(entry) == Some(value.raw())
    }
}
