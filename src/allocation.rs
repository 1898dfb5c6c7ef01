//! Allocation that may fail, and that wastes little.

use crate::tcl::{self, Interp, Reader};
pub use rustlist_search::values::NoMemory;
use smallvec::{Array, SmallVec};

/// For work that has to fail for want of memory, where the cache would only do without.
pub trait OrFail<T> {
    fn or_fail(self, reader: Reader) -> tcl::Result<T>;
}

impl<T> OrFail<T> for Result<T, NoMemory> {
    #[inline]
    fn or_fail(self, reader: Reader) -> tcl::Result<T> {
        self.map_err(|NoMemory| reader.fail(Interp::out_of_memory))
    }
}

/// Makes room for `more` items. Growing by a sixteenth rather than doubling keeps appends cheap on
/// average and the memory per element low.
#[inline(always)]
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), NoMemory> {
    if items.capacity() - items.len() >= more { Ok(()) } else { grow(items, more) }
}

#[inline(never)]
fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<(), NoMemory> {
    #[cfg(feature = "faults")]
    crate::tcl::faults::allocation().ok_or(NoMemory)?;
    items.try_reserve_exact(more.max(items.len() / 16)).map_err(|_| NoMemory)
}

/// As [`reserve`], for a vector that begins on the stack.
#[inline(always)]
pub fn reserve_small<A: Array>(items: &mut SmallVec<A>, more: usize) -> Result<(), NoMemory> {
    if items.capacity() - items.len() >= more {
        return Ok(());
    }
    items.try_reserve_exact(more).map_err(|_| NoMemory)
}

/// An empty vector with room for `count` items.
pub fn with_room<T>(count: usize) -> Result<Vec<T>, NoMemory> {
    let mut items = Vec::new();
    reserve(&mut items, count)?;
    Ok(items)
}

pub fn collected<T>(source: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, NoMemory> {
    let mut items = with_room(source.len())?;
    items.extend(source);
    Ok(items)
}

/// Collects until an item fails.
pub fn try_collect<T>(
    reader: Reader,
    source: impl ExactSizeIterator<Item = tcl::Result<T>>,
) -> tcl::Result<Vec<T>> {
    let mut items = with_room(source.len()).or_fail(reader)?;
    for item in source {
        items.push(item?);
    }
    Ok(items)
}

/// Asks for so many bytes and gives them back, before work whose own allocations would abort.
pub fn check_room(bytes: usize) -> Result<(), NoMemory> {
    with_room::<u8>(bytes).map(drop)
}

pub fn filled<T: Clone>(item: T, count: usize) -> Result<Vec<T>, NoMemory> {
    let mut items = with_room(count)?;
    items.resize(count, item);
    Ok(items)
}

/// Makes the items in `range` into `count` items, of no particular value.
pub fn resize_range<T: Copy + Default>(
    items: &mut Vec<T>,
    range: std::ops::Range<usize>,
    count: usize,
) -> Result<(), NoMemory> {
    if range.len() == count {
        return Ok(());
    }
    let old_length = items.len();
    let new_length = old_length - range.len() + count;
    reserve(items, new_length.saturating_sub(old_length))?;
    items.resize(new_length.max(old_length), T::default());
    items.copy_within(range.end..old_length, range.start + count);
    items.truncate(new_length);
    Ok(())
}

/// Gives back room that removals have left, once that is twice what growing would have.
#[inline(always)]
pub fn trim<T>(items: &mut Vec<T>) {
    const NEGLIGIBLE: usize = 16;
    if items.capacity() > items.len() + items.len() / 8 + NEGLIGIBLE {
        items.shrink_to(items.len() + items.len() / 16);
    }
}

pub fn bytes<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}
