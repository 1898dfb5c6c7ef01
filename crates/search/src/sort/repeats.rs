//! Sorting rows that have few different keys, as a column of states or of owners does.
//!
//! Each row's key is looked up in a hash table. Only the different keys are then compared, and counting puts the
//! rows in their places. The host's merge is quick on such a list, above all where it drops equal rows as it goes.

use super::Arrangement;
use crate::values::{Memory, NoMemory};
use foldhash::HashMap;
use std::cmp::Ordering;
use std::hash::Hash;
use std::ops::Range;

/// With more different keys than this, and one for so many rows, the rows are sorted as any others.
const FEW_KEYS: usize = 12;
const ROWS_PER_KEY: usize = 64;
/// A shorter list is tried only if its first key soon comes again, since finding out would cost too much.
const ALWAYS_TRIED: usize = 512;

/// The rows that have one key.
#[derive(Clone, Copy)]
struct Class<K> {
    key: K,
    size: u32,
    last_row: u32,
}

/// The positions of `rows` in their order; `None` if they have too many different keys, or `key_of` gives up.
/// `compare` is a true order, in which different keys may tie.
#[inline(never)]
pub(super) fn sort<H: Memory, K: Copy + Eq + Hash>(
    rows: Range<u32>,
    arrangement: Arrangement,
    key_of: impl Fn(u32) -> Option<K>,
    compare: impl Fn(K, K) -> Ordering,
) -> Result<Option<Vec<u32>>, NoMemory> {
    let first = key_of(rows.start);
    let repeats_soon = || rows.clone().skip(1).take(FEW_KEYS).any(|row| key_of(row) == first);
    if rows.len() < ALWAYS_TRIED && !repeats_soon() {
        return Ok(None);
    }
    let most = (FEW_KEYS + rows.len() / ROWS_PER_KEY).min(u16::MAX.into());
    let mut numbers = HashMap::<K, u16>::default();
    let mut classes = H::with_room::<Class<K>>(most)?;
    let mut class_of_row = H::with_room(if arrangement.unique { 0 } else { rows.len() })?;
    numbers.try_reserve(most).map_err(|_| NoMemory)?;
    for row in rows.clone() {
        let Some(key) = key_of(row) else { return Ok(None) };
        let number = match numbers.get(&key) {
            Some(&number) => number,
            None if classes.len() == most => return Ok(None),
            None => {
                classes.push(Class { key, size: 0, last_row: row });
                *numbers.entry(key).or_insert(classes.len() as u16 - 1)
            }
        };
        let class = &mut classes[usize::from(number)];
        if arrangement.unique {
            class.last_row = row;
        } else {
            class.size += 1;
            class_of_row.push(number);
        }
    }

    let order = |one: &usize, other: &usize| compare(classes[*one].key, classes[*other].key);
    let mut ranked = H::with_room(classes.len())?;
    ranked.extend(0..classes.len());
    ranked.sort_unstable_by(|one, other| arrangement.directed(order(one, other)));
    let ties = ranked.chunk_by(|one, other| order(one, other).is_eq());
    if !arrangement.unique {
        return place::<H, K>(rows, &class_of_row, &classes, ties).map(Some);
    }
    let mut sorted = H::with_room(classes.len())?;
    sorted.extend(ties.filter_map(|tie| tie.iter().map(|&class| classes[class].last_row).max()));
    Ok(Some(sorted))
}

/// Puts each row after the earlier ones whose classes tie with its own.
fn place<'a, H: Memory, K>(
    rows: Range<u32>,
    class_of_row: &[u16],
    classes: &[Class<K>],
    ties: impl Iterator<Item = &'a [usize]>,
) -> Result<Vec<u32>, NoMemory> {
    let mut tie_of_class = H::with_room(classes.len())?;
    let mut next_places = H::with_room(classes.len())?;
    tie_of_class.resize(classes.len(), 0);
    let mut first_place = 0;
    for tie in ties {
        next_places.push(first_place);
        for &class in tie {
            tie_of_class[class] = next_places.len() - 1;
            first_place += classes[class].size as usize;
        }
    }
    let mut sorted = H::with_room(rows.len())?;
    sorted.resize(rows.len(), 0);
    for (row, &class) in rows.zip(class_of_row) {
        let place = &mut next_places[tie_of_class[usize::from(class)]];
        sorted[*place] = row;
        *place += 1;
    }
    Ok(sorted)
}
