//! Walking the host's text by character.

use super::values::Unicode;
use wide::u8x16;

/// The first character of `text`, which is not empty, and its length.
#[inline(always)]
pub fn next_char<U: Unicode>(text: &[u8]) -> (u32, usize) {
    if text[0].is_ascii() { (text[0].into(), 1) } else { U::decode(text) }
}

#[inline(always)]
pub fn lower<U: Unicode>(character: u32) -> u32 {
    if character < 0x80 {
        (character as u8).to_ascii_lowercase().into()
    } else {
        U::to_lower(character)
    }
}

/// As the standard method, but with no loop for a text as long as most names.
#[inline(always)]
pub fn is_ascii(text: &[u8]) -> bool {
    match (text.first_chunk(), text.last_chunk()) {
        (Some(&first), Some(&last)) if text.len() <= 48 => {
            let middle = *text[(text.len() - 16) / 2..].first_chunk().unwrap_or(&first);
            let all =
                u8x16::from_array(first) | u8x16::from_array(middle) | u8x16::from_array(last);
            all.to_bitmask() == 0
        }
        _ => text.is_ascii(),
    }
}

/// The last place in `start` where a character begins, whatever follows `start`.
#[inline(always)]
pub fn last_boundary(start: &[u8]) -> usize {
    // This one may begin the second of two surrogates, which some hosts read as one character.
    const SURROGATE_LEAD: u8 = 0xed;
    let is_sure = |&byte: &u8| byte.is_ascii() || (byte >= 0xc0 && byte != SURROGATE_LEAD);
    start.iter().rposition(is_sure).map_or(0, |at| at + usize::from(start[at].is_ascii()))
}

/// The characters of a text as the host's regular expressions count them.
pub struct CodeUnits<'a, U> {
    pub rest: &'a [u8],
    low_surrogate: Option<u32>,
    unicode: std::marker::PhantomData<U>,
}

pub fn code_units<U: Unicode>(text: &[u8]) -> CodeUnits<'_, U> {
    CodeUnits { rest: text, low_surrogate: None, unicode: std::marker::PhantomData }
}

impl<U> CodeUnits<'_, U> {
    /// Whether the second half of a character is still to come.
    pub fn is_halfway(&self) -> bool {
        self.low_surrogate.is_some()
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty() && !self.is_halfway()
    }
}

impl<U: Unicode> Iterator for CodeUnits<'_, U> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        if U::SPLITS_ASTRAL && self.low_surrogate.is_some() {
            return self.low_surrogate.take();
        }
        self.rest.first()?;
        let (character, length) = next_char::<U>(self.rest);
        self.rest = &self.rest[length..];
        if U::SPLITS_ASTRAL && character > 0xffff {
            self.low_surrogate = Some(0xdc00 | character & 0x3ff);
            return Some(0xd800 | (character - 0x10000) >> 10);
        }
        Some(character)
    }
}

/// Whether the text may hold a surrogate or a character beyond U+FFFF.
#[inline]
pub fn may_be_astral(text: &[u8]) -> bool {
    !text.is_ascii() && text.iter().any(|&byte| byte == 0xed || byte >= 0xf0)
}

/// Spells `text` so that texts get equal bytes if their characters differ only in case.
/// That is UTF-8, with surrogates allowed.
pub fn respell<U: Unicode>(mut text: &[u8], mut emit: impl FnMut(u8)) {
    while !text.is_empty() {
        let (character, length) = next_char::<U>(text);
        text = &text[length..];
        encode(lower::<U>(character), &mut emit);
    }
}

/// Spells one character in UTF-8, whose bytes are in the order of their characters.
#[inline(always)]
pub fn encode(character: u32, mut emit: impl FnMut(u8)) {
    let (marker, trailing) = match character {
        ..0x80 => (0, 0),
        0x80..0x800 => (0xc0, 1),
        0x800..0x10000 => (0xe0, 2),
        _ => (0xf0, 3),
    };
    emit(marker | (character >> (6 * trailing)) as u8);
    (0..trailing).rev().for_each(|place| emit(0x80 | (character >> (6 * place)) as u8 & 0x3f));
}
