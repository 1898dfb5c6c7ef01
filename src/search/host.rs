//! What the core asks of the program that it searches for.

/// The host's characters. Text is bytes, in which ASCII stands for itself and for nothing else.
pub trait Unicode {
    /// Whether regular expressions and case-blind comparison see a character beyond U+FFFF as two.
    const SPLITS_ASTRAL: bool;
    /// Whether plain order compares bytes rather than characters.
    const SORTS_BY_BYTE: bool;

    /// The first character of `text`, which starts with a non-ASCII byte, and its length.
    fn decode(text: &[u8]) -> (u32, usize);
    /// Whether only one sequence of bytes decodes to this non-ASCII character.
    fn has_one_spelling(character: u32) -> bool;
    fn to_lower(character: u32) -> u32;
    fn to_upper(character: u32) -> u32;
    fn to_title(character: u32) -> u32;
    fn is_upper(character: u32) -> bool;
    fn is_lower(character: u32) -> bool;
}

/// The host's values.
pub trait Host: Unicode + Copy {
    type Value;
    type Error;

    fn text(value: &Self::Value) -> &[u8];
    fn integer(self, value: &Self::Value) -> Result<i64, Self::Error>;
    fn real(self, value: &Self::Value) -> Result<f64, Self::Error>;
}

/// The rows of a list, each with the key that is searched.
pub trait Rows<H: Host>: Copy {
    fn host(&self) -> H;

    /// Applies `look` to a row's key. Fails if the row has none.
    fn with_key<T>(
        &self,
        row: usize,
        look: impl FnOnce(&H::Value) -> Result<T, H::Error>,
    ) -> Result<T, H::Error>;

    /// A hint that a scan has reached `row`, and whether it reads the keys' text.
    fn prefetch(&self, row: usize, text: bool);
}
