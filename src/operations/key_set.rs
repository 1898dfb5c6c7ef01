//! The distinct keys of some lists, with the equality of `rlsearch -exact`.

use super::query::{Contents, Query};
use crate::allocation::{NoMemory, OrFail, with_room};
use crate::rows::equality::{Equality, Folding, KeyHasher, real_bits};
use crate::rows::{Layout, Table, Tcl};
use crate::tcl::{Converter, Interp, Obj, OwnedObj, Result};
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use rustlist_search::order;
use rustlist_search::values::Unicode;
use smallvec::SmallVec;
use std::hash::BuildHasher;

/// How far ahead a key's text is fetched into the processor's cache. The key itself is twice as far.
const LEAD: usize = 16;
/// So many keys are looked up together.
const BATCH: usize = 32;
/// So many members stay in the processor's cache.
const CACHED_MEMBERS: usize = 1024;

/// A key, with a code that all equal keys share. That of a number is the number itself.
#[derive(Clone, Copy)]
struct Key<'a> {
    code: u64,
    value: &'a Obj,
}

/// The first of some equal keys. We refer to it, since a later conversion may free its row.
struct Member {
    code: u64,
    value: OwnedObj,
}

/// The members are numbered from 0, in the order of their arrival.
pub struct KeySet {
    equality: Equality,
    hasher: KeyHasher,
    /// Seeded at random, so that nobody can choose keys that collide.
    spread: RandomState,
    members: Vec<Member>,
    numbers: HashTable<u32>,
}

/// The member that a row's key has turned out to be.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub number: usize,
    pub is_new: bool,
}

fn equality_of(query: &Query) -> Equality {
    match query.contents {
        Contents::Integer => Equality::Integer,
        Contents::Real => Equality::Real,
        _ if query.nocase => Equality::CaselessText,
        _ => Equality::Text,
    }
}

impl Member {
    #[inline(always)]
    fn equals(&self, key: Key, equality: Equality) -> bool {
        if self.code != key.code {
            return false;
        }
        match equality {
            Equality::Integer | Equality::Real => true,
            Equality::Text => self.value.text() == key.value.text(),
            Equality::CaselessText => {
                let ours = self.value.text();
                let theirs = key.value.text();
                ours.len() == theirs.len() && order::caseless::<Tcl>(ours, theirs).is_eq()
            }
        }
    }
}

impl KeySet {
    /// A set that never has to grow, if up to so many `rows` are added.
    pub fn with_room(interp: &Interp, query: &Query, rows: usize) -> Result<KeySet> {
        let mut numbers = HashTable::new();
        if rows >= u32::MAX as usize || numbers.try_reserve(rows, |_| 0).is_err() {
            return Err(interp.out_of_memory());
        }
        Ok(KeySet {
            equality: equality_of(query),
            hasher: KeyHasher::new(KeyHasher::new_seed()),
            spread: RandomState::default(),
            members: with_room(rows).or_fail(interp.reader())?,
            numbers,
        })
    }

    pub fn members(&self) -> impl ExactSizeIterator<Item = &Obj> {
        self.members.iter().map(|member| &*member.value)
    }

    /// Adds the key of each row, and tells `take` of it.
    #[inline(always)]
    pub fn add(
        &mut self,
        interp: &mut Interp,
        list: &Obj,
        layout: &Layout,
        mut take: impl FnMut(Arrival),
    ) -> Result<()> {
        self.visit(interp, list, layout, |set, key| take(set.insert(key)))
    }

    /// Tells `take` which member the key of each row equals.
    #[inline(always)]
    pub fn look_up(
        &mut self,
        interp: &mut Interp,
        list: &Obj,
        layout: &Layout,
        mut take: impl FnMut(Option<usize>),
    ) -> Result<()> {
        self.visit(interp, list, layout, |set, key| take(set.find(key)))
    }

    #[inline(always)]
    fn find(&self, key: Key) -> Option<usize> {
        let is_equal = |&number: &u32| self.members[number as usize].equals(key, self.equality);
        self.numbers.find(self.spread.hash_one(key.code), is_equal).map(|&number| number as usize)
    }

    #[inline(always)]
    fn insert(&mut self, key: Key) -> Arrival {
        if let Some(number) = self.find(key) {
            return Arrival { number, is_new: false };
        }
        let number = self.members.len();
        let rehash = |&number: &u32| self.spread.hash_one(self.members[number as usize].code);
        self.numbers.insert_unique(self.spread.hash_one(key.code), number as u32, rehash);
        self.members.push(Member { code: key.code, value: key.value.retained() });
        Arrival { number, is_new: true }
    }

    /// Starts loading the texts that looking up these codes will compare, so that the waits overlap.
    #[inline(always)]
    fn prefetch(&self, codes: &[u64]) {
        let mut rivals = SmallVec::<[&Obj; BATCH]>::new();
        for &code in codes {
            let has_code = |&number: &u32| self.members[number as usize].code == code;
            if let Some(&number) = self.numbers.find(self.spread.hash_one(code), has_code) {
                rivals.push(&self.members[number as usize].value);
            }
        }
        rivals.iter().for_each(|value| value.prefetch());
        rivals.iter().for_each(|value| value.prefetch_text());
    }

    #[inline(always)]
    fn code_of(&mut self, converter: &mut Converter, key: &Obj) -> Result<u64> {
        match self.equality {
            Equality::Integer => Ok(converter.integer(key)? as u64),
            Equality::Real => Ok(real_bits(converter.real(key)?)),
            Equality::Text => Ok(self.hasher.bytes(key.text())),
            Equality::CaselessText => {
                caseless_code(&mut self.hasher, key.text()).or_fail(converter.reader())
            }
        }
    }

    /// Passes the key of each row to `visit`.
    #[inline(always)]
    fn visit(
        &mut self,
        interp: &mut Interp,
        list: &Obj,
        layout: &Layout,
        mut visit: impl FnMut(&mut KeySet, Key),
    ) -> Result<()> {
        let (table, mut converter) = Table::open(interp, list, layout, usize::MAX)?;
        let equality = self.equality;
        let converts = |key: &Obj| match equality {
            Equality::Integer => key.as_integer_key().is_none(),
            Equality::Real => key.as_real_key().is_none(),
            Equality::Text | Equality::CaselessText => false,
        };
        let mut row = 0;
        let outcome =
            table.read_batches(&mut converter, 0..table.rows(), converts, |converter, keys| {
                let mut codes = [0; BATCH];
                for (first, batch) in (0..).step_by(BATCH).zip(keys.chunks(BATCH)) {
                    for (place, key) in batch.iter().enumerate() {
                        prefetch_ahead(&keys[first + place..]);
                        codes[place] = self.code_of(converter, key)?;
                        row += 1;
                    }
                    if self.members.len() > CACHED_MEMBERS {
                        self.prefetch(&codes[..batch.len()]);
                    }
                    for (value, &code) in batch.iter().zip(&codes) {
                        visit(self, Key { code, value });
                    }
                }
                Ok(())
            });
        outcome.inspect_err(|_| interp.add_error_info(&format!("element at position {row}")))
    }
}

impl Drop for KeySet {
    fn drop(&mut self) {
        // To release a member is to write to it, and most have left the processor's cache by now.
        while let Some(member) = self.members.pop() {
            if let Some(far) = self.members.len().checked_sub(2 * LEAD) {
                self.members[far].value.prefetch();
            }
            drop(member);
        }
    }
}

#[inline(always)]
fn prefetch_ahead(keys: &[Obj]) {
    if let Some(far) = keys.get(2 * LEAD) {
        far.prefetch();
    }
    if let Some(near) = keys.get(LEAD) {
        near.prefetch_text();
    }
}

#[inline(always)]
fn caseless_code(hasher: &mut KeyHasher, text: &[u8]) -> std::result::Result<u64, NoMemory> {
    let folding =
        if Tcl::folds_only_ascii() { Folding::AsciiCase } else { Folding::SpellingAndCase };
    // Texts that differ only in the spelling of their characters are not equal, and must not collide.
    Ok(hasher.folded::<Tcl>(text, folding)?.wrapping_add(text.len() as u64))
}
