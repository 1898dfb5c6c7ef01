//! A piece of a text's key, as an integer.
//!
//! A *key* is a string of bytes that are in the order of their text. Most texts differ early, so no key is
//! made whole. It is made a *piece* at a time, and only for as long as its row ties with another.
//!
//! A key is a series of *tokens*, each of which stands for a character or for the start of a number.
//! No token begins another. So two equal pieces have the same tokens, and their texts can both go on after
//! the last that is whole.

/// How many bytes of a key are in one piece.
pub(super) const PIECE: usize = 11;
/// Stands for the length of a piece that is not the last.
const CONTINUED: u8 = PIECE as u8 + 1;

/// From the highest byte down: the bytes padded with zeros, then their number or [`CONTINUED`], and
/// then four bytes that are left clear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece(pub(super) u128);

impl Piece {
    /// `bytes` has the next `length` bytes of a key at its top, or at least all that fit.
    #[inline(always)]
    fn new(bytes: u128, length: usize) -> Piece {
        let kept = bytes & !(u128::MAX >> (8 * PIECE));
        Piece(kept | (length.min(CONTINUED.into()) as u128) << u32::BITS)
    }

    /// The piece for a text whose next bytes are `bytes`, and of which `length` are left. Each byte
    /// is its own token. Also returns how far the text has been read.
    #[inline(always)]
    pub(super) fn verbatim(bytes: u128, length: usize) -> (Piece, usize) {
        (Piece::new(bytes, length), length.min(PIECE))
    }

    #[inline(always)]
    pub(super) fn is_last(self) -> bool {
        (self.0 >> u32::BITS) as u8 != CONTINUED
    }
}

/// Takes the bytes of tokens.
pub(super) struct Tokens {
    /// From the highest byte down.
    bytes: u128,
    length: usize,
}

impl Tokens {
    #[inline(always)]
    pub fn push(&mut self, byte: u8) {
        if self.length < PIECE {
            self.bytes |= u128::from(byte) << (120 - 8 * self.length);
        }
        self.length += 1;
    }

    /// Takes as many of the highest `count` of `bytes` as fit, each a token, and returns their number.
    #[inline(always)]
    pub fn push_run(&mut self, bytes: u128, count: usize) -> usize {
        let count = count.min(PIECE - self.length);
        self.bytes |= (bytes & !(u128::MAX >> (8 * count))) >> (8 * self.length);
        self.length += count;
        count
    }

    /// Whether the latest token does not fit into the piece.
    #[inline(always)]
    pub fn overflows(&self) -> bool {
        self.length > PIECE
    }
}

/// The piece of `text` from `start`, and how far its whole tokens reach from there. `spell` writes the
/// next tokens from an offset, and returns how many bytes of the text those stand for.
#[inline(always)]
pub(super) fn spell_piece(
    text: &[u8],
    start: usize,
    spell: impl Fn(usize, &mut Tokens) -> usize,
) -> (Piece, usize) {
    let mut tokens = Tokens { bytes: 0, length: 0 };
    let mut offset = start;
    while offset < text.len() && tokens.length < PIECE {
        let spelled = spell(offset, &mut tokens);
        if !tokens.overflows() {
            offset += spelled;
        }
    }
    let length = if offset < text.len() { CONTINUED.into() } else { tokens.length };
    (Piece::new(tokens.bytes, length), offset - start)
}
