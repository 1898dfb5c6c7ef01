//! A quick test that rules out most texts which do not match when case is ignored, in any alphabet.
//!
//! The cases of a letter are mostly spelled with as many bytes, and differ in a few bits. A *stencil* has up
//! to eight bytes of a pattern, less those bits. So a text is tested as it is, with nothing decoded or folded.
//! A stencil ends at a character that has a case of another length, or more than one spelling.

use super::characters::{encode, lower, next_char};
use super::values::Unicode;

/// Bytes as a little-endian word, of which only the bits in `care` count.
#[derive(Clone, Copy, Default)]
struct Stencil {
    bits: u64,
    care: u64,
}

impl Stencil {
    #[inline(always)]
    fn fits(self, word: u64) -> bool {
        (word ^ self.bits) & self.care == 0
    }

    /// Adds a byte at the top, which may push one out at the bottom.
    #[inline(always)]
    fn push(&mut self, byte: u8, care: u8) {
        self.bits = self.bits >> 8 | u64::from(byte) << 56;
        self.care = self.care >> 8 | u64::from(care) << 56;
    }
}

/// The stencils of one literal piece of a pattern.
#[derive(Default)]
struct Stencils {
    /// Its first byte is the lowest.
    start: Stencil,
    /// Its last byte is the highest, as in `best`.
    end: Stencil,
    best: Stencil,
}

impl Stencils {
    fn of<U: Unicode>(piece: &[u8]) -> Stencils {
        let mut stencils = Stencils::default();
        let mut is_unbroken = true;
        let mut at = 0;
        while at < piece.len() {
            let (character, length) = next_char::<U>(&piece[at..]);
            let Some(free) = bits_of_case::<U>(character, length) else {
                stencils.end_run();
                stencils.end = Stencil::default();
                is_unbroken = false;
                at += length;
                continue;
            };
            for place in (0..length).rev() {
                let care = !(free >> (8 * place)) as u8;
                stencils.end.push(piece[at], care);
                if is_unbroken && at < 8 {
                    stencils.start.bits |= u64::from(piece[at]) << (8 * at);
                    stencils.start.care |= u64::from(care) << (8 * at);
                }
                at += 1;
            }
        }
        stencils.end_run();
        stencils
    }

    #[inline(always)]
    fn end_run(&mut self) {
        // The more bytes a stencil has, the lower its lowest bit.
        if self.end.care.trailing_zeros() < self.best.care.trailing_zeros() {
            self.best = self.end;
        }
    }
}

/// The bits in which the cases of a character differ, with its last byte lowest. `None` unless each case has
/// just one spelling, of this `length`.
#[inline(always)]
fn bits_of_case<U: Unicode>(character: u32, length: usize) -> Option<u32> {
    let folded = lower::<U>(character);
    if length == 1 && character < 0x80 {
        let is_letter = (character as u8).is_ascii_alphabetic();
        return if is_letter { U::has_only_usual_cases(folded).then_some(0x20) } else { Some(0) };
    }
    if character > 0xffff || !U::has_only_usual_cases(folded) {
        return None;
    }
    let spelling = |case: u32| {
        let mut bytes = 0;
        let mut count = 0;
        encode(case, |byte| {
            bytes = bytes << 8 | u32::from(byte);
            count += 1;
        });
        (case >= 0x80 && U::has_one_spelling(case) && count == length).then_some(bytes)
    };
    let own = spelling(character)?;
    let cases = [folded, U::to_upper(folded), U::to_title(folded)];
    cases.into_iter().try_fold(0, |bits, case| Some(bits | (spelling(case)? ^ own)))
}

/// Making a silhouette pays if there are so many keys, and one more for each two bytes of the pattern.
const FEWEST_KEYS: usize = 8;

#[inline(always)]
pub fn is_worth_making(pattern: &[u8], keys: usize) -> bool {
    keys >= FEWEST_KEYS + pattern.len() / 2
}

/// What every match of a pattern looks like at its start, at its end, and somewhere.
#[derive(Clone, Copy)]
pub struct Silhouette {
    start: Stencil,
    end: Stencil,
    inner: Stencil,
}

impl Silhouette {
    /// For the texts that have the characters of `text`.
    pub fn of_text<U: Unicode>(text: &[u8]) -> Silhouette {
        let Stencils { start, end, .. } = Stencils::of::<U>(text);
        Silhouette { start, end, inner: Stencil::default() }
    }

    /// For the texts that begin with `prefix`, contain each of `inner`, and end with `suffix`.
    pub fn of_pieces<'a, U: Unicode>(
        prefix: &[u8],
        inner: impl Iterator<Item = &'a [u8]>,
        suffix: &[u8],
    ) -> Silhouette {
        let inner = inner.map(|piece| Stencils::of::<U>(piece).best);
        Silhouette {
            start: Stencils::of::<U>(prefix).start,
            end: Stencils::of::<U>(suffix).end,
            inner: inner.min_by_key(|stencil| stencil.care.trailing_zeros()).unwrap_or_default(),
        }
    }

    /// False only if `text` does not match.
    #[inline(always)]
    pub fn fits(&self, text: &[u8]) -> bool {
        let (first, last) = outer_words(text);
        (self.start.fits(first) & self.end.fits(last))
            && (self.inner.care == 0 || self.has_inner(text))
    }

    #[inline(always)]
    fn has_inner(&self, text: &[u8]) -> bool {
        let mut window = 0;
        text.iter().any(|&byte| {
            window = window >> 8 | u64::from(byte) << 56;
            self.inner.fits(window)
        })
    }
}

/// The first eight bytes, padded after the text, and the last eight, padded before it.
#[inline(always)]
fn outer_words(text: &[u8]) -> (u64, u64) {
    if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        return (u64::from_le_bytes(first), u64::from_le_bytes(last));
    }
    let all = match (text.first_chunk(), text.last_chunk()) {
        (Some(&first), Some(&last)) => {
            let [first, last] = [first, last].map(u32::from_le_bytes).map(u64::from);
            first | last << (8 * (text.len() - 4))
        }
        _ => text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    (all, all.unbounded_shl(8 * (8 - text.len() as u32)))
}

/// The small letters that some character folds to which is neither their capital nor their title case, as the
/// Kelvin sign folds to `k`. A host keeps them for [`Unicode::has_only_usual_cases`].
pub fn letters_with_unusual_cases<U: Unicode>() -> Vec<u32> {
    // The gaps have ideographs, Hangul, surrogates and private characters, none of which has a case.
    let characters = (0x80..0x3000).chain(0xa000..0xac00).chain(0xf900..0x10000);
    let unusual = characters.filter_map(|character| {
        let folded = U::to_lower(character);
        let is_usual = folded == character
            || U::to_upper(folded) == character
            || U::to_title(folded) == character;
        (!is_usual).then_some(folded)
    });
    unusual.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::caseless;
    use crate::testing::Utf8;
    use proptest::prelude::*;

    /// Each group folds to one letter. Some have cases of other lengths.
    const CASES: [&str; 10] =
        ["aA", "kK\u{212a}", "7", "рР", "дД", "ωΩ\u{2126}", "éÉ", "ⱥȺ", "中", "😀"];

    fn spelled(letters: &[(usize, [usize; 2])], side: usize) -> String {
        let case =
            |&(group, cases): &(usize, [usize; 2])| CASES[group].chars().cycle().nth(cases[side]);
        letters.iter().filter_map(case).collect()
    }

    proptest! {
        #[test]
        fn a_text_fits_in_any_case(
            letters in prop::collection::vec((0..CASES.len(), [0..3usize, 0..3usize]), 0..14),
            cuts in [0..15usize, 0..15usize, 0..15usize, 0..15usize],
        ) {
            let (pattern, text) = (spelled(&letters, 0), spelled(&letters, 1));
            prop_assert!(caseless::<Utf8>(pattern.as_bytes(), text.as_bytes()).is_eq());
            prop_assert!(Silhouette::of_text::<Utf8>(pattern.as_bytes()).fits(text.as_bytes()));

            let mut cuts = cuts.map(|cut| cut % (letters.len() + 1));
            cuts.sort_unstable();
            let [prefix, inner, suffix] = [0..cuts[0], cuts[1]..cuts[2], cuts[3]..letters.len()]
                .map(|part| spelled(&letters[part], 0).into_bytes());
            let silhouette = Silhouette::of_pieces::<Utf8>(&prefix, [&inner[..]].into_iter(), &suffix);
            prop_assert!(silhouette.fits(text.as_bytes()));
        }
    }

    #[test]
    fn another_letter_is_ruled_out_at_either_end_and_inside() {
        let whole = Silhouette::of_text::<Utf8>("Данные_реестра".as_bytes());
        let fitting = ["дАННЫЕ_реестрА", "Ванные_реестра", "Данные_реестру", "Д"];
        assert_eq!(fitting.map(|text| whole.fits(text.as_bytes())), [true, false, false, false]);
        let inner = Silhouette::of_pieces::<Utf8>(b"", ["ЕСТ".as_bytes()].into_iter(), b"");
        assert_eq!(["реестр", "реактор"].map(|text| inner.fits(text.as_bytes())), [true, false]);
    }
}
