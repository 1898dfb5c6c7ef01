//! Sixteen bytes of a text in one integer, from its highest byte down, so that integers compare as texts do.

use wide::u8x16;

const EACH_BYTE: u128 = u128::MAX / 0xff;
const HIGH_BITS: u128 = 0x80 * EACH_BYTE;

/// The first bytes of `text`, padded with zeros.
#[inline(always)]
pub fn leading_bytes(text: &[u8]) -> u128 {
    if let Some(&bytes) = text.first_chunk() {
        return u128::from_be_bytes(bytes);
    }
    // Two loads that overlap are quicker than a copy of unknown length.
    let missing = 8 * (16 - text.len());
    if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        let [first, last] = [first, last].map(u64::from_be_bytes).map(u128::from);
        return first << 64 | last << missing;
    }
    if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        let [first, last] = [first, last].map(u32::from_be_bytes).map(u128::from);
        return first << 96 | last << missing;
    }
    text.iter().rev().fold(0, |bytes, &byte| bytes >> 8 | u128::from(byte) << 120)
}

/// The highest bit of each byte that is not ASCII.
#[inline(always)]
pub fn beyond_ascii(bytes: u128) -> u128 {
    bytes & HIGH_BITS
}

/// The highest bit of each byte that is from `first` to `last`, which are ASCII.
#[inline(always)]
fn within(bytes: u128, first: u8, last: u8) -> u128 {
    let reaches = |least: u8| (bytes & !HIGH_BITS) + u128::from(0x80 - least) * EACH_BYTE;
    reaches(first) & !reaches(last + 1) & !bytes & HIGH_BITS
}

#[inline(always)]
pub fn to_ascii_lowercase(bytes: u128) -> u128 {
    bytes | within(bytes, b'A', b'Z') >> 2
}

/// How many bytes come before one that is not ASCII, or before a later one at which a number starts.
#[inline(always)]
pub fn before_next_number(bytes: u128) -> usize {
    let digits = within(bytes, b'0', b'9');
    let starts = digits & !(digits >> 8) & (u128::MAX >> 8);
    (starts | beyond_ascii(bytes)).leading_zeros() as usize / 8
}

/// Whether the characters that begin in the first twelve bytes are spelled as every host spells them, in at most
/// three bytes. Their bytes are then in their order. That leaves out NUL, surrogates and stray bytes.
#[inline(always)]
pub fn is_usual_utf8(bytes: u128) -> bool {
    const FIRST_TWELVE: u32 = 0xfff;
    let block = u8x16::from_array(bytes.to_be_bytes());
    let with =
        |mask: u8, bits: u8| (block & u8x16::splat(mask)).simd_eq(u8x16::splat(bits)).to_bitmask();
    let leads_two = with(0xe0, 0xc0) & !with(0xfe, 0xc0) & FIRST_TWELVE;
    let leads_three = with(0xf0, 0xe0) & !with(0xff, 0xe0) & !with(0xff, 0xed) & FIRST_TWELVE;
    let due = leads_two << 1 | leads_three << 1 | leads_three << 2;
    let unexplained = block.to_bitmask() & FIRST_TWELVE & !(leads_two | leads_three | due);
    due & !with(0xc0, 0x80) == 0 && unexplained == 0
}
