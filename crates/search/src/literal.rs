//! Comparing text with a fixed string, a word at a time.

/// A string with its two ends held as words. Names that share a prefix differ at the end, and the
/// other way round, so the ends reject nearly all others without a loop or a call.
#[derive(Clone, Copy)]
pub struct Literal<'a> {
    pub text: &'a [u8],
    /// Whether ASCII letters match in either case.
    pub nocase: bool,
    ends: [u64; 2],
    /// The bit that tells the cases apart, in each byte of `ends` that is a letter.
    case_bits: [u64; 2],
}

/// The first and the last word of `text`, which together are all of a text of up to 16 bytes.
#[inline(always)]
fn ends(text: &[u8]) -> [u64; 2] {
    if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        [u64::from_le_bytes(*first), u64::from_le_bytes(*last)]
    } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        [u32::from_le_bytes(*first).into(), u32::from_le_bytes(*last).into()]
    } else if let (Some(&first), Some(&last)) = (text.first(), text.last()) {
        [u64::from(first) << 8 | u64::from(text[text.len() / 2]), last.into()]
    } else {
        [0, 0]
    }
}

/// `0x20` in each byte of `word` that is an ASCII letter.
#[inline(always)]
fn case_bits(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xff;
    let lowered = (word | (EACH * 0x20)) & (EACH * 0x7f);
    let from_a = lowered + EACH * (0x80 - b'a' as u64);
    let past_z = lowered + EACH * (0x7f - b'z' as u64);
    (from_a & !past_z & !word & (EACH * 0x80)) >> 2
}

/// The texts have one length, of at least a word.
#[inline(never)]
fn equal_but_for_case(left: &[u8], right: &[u8]) -> bool {
    let agree = |(&one, &other): (&[u8; 8], &[u8; 8])| {
        let (one, other) = (u64::from_le_bytes(one), u64::from_le_bytes(other));
        one == other || (one ^ other) & !case_bits(one) == 0
    };
    let words = left.as_chunks().0.iter().zip(right.as_chunks().0);
    words.chain(left.last_chunk().zip(right.last_chunk())).all(agree)
}

impl<'a> Literal<'a> {
    #[inline(always)]
    pub fn new(text: &'a [u8], nocase: bool) -> Literal<'a> {
        let [first, last] = ends(text);
        let case_bits = if nocase { [case_bits(first), case_bits(last)] } else { [0, 0] };
        Literal { text, nocase, ends: [first | case_bits[0], last | case_bits[1]], case_bits }
    }

    /// `window` is as long as the literal.
    #[inline(always)]
    fn is(&self, window: &[u8]) -> bool {
        let [first, last] = ends(window);
        last | self.case_bits[1] == self.ends[1]
            && first | self.case_bits[0] == self.ends[0]
            && (window.len() <= 16 || self.equals_in_full(window))
    }

    #[inline(always)]
    fn equals_in_full(&self, window: &[u8]) -> bool {
        if self.nocase { equal_but_for_case(window, self.text) } else { window == self.text }
    }

    /// A quick test, for a literal of a word or more in which case counts: whether `text` ends in
    /// the literal's last word.
    #[inline(always)]
    pub fn last_word_ends(&self, text: &[u8]) -> bool {
        text.last_chunk().is_some_and(|&word| u64::from_le_bytes(word) == self.ends[1])
    }

    /// Where `text` first departs from the literal.
    pub fn departure(&self, text: &[u8]) -> usize {
        let agree = |(one, other): &(&u8, &u8)| {
            one == other || (self.nocase && one.eq_ignore_ascii_case(other))
        };
        self.text.iter().zip(text).take_while(agree).count()
    }

    /// The integer whose text this is.
    #[inline(always)]
    pub fn as_integer(&self) -> Option<i64> {
        let (b"0" | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..]) = self.text else { return None };
        str::from_utf8(self.text.get(..21).unwrap_or(self.text)).ok()?.parse().ok()
    }

    #[inline(always)]
    pub fn equals(&self, text: &[u8]) -> bool {
        text.len() == self.text.len() && self.is(text)
    }

    #[inline(always)]
    pub fn starts(&self, text: &[u8]) -> bool {
        text.get(..self.text.len()).is_some_and(|window| self.is(window))
    }

    #[inline(always)]
    pub fn ends(&self, text: &[u8]) -> bool {
        text.len().checked_sub(self.text.len()).is_some_and(|start| self.is(&text[start..]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn agrees_with_plain_comparison(
            text in prop::collection::vec(any::<u8>(), 0..40),
            at in 0..40usize,
            flip in prop::sample::select(vec![0, 1, 0x20, 0x80]),
            (before, after) in (0..2usize, 0..2usize),
            nocase: bool,
        ) {
            let mut other = [&b"x"[..before], &text, &b"y"[..after]].concat();
            if let Some(byte) = other.get_mut(at) {
                *byte ^= flip;
            }
            let fold = |text: &[u8]| if nocase { text.to_ascii_lowercase() } else { text.to_vec() };
            let literal = Literal::new(&text, nocase);
            prop_assert_eq!(literal.equals(&other), fold(&other) == fold(&text));
            prop_assert_eq!(literal.starts(&other), fold(&other).starts_with(&fold(&text)));
            prop_assert_eq!(literal.ends(&other), fold(&other).ends_with(&fold(&text)));
        }
    }

    #[test]
    fn case_bits_mark_exactly_the_letters() {
        for byte in 0..=255u8 {
            let expected = if byte.is_ascii_alphabetic() { 0x20 } else { 0 };
            assert_eq!(case_bits(u64::from_le_bytes([byte; 8])), u64::from_le_bytes([expected; 8]));
        }
    }
}
