//! A hash index over rows' fingerprints.
//!
//! Each bucket is a ring of its rows in ascending order, so the first duplicate, the last and the
//! next are each one step away, and a row is unlinked without a search.
//!
//! It is our own because building is what a script waits for. On 100,000 rows it took 6 ns and 10.6 bytes a row
//! to build, and `hashbrown`'s `HashTable` 20 ns and 14.6 bytes. A look-up took 26 ns against 14 ns.

use crate::allocation::{self, NoMemory};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Link {
    previous: u32,
    next: u32,
}

pub struct Chains {
    /// The first row of each bucket. Their number is a power of two.
    heads: Vec<u32>,
    links: Vec<Link>,
}

impl Chains {
    pub const MAX_BYTES_PER_ROW: usize = size_of::<Link>() + size_of::<u32>();

    pub fn new(prints: &[u32]) -> Result<Chains, NoMemory> {
        let heads = allocation::filled(NONE, (prints.len() / 2 + 1).next_power_of_two())?;
        let mut chains =
            Chains { heads, links: allocation::filled(Link::default(), prints.len())? };
        // Backwards for the `next` links, with no dependent load; then forwards to close the rings.
        for (row, &print) in prints.iter().enumerate().rev() {
            let bucket = chains.bucket(print);
            chains.links[row].next = std::mem::replace(&mut chains.heads[bucket], row as u32);
        }
        for (row, &print) in prints.iter().enumerate() {
            let next = chains.links[row].next;
            let head = chains.heads[chains.bucket(print)];
            let next = std::hint::select_unpredictable(next == NONE, head, next);
            chains.links[row].next = next;
            chains.links[next as usize].previous = row as u32;
        }
        Ok(chains)
    }

    pub fn bytes(&self) -> usize {
        allocation::bytes(&self.heads) + allocation::bytes(&self.links)
    }

    pub fn is_crowded(&self) -> bool {
        self.links.len() > 2 * self.heads.len()
    }

    #[inline(always)]
    fn bucket(&self, print: u32) -> usize {
        print as usize & (self.heads.len() - 1)
    }

    /// The first row from `from` on that has this fingerprint.
    #[inline]
    pub fn find(&self, prints: &[u32], print: u32, from: usize) -> Option<usize> {
        let mut row = self.successor(prints, self.bucket(print), from)?;
        while prints[row] != print {
            row = Some(self.links[row].next as usize).filter(|&next| next > row)?;
        }
        Some(row)
    }

    /// The first row of `bucket` from `from` on.
    #[inline]
    fn successor(&self, prints: &[u32], bucket: usize, from: usize) -> Option<usize> {
        let head = Some(self.heads[bucket]).filter(|&head| head != NONE)? as usize;
        if head >= from {
            return Some(head);
        }
        if (self.links[head].previous as usize) < from {
            return None;
        }
        // There are rows on both sides. A short ring is soon walked, and a long one has a row nearby.
        let next = |row: usize| self.links[row].next as usize;
        let mut walker = head;
        (0..).find_map(|distance| {
            let before = from - 1 - distance;
            let after = from + distance;
            walker = next(walker);
            if self.bucket(prints[before]) == bucket {
                Some(next(before))
            } else if self.bucket(prints[after]) == bucket {
                Some(after)
            } else {
                (walker >= from).then_some(walker)
            }
        })
    }

    /// Moves `row` from the bucket of the fingerprint that it still has to that of `print`.
    pub fn change(&mut self, prints: &[u32], row: usize, print: u32) {
        if self.bucket(prints[row]) != self.bucket(print) {
            self.unlink(row, prints[row]);
            self.link(prints, row, print);
        }
    }

    /// Adds a row after all the others.
    #[inline(always)]
    pub fn push(&mut self, print: u32) -> Result<(), NoMemory> {
        allocation::reserve(&mut self.links, 1)?;
        let row = self.links.len() as u32;
        let bucket = self.bucket(print);
        // An empty bucket becomes a ring of this row alone, so that what follows needs no branch.
        let head = self.heads[bucket].min(row);
        self.heads[bucket] = head;
        self.links.push(Link { previous: row, next: head });
        let previous = std::mem::replace(&mut self.links[head as usize].previous, row);
        self.links[previous as usize].next = row;
        self.links[row as usize] = Link { previous, next: head };
        Ok(())
    }

    /// Removes the last row, which has this fingerprint.
    pub fn pop(&mut self, print: u32) {
        self.unlink(self.links.len() - 1, print);
        self.links.pop();
    }

    fn link(&mut self, prints: &[u32], row: usize, print: u32) {
        let bucket = self.bucket(print);
        let head = self.heads[bucket];
        let mut link = Link { previous: row as u32, next: row as u32 };
        if head != NONE {
            let next = self.successor(prints, bucket, row).unwrap_or(head as usize);
            let previous = std::mem::replace(&mut self.links[next].previous, row as u32);
            self.links[previous as usize].next = row as u32;
            link = Link { previous, next: next as u32 };
        }
        self.links[row] = link;
        self.heads[bucket] = head.min(row as u32);
    }

    fn unlink(&mut self, row: usize, print: u32) {
        let bucket = self.bucket(print);
        let Link { previous, next } = self.links[row];
        self.links[previous as usize].next = next;
        self.links[next as usize].previous = previous;
        if self.heads[bucket] == row as u32 {
            self.heads[bucket] = if next == row as u32 { NONE } else { next };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn finds_what_a_scan_finds_after_any_edits(
            mut prints in prop::collection::vec(0..24u32, 0..40),
            edits in prop::collection::vec((0..4, any::<usize>(), 0..24u32), 0..40),
        ) {
            let mut chains = Chains::new(&prints).unwrap();
            for (kind, row, print) in edits {
                if kind == 0 || prints.is_empty() {
                    chains.push(print).unwrap();
                    prints.push(print);
                } else if kind == 1 {
                    chains.pop(prints.pop().unwrap());
                } else {
                    let row = row % prints.len();
                    chains.change(&prints, row, print);
                    prints[row] = print;
                }
                for (print, from) in (0..24).flat_map(|print| (0..=prints.len()).map(move |from| (print, from))) {
                    let expected = (from..prints.len()).find(|&row| prints[row] == print);
                    prop_assert_eq!(chains.find(&prints, print, from), expected);
                }
            }
        }
    }
}
