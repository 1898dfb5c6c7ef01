//! Reading a glob pattern into the literal pieces that every match contains.

use crate::characters::next_char;
use crate::values::Unicode;
use smallvec::SmallVec;
use std::ops::Range;

/// The bytes that do not simply stand for themselves.
pub static NEEDS_READING: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = matches!(byte as u8, b'*' | b'?' | b'[' | b'\\' | 0x80..);
        byte += 1;
    }
    table
};

pub struct Outline<'a> {
    pub pattern: &'a [u8],
    pub nocase: bool,
    pub has_wildcard: bool,
    /// Whether having the pieces in place is all that a match takes.
    pub is_sufficient: bool,
    /// Whether a bracket may end in more than one place, as `[ab-]c]` does.
    pub forks: bool,
    /// The pattern with its escapes undone; empty while it has none.
    unescaped: Vec<u8>,
    prefix: Option<Range<usize>>,
    inner: SmallVec<[Range<usize>; 2]>,
    suffix: Range<usize>,
}

impl<'a> Outline<'a> {
    #[inline(always)]
    pub fn new(pattern: &'a [u8], nocase: bool) -> Outline<'a> {
        Outline {
            pattern,
            nocase,
            has_wildcard: false,
            is_sufficient: true,
            forks: false,
            unescaped: Vec::new(),
            prefix: None,
            inner: SmallVec::new(),
            suffix: 0..0,
        }
    }

    #[inline]
    pub fn read<U: Unicode>(&mut self) {
        let pattern = self.pattern;
        // Pieces are ranges of the unescaped pattern, which lags by the backslashes dropped.
        let mut at = 0;
        let mut piece_start = 0;
        let mut dropped = 0;
        while let Some(skipped) =
            pattern[at..].iter().position(|&byte| NEEDS_READING[usize::from(byte)])
        {
            at += skipped;
            let piece = piece_start..at - dropped;
            let is_literal;
            (at, is_literal) = match pattern[at] {
                b'*' => {
                    self.has_wildcard = true;
                    (at + 1, false)
                }
                b'?' => (self.needs_general(at + 1), false),
                b'[' => {
                    let close = pattern[at..]
                        .iter()
                        .position(|&byte| byte == b']')
                        .map(|offset| at + offset);
                    self.forks = close.is_some_and(|close| pattern[close - 1] == b'-');
                    let end =
                        close.filter(|_| !self.forks).map_or(pattern.len(), |close| close + 1);
                    (self.needs_general(end), false)
                }
                b'\\' if at + 1 == pattern.len() => (self.needs_general(at + 1), false),
                b'\\' => {
                    self.unescaped.extend_from_slice(&pattern[self.unescaped.len() + dropped..at]);
                    dropped += 1;
                    self.character::<U>(at + 1)
                }
                _ => self.character::<U>(at),
            };
            if !is_literal {
                self.end_piece(piece);
                piece_start = at - dropped;
            }
        }
        if dropped > 0 {
            self.unescaped.extend_from_slice(&pattern[self.unescaped.len() + dropped..]);
        }
        let last = piece_start..pattern.len() - dropped;
        match self.prefix {
            None => self.prefix = Some(last),
            Some(_) => self.suffix = last,
        }
    }

    fn needs_general(&mut self, next: usize) -> usize {
        self.has_wildcard = true;
        self.is_sufficient = false;
        next
    }

    /// Where the literal character at `at` ends, and whether its bytes can stand for it.
    fn character<U: Unicode>(&mut self, at: usize) -> (usize, bool) {
        let (character, length) = next_char::<U>(&self.pattern[at..]);
        let is_literal =
            self.pattern[at].is_ascii() || (!self.nocase && U::has_one_spelling(character));
        self.is_sufficient &= is_literal;
        (at + length, is_literal)
    }

    #[inline(always)]
    fn end_piece(&mut self, piece: Range<usize>) {
        if self.prefix.is_none() {
            self.prefix = Some(piece);
        } else if !piece.is_empty() {
            self.inner.push(piece);
        }
    }

    #[inline(always)]
    fn source(&self) -> &[u8] {
        if self.unescaped.is_empty() { self.pattern } else { &self.unescaped }
    }

    /// Whether a `*` may have something after it.
    pub fn searches(&self) -> bool {
        self.pattern.split_last().is_some_and(|(_, leading)| leading.contains(&b'*'))
    }

    pub fn whole_text(&self) -> Option<&[u8]> {
        // Undoing an escape can join stray bytes into a character that the pattern does not have.
        let is_faithful = self.unescaped.is_empty() || self.is_sufficient;
        (!self.has_wildcard && is_faithful).then(|| self.source())
    }

    #[inline(always)]
    pub fn prefix(&self) -> &[u8] {
        &self.source()[self.prefix.clone().unwrap_or_default()]
    }

    #[inline(always)]
    pub fn inner(&self) -> impl Iterator<Item = &[u8]> {
        self.inner.iter().map(|piece| &self.source()[piece.clone()])
    }

    #[inline(always)]
    pub fn suffix(&self) -> &[u8] {
        &self.source()[self.suffix.clone()]
    }
}
