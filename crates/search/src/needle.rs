//! Finding a fixed string inside a text.

use super::literal::Literal;
use memchr::memmem;
use wide::u8x16;

/// The longest text that is examined in one go.
const WINDOW: usize = 64;

/// A substring to find. List elements are mostly too short for `memmem` to get going, so one of up
/// to 64 bytes is compared, all at once, with the needle's first and last byte.
#[derive(Clone, Copy)]
pub struct Needle<'a> {
    literal: Literal<'a>,
    first: SoughtByte,
    last: SoughtByte,
}

/// One byte to look for, in either case if `case_bit` is set.
#[derive(Clone, Copy)]
struct SoughtByte {
    byte: u8x16,
    case_bit: u8x16,
}

impl SoughtByte {
    #[inline(always)]
    fn new(byte: u8, nocase: bool) -> SoughtByte {
        let case_bit = if nocase && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
        SoughtByte { byte: u8x16::splat(byte | case_bit), case_bit: u8x16::splat(case_bit) }
    }

    #[inline(always)]
    fn compare(self, block: u8x16) -> u8x16 {
        (block | self.case_bit).simd_eq(self.byte)
    }

    #[inline(always)]
    fn positions(self, block: u8x16) -> u64 {
        self.compare(block).to_bitmask().into()
    }
}

/// A text of under 16 bytes, padded with zeros, from two overlapping loads.
#[inline(always)]
fn padded(text: &[u8]) -> u8x16 {
    let length = text.len();
    let word = if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        u128::from(u64::from_le_bytes(*first))
            | u128::from(u64::from_le_bytes(*last)) << (8 * (length - 8))
    } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        (u64::from(u32::from_le_bytes(*first))
            | u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4)))
            .into()
    } else {
        text.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte)).into()
    };
    u8x16::from_array(word.to_le_bytes())
}

impl<'a> Needle<'a> {
    /// `text` is not empty. With `nocase`, ASCII letters match in either case.
    #[inline(always)]
    pub fn new(text: &'a [u8], nocase: bool) -> Needle<'a> {
        let first = SoughtByte::new(text[0], nocase);
        let last = SoughtByte::new(text[text.len() - 1], nocase);
        Needle { literal: Literal::new(text, nocase), first, last }
    }

    pub fn text(&self) -> &'a [u8] {
        self.literal.text
    }

    /// Where the first occurrence that starts at or after `from` ends.
    #[inline(always)]
    pub fn end_in(&self, text: &[u8], from: usize) -> Option<usize> {
        let length = self.literal.text.len();
        if from + length > text.len() {
            return None;
        }
        let places = text.len() - length + 1;
        let candidates = if (16..=32).contains(&places) {
            let firsts = &text[..places];
            let lasts = &text[length - 1..][..places];
            self.candidates_in(firsts.first_chunk()?, lasts.first_chunk()?)
                | self.candidates_in(firsts.last_chunk()?, lasts.last_chunk()?) << (places - 16)
        } else if text.len() <= WINDOW {
            self.candidates(text)
        } else {
            return self.end_in_long(text, from);
        };
        let mut starts = candidates >> from << from;
        while starts != 0 {
            let start = starts.trailing_zeros() as usize;
            if self.literal.starts(text.get(start..)?) {
                return Some(start + length);
            }
            starts &= starts - 1;
        }
        None
    }

    /// A bit for each of 16 places where the first and the last byte both fit.
    #[inline(always)]
    fn candidates_in(&self, firsts: &[u8; 16], lasts: &[u8; 16]) -> u64 {
        let firsts = u8x16::from_array(*firsts);
        let lasts = u8x16::from_array(*lasts);
        (self.first.compare(firsts) & self.last.compare(lasts)).to_bitmask().into()
    }

    /// A bit for each place in `window` where the first and the last byte both fit.
    #[inline(never)]
    fn candidates(&self, window: &[u8]) -> u64 {
        let span = self.literal.text.len() - 1;
        let Needle { first, last, .. } = *self;
        let Some(final_block) = window.len().checked_sub(16) else {
            let block = padded(window);
            return first.positions(block) & last.positions(block) >> span;
        };
        // Always four blocks, overlapping as need be, so that no branch depends on the length.
        let mut firsts = 0;
        let mut lasts = 0;
        for offset in [0, final_block.min(16), final_block.min(32), final_block] {
            let block = u8x16::from_array(*window[offset..].first_chunk().expect("a block fits"));
            firsts |= first.positions(block) << offset;
            lasts |= last.positions(block) << offset;
        }
        firsts & lasts >> span
    }

    #[inline(never)]
    fn end_in_long(&self, text: &[u8], from: usize) -> Option<usize> {
        let needle = self.literal.text;
        let rest = &text[from..];
        let start =
            if !self.literal.nocase && (rest.len() > 4 * WINDOW || needle.len() > WINDOW / 2) {
                memmem::find(rest, needle)?
            } else if needle.len() > WINDOW / 2 {
                let lower = needle[0].to_ascii_lowercase();
                let upper = needle[0].to_ascii_uppercase();
                memchr::memchr2_iter(lower, upper, rest)
                    .find(|&start| self.literal.starts(&rest[start..]))?
            } else {
                return (from..text.len()).step_by(WINDOW + 1 - needle.len()).find_map(|start| {
                    Some(start + self.end_in(&text[start..text.len().min(start + WINDOW)], 0)?)
                });
            };
        Some(from + start + needle.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(4000))]
        #[test]
        fn agrees_with_trying_every_position(
            text in "[abAB@`]{0,18}|[abAB@`]{0,70}|[abcdAB@`]{0,400}",
            (start, length) in (0..400usize, prop_oneof![1..6usize, 1..70usize]),
            stranger in "[abAB`]{1,4}",
            from in 0..400usize,
            nocase: bool,
        ) {
            let text = text.as_bytes();
            let start = start % (text.len() + 1);
            let needle = text.get(start..start + length).unwrap_or(stranger.as_bytes());
            let from = from % (text.len() + 1) / 2;
            let same = |window: &[u8]| window == needle || nocase && window.eq_ignore_ascii_case(needle);
            let expected = text[from..].windows(needle.len()).position(same);
            let found = Needle::new(needle, nocase).end_in(text, from);
            prop_assert_eq!(found, expected.map(|start| from + start + needle.len()));
        }
    }
}
