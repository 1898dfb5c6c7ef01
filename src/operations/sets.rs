//! Lists as sets, with the equality of `rlsearch -exact`. A result says which rows are chosen.

use super::column::Column;
use super::query::{Contents, Query};
use crate::allocation::{NoMemory, OrFail, filled, try_collect, with_room};
use crate::rows::Tcl;
use crate::rows::equality::{Equality, Folding, KeyHasher, real_bits};
use crate::tcl::{Converter, Interp, Obj, Result};
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use rustlist_search::order;
use rustlist_search::values::Unicode;
use smallvec::SmallVec;
use std::hash::BuildHasher;

/// How far ahead a key is fetched into the processor's cache, and then its text.
const LEAD: usize = 16;
/// So many keys are looked up together.
const BATCH: usize = 32;

/// A key, with a code that all equal keys share. That of a number is the number itself.
#[derive(Clone, Copy)]
struct Key<'a> {
    code: u64,
    value: &'a Obj,
}

/// Distinct keys, numbered in the order of their arrival.
struct KeySet<'a> {
    equality: Equality,
    /// Seeded at random, so that nobody can choose keys that collide.
    spread: RandomState,
    members: Vec<Key<'a>>,
    numbers: HashTable<u32>,
}

fn equality_of(query: &Query) -> Equality {
    match query.contents {
        Contents::Integer => Equality::Integer,
        Contents::Real => Equality::Real,
        _ if query.nocase => Equality::CaselessText,
        _ => Equality::Text,
    }
}

impl Key<'_> {
    #[inline(always)]
    fn equals(self, other: Key, equality: Equality) -> bool {
        if self.code != other.code {
            return false;
        }
        match equality {
            Equality::Integer | Equality::Real => true,
            Equality::Text => self.value.text() == other.value.text(),
            Equality::CaselessText => {
                let ours = self.value.text();
                let theirs = other.value.text();
                ours.len() == theirs.len() && order::caseless::<Tcl>(ours, theirs).is_eq()
            }
        }
    }
}

impl<'a> KeySet<'a> {
    fn with_room(interp: &Interp, query: &Query, room: usize) -> Result<KeySet<'a>> {
        let equality = equality_of(query);
        let mut numbers = HashTable::new();
        if room >= u32::MAX as usize || numbers.try_reserve(room, |_| 0).is_err() {
            return Err(interp.out_of_memory());
        }
        Ok(KeySet {
            equality,
            spread: RandomState::default(),
            members: with_room(room).or_fail(interp.reader())?,
            numbers,
        })
    }

    #[inline(always)]
    fn find(&self, key: Key) -> Option<usize> {
        let is_equal = |&number: &u32| self.members[number as usize].equals(key, self.equality);
        self.numbers.find(self.spread.hash_one(key.code), is_equal).map(|&number| number as usize)
    }

    /// Returns whether the key is new.
    #[inline(always)]
    fn insert(&mut self, key: Key<'a>) -> bool {
        if self.find(key).is_some() {
            return false;
        }
        let rehash = |&number: &u32| self.spread.hash_one(self.members[number as usize].code);
        self.numbers.insert_unique(
            self.spread.hash_one(key.code),
            self.members.len() as u32,
            rehash,
        );
        self.members.push(key);
        true
    }

    /// Starts loading the texts that looking up these keys will compare, so that the waits overlap.
    #[inline(always)]
    fn prefetch(&self, keys: &[Key<'a>]) {
        let mut pairs = SmallVec::<[[&Obj; 2]; BATCH]>::new();
        for key in keys {
            let has_code = |&number: &u32| self.members[number as usize].code == key.code;
            if let Some(&number) = self.numbers.find(self.spread.hash_one(key.code), has_code) {
                pairs.push([self.members[number as usize].value, key.value]);
            }
        }
        pairs.as_flattened().iter().for_each(|value| value.prefetch());
        pairs.as_flattened().iter().for_each(|value| value.prefetch_text());
    }

    /// Passes each of a column's keys to `visit`.
    #[inline(always)]
    fn visit(
        &mut self,
        interp: &'a Interp,
        column: &'a Column,
        codes: &[u64],
        mut visit: impl FnMut(&mut Self, Key<'a>),
    ) -> Result<()> {
        for (values, codes) in column.keys(interp)?.chunks(BATCH).zip(codes.chunks(BATCH)) {
            let keys = values.iter().zip(codes).map(|(value, &code)| Key { code, value });
            let keys: SmallVec<[Key; BATCH]> = keys.collect();
            self.prefetch(&keys);
            keys.into_iter().for_each(|key| visit(self, key));
        }
        Ok(())
    }

    /// Inserts all, and says which were new.
    fn extend(
        &mut self,
        interp: &'a Interp,
        column: &'a Column,
        codes: &[u64],
    ) -> Result<Vec<bool>> {
        let mut are_new = with_room(codes.len()).or_fail(interp.reader())?;
        self.visit(interp, column, codes, |set, key| are_new.push(set.insert(key)))?;
        Ok(are_new)
    }
}

/// The codes of each column's keys. Reading a number converts its key, so this comes before any list is kept open.
fn codes_of<'c>(
    interp: &mut Interp,
    query: &Query,
    columns: impl ExactSizeIterator<Item = &'c Column>,
) -> Result<Vec<Vec<u64>>> {
    let equality = equality_of(query);
    let mut hasher = KeyHasher::new(KeyHasher::new_seed());
    let mut code_of = |converter: &mut Converter, key: &Obj| match equality {
        Equality::Integer => Ok(converter.integer(key)? as u64),
        Equality::Real => Ok(real_bits(converter.real(key)?)),
        Equality::Text => Ok(hasher.bytes(key.text())),
        Equality::CaselessText => {
            caseless_code(&mut hasher, key.text()).or_fail(converter.reader())
        }
    };
    let mut all = with_room(columns.len()).or_fail(interp.reader())?;
    for column in columns {
        let (keys, mut converter) = column.open_keys(interp)?;
        let mut codes = with_room(keys.len()).or_fail(converter.reader())?;
        for (row, key) in keys.iter().enumerate() {
            if let Some(far) = keys.get(row + 2 * LEAD) {
                far.prefetch();
                keys[row + LEAD].prefetch_text();
            }
            match code_of(&mut converter, key) {
                Ok(code) => codes.push(code),
                Err(error) => {
                    interp.add_error_info(&format!("element at position {row}"));
                    return Err(error);
                }
            }
        }
        all.push(codes);
    }
    Ok(all)
}

#[inline(always)]
fn caseless_code(hasher: &mut KeyHasher, text: &[u8]) -> std::result::Result<u64, NoMemory> {
    let folding =
        if Tcl::folds_only_ascii() { Folding::AsciiCase } else { Folding::SpellingAndCase };
    // Texts that differ only in the spelling of their characters are not equal, and must not collide.
    Ok(hasher.folded::<Tcl>(text, folding)?.wrapping_add(text.len() as u64))
}

/// The first of each set of equal keys, over all the columns in turn.
pub fn union(interp: &mut Interp, query: &Query, columns: &[Column]) -> Result<Vec<Vec<bool>>> {
    let codes = codes_of(interp, query, columns.iter())?;
    let mut set = KeySet::with_room(interp, query, codes.iter().map(Vec::len).sum())?;
    let chosen =
        columns.iter().zip(&codes).map(|(column, codes)| set.extend(interp, column, codes));
    try_collect(interp.reader(), chosen)
}

pub fn intersection(interp: &mut Interp, query: &Query, columns: &[Column]) -> Result<Vec<bool>> {
    choose_by_count(interp, query, columns, columns.len() - 1)
}

pub fn difference(interp: &mut Interp, query: &Query, columns: &[Column]) -> Result<Vec<bool>> {
    choose_by_count(interp, query, columns, 0)
}

/// The unique keys of the first column that are in exactly `wanted` of the others.
fn choose_by_count(
    interp: &mut Interp,
    query: &Query,
    columns: &[Column],
    wanted: usize,
) -> Result<Vec<bool>> {
    #[derive(Clone, Default)]
    struct Presence {
        count: u32,
        last_column: u32,
    }
    let codes = codes_of(interp, query, columns.iter())?;
    let mut set = KeySet::with_room(interp, query, codes[0].len())?;
    let mut chosen = set.extend(interp, &columns[0], &codes[0])?;
    let mut presences = filled(Presence::default(), set.members.len()).or_fail(interp.reader())?;
    for (number, (column, codes)) in columns.iter().zip(&codes).enumerate().skip(1) {
        set.visit(interp, column, codes, |set, key| {
            if let Some(presence) = set.find(key).map(|member| &mut presences[member]) {
                presence.count += u32::from(presence.last_column != number as u32);
                presence.last_column = number as u32;
            }
        })?;
    }
    for (is_chosen, presence) in chosen.iter_mut().filter(|is_new| **is_new).zip(presences) {
        *is_chosen = presence.count as usize == wanted;
    }
    Ok(chosen)
}

/// The rows of `column` whose key is among those of `wanted`.
pub fn members(
    interp: &mut Interp,
    query: &Query,
    wanted: &Column,
    column: &Column,
) -> Result<Vec<bool>> {
    let codes = codes_of(interp, query, [wanted, column].into_iter())?;
    let mut set = KeySet::with_room(interp, query, codes[0].len())?;
    set.extend(interp, wanted, &codes[0])?;
    let mut chosen = with_room(codes[1].len()).or_fail(interp.reader())?;
    set.visit(interp, column, &codes[1], |set, key| chosen.push(set.find(key).is_some()))?;
    Ok(chosen)
}
