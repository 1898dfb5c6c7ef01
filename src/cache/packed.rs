//! An index for patterns: all keys in one buffer, in lower case, for SIMD substring search.

use super::keys::Keys;
use super::splice::OutOfStep;
use crate::allocation::{self, NoMemory};
use crate::rows::equality::{Folding, append_folded};
use memchr::arch::all::packedpair::HeuristicFrequencyRank;
use memchr::memmem::{Finder, FinderBuilder};
use rustlist_search::values::Unicode;
use std::ops::Range;

/// How much text is read to learn which bytes and which pieces are rare.
const SAMPLE_BYTES: usize = 1 << 12;
const SAMPLE_PARTS: usize = 8;

pub struct Packed {
    text: Vec<u8>,
    /// Where each row starts in the text, and then where the last one ends.
    starts: Vec<u32>,
    /// Ascending rows that are not in the text: those whose key could not be read, and those replaced since.
    unpacked: Vec<u32>,
    /// At most so much of the text belongs to rows that have been removed or replaced.
    stale_bytes: usize,
    frequencies: Box<Frequencies>,
}

struct Frequencies([u8; 256]);

impl HeuristicFrequencyRank for Frequencies {
    fn rank(&self, byte: u8) -> u8 {
        self.0[usize::from(byte)]
    }
}

impl Packed {
    /// Fails if the text would take more than `room`.
    pub fn new<K: Keys>(keys: &K, room: usize) -> Result<Packed, NoMemory> {
        let mut length = 0;
        keys.for_each(0..keys.rows(), |key| length += key.and_then(K::text).map_or(0, <[u8]>::len));
        if length + keys.rows() * size_of::<u32>() > room {
            return Err(NoMemory);
        }
        let frequencies = Box::new(Frequencies([0; 256]));
        let mut packed = Packed {
            text: Vec::new(),
            starts: vec![0],
            unpacked: Vec::new(),
            stale_bytes: 0,
            frequencies,
        };
        allocation::reserve(&mut packed.text, length)?;
        packed.append(keys, 0..keys.rows())?;
        let mut counts = [0usize; 256];
        packed.sample().flatten().for_each(|&byte| counts[usize::from(byte)] += 1);
        // The square root keeps rare bytes apart, and all below the rank at which memchr gives up.
        packed.frequencies.0 = counts.map(|count| (3 * count.isqrt()).min(240) as u8);
        Ok(packed)
    }

    pub fn unread_rows(&self) -> usize {
        self.unpacked.len()
    }

    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn bytes(&self) -> usize {
        allocation::bytes(&self.text)
            + allocation::bytes(&self.starts)
            + allocation::bytes(&self.unpacked)
            + size_of::<Frequencies>()
    }

    /// How much text a search reads that finds nothing.
    #[cfg(test)]
    pub fn searched_bytes(&self) -> usize {
        self.text.len()
    }

    fn sample(&self) -> impl Iterator<Item = &[u8]> {
        let parts = self.text.chunks(self.text.len() / SAMPLE_PARTS + 1);
        parts.map(|part| &part[..(part.len() / 8).min(SAMPLE_BYTES / SAMPLE_PARTS)])
    }

    fn append<K: Keys>(&mut self, keys: &K, rows: Range<usize>) -> Result<(), NoMemory> {
        allocation::reserve(&mut self.starts, rows.len())?;
        let first_byte = self.text.len();
        let mut outcome = Ok(());
        keys.for_each(rows, |key| {
            if outcome.is_ok() {
                outcome = self.push::<K::Unicode>(key.and_then(K::text));
            }
        });
        self.text[first_byte..].make_ascii_lowercase();
        outcome
    }

    /// Leaves ASCII for the caller to lower, all at once.
    #[inline(always)]
    fn push<U: Unicode>(&mut self, key: Option<&[u8]>) -> Result<(), NoMemory> {
        match key {
            Some(key) if key.is_ascii() => {
                allocation::reserve(&mut self.text, key.len())?;
                self.text.extend_from_slice(key);
            }
            Some(key) => append_folded::<U>(&mut self.text, key, Folding::SpellingAndCase)?,
            None => {
                allocation::reserve(&mut self.unpacked, 1)?;
                self.unpacked.push(self.rows() as u32);
            }
        }
        self.starts.push(u32::try_from(self.text.len()).map_err(|_| NoMemory)?);
        Ok(())
    }

    /// Replaces the rows in `old` by `added` rows of `keys`, from the same place. Fails if the
    /// index is no longer worth having.
    pub fn splice(
        &mut self,
        keys: &impl Keys,
        old: Range<usize>,
        added: usize,
    ) -> Result<(), OutOfStep> {
        if old.end == self.rows() {
            self.replace_end(keys, old.start, added)?;
        } else {
            self.replace_within(old, added)?;
        }
        allocation::trim(&mut self.text);
        allocation::trim(&mut self.starts);
        allocation::trim(&mut self.unpacked);
        // Each search reads the stale text too. A new index has none, and the edits that left it pay for that.
        let present = self.text.len().saturating_sub(self.stale_bytes);
        if self.stale_bytes > present / 2 { Err(OutOfStep) } else { Ok(()) }
    }

    /// How many of the unpacked rows come before `row`.
    fn unpacked_before(&self, row: usize) -> usize {
        self.unpacked.partition_point(|&unpacked| (unpacked as usize) < row)
    }

    fn replace_end(
        &mut self,
        keys: &impl Keys,
        first: usize,
        added: usize,
    ) -> Result<(), NoMemory> {
        self.text.truncate(self.starts[first] as usize);
        self.starts.truncate(first + 1);
        self.unpacked.truncate(self.unpacked_before(first));
        self.append(keys, first..first + added)
    }

    /// Text is never moved. What an old row leaves behind only makes false candidates.
    fn replace_within(&mut self, old: Range<usize>, added: usize) -> Result<(), OutOfStep> {
        let new = old.start..old.start + added;
        let listed = self.unpacked_before(old.start)..self.unpacked_before(old.end);
        let end = self.starts[old.end];
        self.stale_bytes += (end - self.starts[old.start]) as usize;
        allocation::resize_range(&mut self.starts, old.clone(), added)?;
        self.starts[new.clone()].fill(end);
        if old.len() != added {
            self.unpacked[listed.end..]
                .iter_mut()
                .for_each(|row| *row = *row - old.len() as u32 + added as u32);
        }
        allocation::reserve(&mut self.unpacked, added)?;
        self.unpacked.splice(listed, new.map(|row| row as u32));
        if self.unpacked.len() > (self.rows() / 8).min(1 << 12) { Err(OutOfStep) } else { Ok(()) }
    }

    /// A finder for the piece that the sample shows least often.
    fn finder<U: Unicode>(&self, pieces: &[&[u8]]) -> Option<Finder<'static>> {
        let finders = pieces.iter().take(4).filter_map(|piece| {
            let mut needle = Vec::new();
            append_folded::<U>(&mut needle, piece, Folding::SpellingAndCase).ok()?;
            Some(
                FinderBuilder::new()
                    .build_forward_with_ranker(&*self.frequencies, &needle)
                    .into_owned(),
            )
        });
        let sightings = |finder: &Finder| match pieces {
            [_] => 0,
            _ => self.sample().map(|part| finder.find_iter(part).count()).sum(),
        };
        finders.min_by_key(|finder| (sightings(finder), std::cmp::Reverse(finder.needle().len())))
    }

    /// Gives, for a row, the first from there on that may contain all of `pieces` or raise an error.
    pub fn candidates<U: Unicode>(&self, pieces: &[&[u8]]) -> impl FnMut(usize) -> Option<usize> {
        let finder = self.finder::<U>(pieces);
        let mut unpacked = self.unpacked.as_slice();
        move |from| {
            let Some(finder) = finder.as_ref().filter(|_| from < self.rows()) else {
                return (from < self.rows()).then_some(from);
            };
            unpacked = &unpacked[unpacked.partition_point(|&row| (row as usize) < from)..];
            let next_unpacked = unpacked.first().map(|&row| row as usize);
            let start = self.starts[from];
            let end = self.starts[next_unpacked.unwrap_or(self.rows())];
            let found = finder.find(&self.text[start as usize..end as usize]);
            found.map(|offset| self.row_at(start + offset as u32, from)).or(next_unpacked)
        }
    }

    /// The row that has the byte at `offset`. It is `from` or a later one, and usually near.
    fn row_at(&self, offset: u32, from: usize) -> usize {
        let ahead = &self.starts[from..];
        let mut reach = 16;
        while ahead.get(reach).is_some_and(|&start| start <= offset) {
            reach *= 4;
        }
        from + ahead[..reach.min(ahead.len())].partition_point(|&start| start <= offset) - 1
    }
}
