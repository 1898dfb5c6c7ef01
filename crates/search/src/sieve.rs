//! Many patterns in one pass: which of them a text may match, by a literal piece of each.

use super::characters::{is_ascii, respell};
use super::values::{Memory, NoMemory, Unicode};
use aho_corasick::{AhoCorasick, AhoCorasickKind};
use foldhash::HashMap;
use std::collections::VecDeque;

/// Of a longer piece only the end is looked for, which is where names differ.
const MAX_PIECE_BYTES: usize = 32;
/// Up to so many bytes of pieces get the fastest automaton, which takes some hundred bytes for each.
const MAX_DFA_BYTES: usize = 1 << 14;
/// The most memory that building each kind of automaton takes, for each byte of its pieces. The builder aborts
/// if it gets none, so we ask first.
const DFA_ROOM_PER_BYTE: usize = 1200;
const NFA_ROOM_PER_BYTE: usize = 160;

/// Distinct pieces, and an automaton that finds them all, whatever their case.
struct Pieces {
    automaton: AhoCorasick,
    /// For each piece, the number of the last text that had it.
    seen_in: Vec<usize>,
    texts: usize,
    spelled: Vec<u8>,
}

impl Pieces {
    fn new<H: Memory>(pieces: &[&[u8]], kind: AhoCorasickKind) -> Result<Pieces, NoMemory> {
        let is_dfa = kind == AhoCorasickKind::DFA;
        let room_per_byte = if is_dfa { DFA_ROOM_PER_BYTE } else { NFA_ROOM_PER_BYTE };
        H::with_room::<u8>(total_length(pieces) * room_per_byte)?;
        let automaton =
            AhoCorasick::builder().ascii_case_insensitive(true).kind(Some(kind)).build(pieces);
        let automaton = automaton.expect("the pieces are few and short");
        Ok(Pieces { automaton, seen_in: vec![0; pieces.len()], texts: 0, spelled: Vec::new() })
    }

    /// Passes the number of each piece that `text` has to `take`, once.
    #[inline]
    fn find<'a, U: Unicode>(
        &'a mut self,
        mut text: &'a [u8],
        mut take: impl FnMut(usize) -> Result<(), NoMemory>,
    ) -> Result<(), NoMemory> {
        self.texts += 1;
        if !is_ascii(text) {
            self.spelled.clear();
            // A stray byte can stand for a character of three.
            self.spelled.try_reserve(3 * text.len()).map_err(|_| NoMemory)?;
            respell::<U>(text, |byte| self.spelled.push(byte));
            text = &self.spelled;
        }
        for found in self.automaton.find_overlapping_iter(text) {
            let piece = found.pattern().as_usize();
            if std::mem::replace(&mut self.seen_in[piece], self.texts) != self.texts {
                take(piece)?;
            }
        }
        Ok(())
    }
}

fn total_length(pieces: &[&[u8]]) -> usize {
    pieces.iter().map(|piece| piece.len()).sum()
}

pub struct Sieve {
    pieces: Pieces,
    /// For each piece, the patterns that it stands for.
    pub owners: Vec<Vec<usize>>,
    /// The patterns that have no piece, and may match any text.
    pub unsifted: Vec<usize>,
}

impl Sieve {
    /// What is looked for of a pattern's `literal` piece.
    pub fn piece<U: Unicode>(literal: &[u8]) -> Vec<u8> {
        let mut end = VecDeque::with_capacity(MAX_PIECE_BYTES);
        respell::<U>(literal, |byte| {
            if end.len() == MAX_PIECE_BYTES {
                end.pop_front();
            }
            end.push_back(byte);
        });
        end.into()
    }

    /// A match of a pattern contains all its pieces, but for case. The one that is rarest in `sample` is used.
    /// Each piece is from [`Sieve::piece`].
    pub fn new<'a, H: Unicode + Memory>(
        patterns: &[Vec<Vec<u8>>],
        sample: impl Iterator<Item = &'a [u8]>,
    ) -> Result<Sieve, NoMemory> {
        let mut all: Vec<&[u8]> = patterns.iter().flatten().map(Vec::as_slice).collect();
        all.sort_unstable();
        all.dedup();
        let mut counter = Pieces::new::<H>(&all, AhoCorasickKind::NoncontiguousNFA)?;
        let mut counts = vec![0usize; all.len()];
        for text in sample {
            counter.find::<H>(text, |piece| {
                counts[piece] += 1;
                Ok(())
            })?;
        }
        drop(counter);
        let rarity = |piece: &&Vec<u8>| {
            let count = all.binary_search(&piece.as_slice()).map_or(0, |number| counts[number]);
            (count, std::cmp::Reverse(piece.len()))
        };

        let mut owners = HashMap::<&[u8], Vec<usize>>::default();
        let mut unsifted = Vec::new();
        for (number, pieces) in patterns.iter().enumerate() {
            match pieces.iter().min_by_key(rarity) {
                Some(piece) => owners.entry(piece).or_default().push(number),
                None => unsifted.push(number),
            }
        }
        let (chosen, owners): (Vec<&[u8]>, _) = owners.into_iter().unzip();
        let is_small = total_length(&chosen) <= MAX_DFA_BYTES;
        let kind = if is_small { AhoCorasickKind::DFA } else { AhoCorasickKind::ContiguousNFA };
        Ok(Sieve { pieces: Pieces::new::<H>(&chosen, kind)?, owners, unsifted })
    }

    /// Passes the number of each piece that `text` has to `take`. Only its owners may match, and the unsifted.
    #[inline]
    pub fn pieces_in<U: Unicode>(
        &mut self,
        text: &[u8],
        take: impl FnMut(usize) -> Result<(), NoMemory>,
    ) -> Result<(), NoMemory> {
        self.pieces.find::<U>(text, take)
    }
}
