//! The distinct keys of some lists, with the equality of `rlsearch -exact`.

use super::column::blame;
use super::key_code::{Code, Coder};
use super::query::Query;
use crate::allocation::{OrFail, with_room};
use crate::rows::{Layout, Table};
use crate::tcl::{Interp, Obj, OwnedObj, Result, prefetch};
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use smallvec::SmallVec;
use std::hash::BuildHasher;

/// How far ahead a key's text is fetched into the processor's cache. The key itself is twice as far.
const LEAD: usize = 64;
/// So many keys are looked up together.
const BATCH: usize = 32;
/// Up to so many members are searched one by one, which is quicker than making a table.
const FEW_MEMBERS: usize = 16;
/// So many members stay in the processor's cache.
const CACHED_MEMBERS: usize = 1024;

#[derive(Clone, Copy)]
struct Key<'a> {
    code: Code,
    value: &'a Obj,
}

/// The first of some equal keys. We refer to it, since a later conversion may free its row.
struct Member {
    code: Code,
    value: OwnedObj,
}

/// The members are numbered from 0, in the order of their arrival.
pub struct KeySet {
    coder: Coder,
    /// Seeded at random, so that nobody can choose keys that collide.
    spread: RandomState,
    members: Vec<Member>,
    /// `None` if there can only be a few members.
    numbers: Option<HashTable<u32>>,
}

/// The member that a row's key has turned out to be.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub number: usize,
    pub is_new: bool,
}

impl Member {
    #[inline(always)]
    fn equals(&self, key: Key, coder: &Coder) -> bool {
        self.code == key.code
            && (key.code.is_whole_key() || coder.are_equal(&self.value, key.value))
    }
}

impl KeySet {
    /// A set that never has to grow, if up to so many `rows` are added.
    pub fn with_room(interp: &Interp, query: &Query, rows: usize) -> Result<KeySet> {
        let mut numbers = (rows > FEW_MEMBERS).then(HashTable::new);
        let lacks_room = |numbers: &mut HashTable<u32>| numbers.try_reserve(rows, |_| 0).is_err();
        if rows >= u32::MAX as usize || numbers.as_mut().is_some_and(lacks_room) {
            return Err(interp.out_of_memory());
        }
        let spread = RandomState::default();
        Ok(KeySet {
            coder: Coder::new(query, spread.hash_one(0)),
            spread,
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
        let Some(numbers) = &self.numbers else {
            return self.members.iter().position(|member| member.equals(key, &self.coder));
        };
        // `HashTable::find` is not inlined, which costs a tally of short keys a fifth.
        for &number in numbers.iter_hash(self.spread.hash_one(key.code)) {
            if self.members[number as usize].equals(key, &self.coder) {
                return Some(number as usize);
            }
        }
        None
    }

    #[inline(always)]
    fn insert(&mut self, key: Key) -> Arrival {
        if let Some(number) = self.find(key) {
            return Arrival { number, is_new: false };
        }
        let number = self.members.len();
        if let Some(numbers) = &mut self.numbers {
            let rehash = |&number: &u32| self.spread.hash_one(self.members[number as usize].code);
            numbers.insert_unique(self.spread.hash_one(key.code), number as u32, rehash);
        }
        self.members.push(Member { code: key.code, value: key.value.retained() });
        Arrival { number, is_new: true }
    }

    /// Starts loading what looking up these codes will compare, so that the waits overlap.
    #[inline(always)]
    fn prefetch(&self, codes: &[Code]) {
        let Some(numbers) = &self.numbers else { return };
        let mut rivals = SmallVec::<[&Member; BATCH]>::new();
        for code in codes {
            if let Some(&number) = numbers.iter_hash(self.spread.hash_one(code)).next() {
                let member = &self.members[number as usize];
                prefetch(member);
                rivals.push(member);
            }
        }
        rivals.retain(|member| !member.code.is_whole_key());
        rivals.iter().for_each(|member| member.value.prefetch_whole());
        rivals.iter().for_each(|member| member.value.prefetch_text());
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
        let converts = self.coder.converts();
        let mut row = 0;
        let outcome =
            table.read_batches(&mut converter, 0..table.rows(), converts, |converter, keys| {
                let mut codes = [Code::default(); BATCH];
                if keys.len() > BATCH {
                    keys.iter().take(LEAD).for_each(Obj::prefetch_text);
                }
                for (first, batch) in (0..).step_by(BATCH).zip(keys.chunks(BATCH)) {
                    for (place, key) in batch.iter().enumerate() {
                        prefetch_ahead(&keys[first + place..]);
                        codes[place] = self.coder.code(converter, key)?;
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
        outcome.inspect_err(|_| blame(interp, row))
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
