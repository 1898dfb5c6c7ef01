//! Many patterns in one pass: which of them a text may match, by a literal piece of each.

use super::characters::{is_ascii, respell};
use super::values::Unicode;
use aho_corasick::{AhoCorasick, AhoCorasickKind};
use foldhash::HashMap;

/// Of a longer piece only the end is looked for, which is where names differ.
const MAX_PIECE_BYTES: usize = 32;
/// Up to so many bytes of pieces get the fastest automaton, which takes some hundred bytes for each.
const MAX_DFA_BYTES: usize = 1 << 14;

/// Distinct pieces, and an automaton that finds them all, whatever their case.
struct Pieces {
    automaton: AhoCorasick,
    /// For each piece, the number of the last text that had it.
    seen_in: Vec<usize>,
    texts: usize,
    spelled: Vec<u8>,
}

fn spelled<U: Unicode>(piece: &[u8]) -> Vec<u8> {
    let mut spelled = Vec::new();
    respell::<U>(piece, true, |byte| spelled.push(byte));
    spelled.split_off(spelled.len().saturating_sub(MAX_PIECE_BYTES))
}

impl Pieces {
    fn new(pieces: &[&[u8]], kind: AhoCorasickKind) -> Pieces {
        let automaton =
            AhoCorasick::builder().ascii_case_insensitive(true).kind(Some(kind)).build(pieces);
        let automaton = automaton.expect("the pieces are few and short");
        Pieces { automaton, seen_in: vec![0; pieces.len()], texts: 0, spelled: Vec::new() }
    }

    /// Passes the number of each piece that `text` has to `take`, once.
    #[inline]
    fn find<'a, U: Unicode>(&'a mut self, mut text: &'a [u8], mut take: impl FnMut(usize)) {
        self.texts += 1;
        if !is_ascii(text) {
            self.spelled.clear();
            respell::<U>(text, true, |byte| self.spelled.push(byte));
            text = &self.spelled;
        }
        for found in self.automaton.find_overlapping_iter(text) {
            let piece = found.pattern().as_usize();
            if std::mem::replace(&mut self.seen_in[piece], self.texts) != self.texts {
                take(piece);
            }
        }
    }
}

pub struct Sieve {
    pieces: Pieces,
    /// For each piece, the patterns that it stands for.
    pub owners: Vec<Vec<usize>>,
    /// The patterns that have no piece, and may match any text.
    pub unsifted: Vec<usize>,
}

impl Sieve {
    /// A match of a pattern contains all its pieces, but for case. The one that is rarest in `sample` is used.
    pub fn new<'a, U: Unicode>(
        patterns: &[Vec<Vec<u8>>],
        sample: impl Iterator<Item = &'a [u8]>,
    ) -> Sieve {
        let spell_all = |pieces: &Vec<Vec<u8>>| {
            let useful = pieces.iter().filter(|piece| !piece.is_empty());
            useful.map(|piece| spelled::<U>(piece)).collect()
        };
        let patterns: Vec<Vec<Vec<u8>>> = patterns.iter().map(spell_all).collect();
        let mut all: Vec<&[u8]> = patterns.iter().flatten().map(Vec::as_slice).collect();
        all.sort_unstable();
        all.dedup();
        let mut counter = Pieces::new(&all, AhoCorasickKind::NoncontiguousNFA);
        let mut counts = vec![0usize; all.len()];
        sample.for_each(|text| counter.find::<U>(text, |piece| counts[piece] += 1));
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
        let is_small = chosen.iter().map(|piece| piece.len()).sum::<usize>() <= MAX_DFA_BYTES;
        let kind = if is_small { AhoCorasickKind::DFA } else { AhoCorasickKind::ContiguousNFA };
        Sieve { pieces: Pieces::new(&chosen, kind), owners, unsifted }
    }

    /// Passes the number of each piece that `text` has to `take`. Only its owners may match, and the unsifted.
    #[inline]
    pub fn pieces_in<U: Unicode>(&mut self, text: &[u8], take: impl FnMut(usize)) {
        self.pieces.find::<U>(text, take);
    }
}
