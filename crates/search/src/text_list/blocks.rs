//! Sorting the bytes of a text into kinds, a block at a time and with a bit for each byte.

use wide::u8x16;

pub const BLOCK: usize = 64;

pub fn is_separator(byte: u8) -> bool {
    matches!(byte, b'\t'..=b'\r' | b' ')
}

#[derive(Clone, Copy)]
pub struct Block([u8x16; 4]);

#[inline(always)]
fn equal(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.simd_eq(u8x16::splat(byte))
}

impl Block {
    /// The block that begins at `start`. What lies past the end of the text counts as spaces.
    #[inline(always)]
    pub fn at(text: &[u8], start: usize) -> Block {
        let rest = &text[start..];
        match rest.first_chunk() {
            Some(bytes) => Block::of(bytes),
            None => Block::padded(rest),
        }
    }

    #[inline(always)]
    fn of(bytes: &[u8; BLOCK]) -> Block {
        let (parts, _) = bytes.as_chunks();
        Block([parts[0], parts[1], parts[2], parts[3]].map(u8x16::from_array))
    }

    #[cold]
    fn padded(rest: &[u8]) -> Block {
        let mut bytes = [b' '; BLOCK];
        bytes[..rest.len()].copy_from_slice(rest);
        Block::of(&bytes)
    }

    #[inline(always)]
    fn bits(self, select: impl Fn(u8x16) -> u8x16) -> u64 {
        let part = |number: usize| u64::from(select(self.0[number]).to_bitmask()) << (16 * number);
        part(0) | part(1) | part(2) | part(3)
    }

    #[inline(always)]
    pub fn separators(self) -> u64 {
        self.bits(|bytes| {
            let past_tab = bytes - u8x16::splat(b'\t');
            let is_control = past_tab.min(u8x16::splat(b'\r' - b'\t')).simd_eq(past_tab);
            is_control | equal(bytes, b' ')
        })
    }

    /// The braces, quotes and backslashes.
    #[inline(always)]
    pub fn marks(self) -> u64 {
        self.bits(|bytes| {
            equal(bytes, b'{') | equal(bytes, b'}') | equal(bytes, b'"') | equal(bytes, b'\\')
        })
    }
}
