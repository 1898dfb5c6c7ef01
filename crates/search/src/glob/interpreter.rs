//! Matching any glob, without recursion, in time at most the product of the two lengths.

use super::outline::{NEEDS_READING, Outline};
use crate::characters::lower;
use crate::values::Unicode;
use std::marker::PhantomData;

/// In a longer text, an ASCII character is sought by vector.
const LONG_TEXT: usize = 12;

/// False if the text does not begin as the part of the pattern before any `*` demands.
#[inline(always)]
pub fn head_fits<U: Unicode>(outline: &Outline, text: &[u8]) -> bool {
    let bytes = outline.pattern;
    let unicode = PhantomData;
    if outline.nocase {
        Pattern::<U, true> { bytes, unicode }.match_to_star(0, text, 0).is_some()
    } else {
        Pattern::<U, false> { bytes, unicode }.match_to_star(0, text, 0).is_some()
    }
}

pub struct Pattern<'a, U, const NOCASE: bool> {
    pub bytes: &'a [u8],
    pub unicode: PhantomData<U>,
}

impl<U: Unicode, const NOCASE: bool> Pattern<'_, U, NOCASE> {
    /// Where the item at `at` ends, if brackets do not fork.
    pub fn item_end(&self, at: usize) -> usize {
        let end = match self.bytes[at] {
            b'[' => Some(self.bracket_end(at)),
            b'\\' => self.read(self.bytes, at + 1).map(|(_, next)| next),
            _ => self.read(self.bytes, at).map(|(_, next)| next),
        };
        end.unwrap_or(self.bytes.len())
    }

    /// The character at `at`, folded if case is ignored, and where the next one starts.
    #[inline(always)]
    pub fn read(&self, text: &[u8], at: usize) -> Option<(u32, usize)> {
        let (character, length) = match *text.get(at)? {
            byte @ ..0x80 => (byte.into(), 1),
            _ => U::decode(&text[at..]),
        };
        Some((if NOCASE { lower::<U>(character) } else { character }, at + length))
    }

    /// Where the pattern goes on, if the item at `at`, which is no `*`, accepts `character`.
    #[inline(always)]
    pub fn step(&self, at: usize, character: u32) -> Option<usize> {
        let (expected, next) = match *self.bytes.get(at)? {
            b'?' => return Some(at + 1),
            b'[' => return self.step_bracket(at + 1, character),
            b'\\' => self.read(self.bytes, at + 1)?,
            0x80.. => self.read_wide_literal(at)?,
            _ => self.read(self.bytes, at)?,
        };
        (expected == character).then_some(next)
    }

    /// As [`Pattern::read`] of the pattern, where an open bracket may have led into its last character.
    #[inline]
    fn read_wide_literal(&self, at: usize) -> Option<(u32, usize)> {
        match self.bytes[at] {
            byte @ ..0xc0 if at >= self.open_bracket_end() && U::rereads_as_signed() => {
                Some((0xff00 | u32::from(byte), at + 1))
            }
            _ => self.read(self.bytes, at),
        }
    }

    /// A bracket ends at the first `]` after the member that matched, or with the pattern.
    #[inline(always)]
    fn step_bracket(&self, mut at: usize, character: u32) -> Option<usize> {
        while *self.bytes.get(at)? != b']' {
            let (one_end, next) = self.read(self.bytes, at)?;
            let other_end;
            (other_end, at) = match self.bytes.get(next) {
                Some(b'-') => self.read(self.bytes, next + 1)?,
                _ => (one_end, next),
            };
            if (one_end.min(other_end)..=one_end.max(other_end)).contains(&character) {
                return Some(self.bracket_end(at));
            }
        }
        None
    }

    #[inline(always)]
    fn bracket_end(&self, from: usize) -> usize {
        let close = self.bytes[from..].iter().position(|&byte| byte == b']');
        close.map_or_else(|| self.open_bracket_end(), |offset| from + offset + 1)
    }

    #[cold]
    fn open_bracket_end(&self) -> usize {
        let trailing = match self.bytes {
            [.., 0xc0..=0xff, 0x80..0xc0] => 1,
            [.., 0xc0..=0xff, 0x80..0xc0, 0x80..0xc0] => 2,
            _ => 0,
        };
        self.bytes.len() - if trailing > 0 && U::rereads_open_bracket() { trailing } else { 0 }
    }

    /// Lets each `*` take as little as it can. On a mismatch only the latest takes more: whatever an
    /// earlier one could gain, the latest can too.
    #[inline(always)]
    pub fn match_greedily(&self, text: &[u8]) -> bool {
        self.match_to_star(0, text, 0)
            .is_some_and(|(star, position)| self.match_from_star(star, text, position))
    }

    /// The rest of [`Pattern::match_greedily`], from where [`Pattern::match_to_star`] has got.
    #[inline(always)]
    pub fn match_from_star(&self, mut at: usize, text: &[u8], mut position: usize) -> bool {
        loop {
            while self.bytes.get(at) == Some(&b'*') {
                at += 1;
            }
            if at == self.bytes.len() {
                return true;
            }
            (at, position) = loop {
                let Some(start) = self.seek(at, text, position) else { return false };
                if let Some(reached) = self.match_to_star(at, text, start) {
                    break reached;
                }
                let Some((_, next)) = self.read(text, start) else { return false };
                position = next;
            };
        }
    }

    /// The next position at which the item at `at` accepts the text's character.
    #[inline(always)]
    fn seek(&self, at: usize, text: &[u8], mut position: usize) -> Option<usize> {
        let literal =
            self.read(self.bytes, at).filter(|_| !matches!(self.bytes[at], b'?' | b'[' | b'\\'));
        if let Some((first @ 1..0x80, _)) = literal.filter(|_| !NOCASE) {
            let first = first as u8;
            let rest = &text[position..];
            let found = match rest.len() > LONG_TEXT {
                true => memchr::memchr(first, rest),
                false => rest.iter().position(|&byte| byte == first),
            };
            return Some(position + found?);
        }
        loop {
            let (character, next) = self.read(text, position)?;
            if literal
                .map_or_else(|| self.step(at, character).is_some(), |(first, _)| first == character)
            {
                return Some(position);
            }
            position = next;
        }
    }

    /// Matches up to the next `*`, or to the end of both pattern and text.
    #[inline(always)]
    pub fn match_to_star(
        &self,
        mut at: usize,
        text: &[u8],
        mut position: usize,
    ) -> Option<(usize, usize)> {
        loop {
            let is_plain =
                |(own, byte): &(&u8, &u8)| own == byte && !NEEDS_READING[usize::from(**own)];
            let plain = self.bytes[at..].iter().zip(&text[position..]).take_while(is_plain).count();
            at += plain;
            position += plain;
            let Some(&byte) = self.bytes.get(at) else { break };
            if byte == b'*' {
                return Some((at, position));
            }
            let character;
            (character, position) = self.read(text, position)?;
            at = self.step(at, character)?;
        }
        (position == text.len()).then_some((at, position))
    }

    /// Follows every way through the pattern at once. Where brackets fork, the latest `*` depends on
    /// the text, so the greedy argument fails.
    #[cold]
    pub fn match_all_paths(&self, text: &[u8]) -> bool {
        let mut states = vec![0];
        let mut position = 0;
        loop {
            let mut index = 0;
            while let Some(&at) = states.get(index) {
                // A run of `*` is one state, so that their number does not grow with a long pattern.
                let stars = self.bytes[at..].iter().take_while(|&&byte| byte == b'*').count();
                if stars > 0 {
                    states.push(at + stars);
                }
                index += 1;
            }
            let Some((character, next)) = self.read(text, position).filter(|_| !states.is_empty())
            else {
                return states.contains(&self.bytes.len());
            };
            position = next;
            states.retain_mut(|at| {
                if self.bytes.get(*at) == Some(&b'*') {
                    return true;
                }
                let Some(next) = self.step(*at, character) else { return false };
                *at = next;
                true
            });
            states.sort_unstable();
            states.dedup();
        }
    }
}
