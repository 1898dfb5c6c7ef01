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
    /// Whether only its capital and its title case fold to this small letter.
    fn has_only_usual_cases(letter: u32) -> bool;
    fn is_upper(character: u32) -> bool;
    fn is_lower(character: u32) -> bool;
    /// Whether a regular expression's `\x` ends after two digits, and an octal escape before 256.
    fn has_short_escapes() -> bool;
    /// Whether case-blind order folds only ASCII, and compares bytes.
    fn folds_only_ascii() -> bool;
    /// Whether a glob goes on inside its last character, after a bracket that is never closed.
    fn rereads_open_bracket() -> bool;
    /// Whether it then takes each byte for a negative number, and so for a character from U+FF80 on.
    fn rereads_as_signed() -> bool;
}

#[derive(Debug)]
pub struct NoMemory;

/// The host's memory, for work that must fail rather than abort when there is too little.
pub trait Memory {
    /// An empty vector with room for `count` items.
    fn with_room<T>(count: usize) -> Result<Vec<T>, NoMemory>;
    /// Hints that the first of `items` will soon be read.
    fn prefetch_start<T>(items: &[T]);
}

/// The host's values.
pub trait Values: Unicode {
    type Value;
    type Error;
    /// The permission that it takes to read a value as something other than text.
    type Converter<'c>;
    /// Room for the text of a value that is to stay without one.
    type Scratch: Default;

    fn text(value: &Self::Value) -> &[u8];
    /// The text, if it exists already.
    fn known_text(value: &Self::Value) -> Option<&[u8]>;
    /// The text of a value that has none yet. It gets one only if the host's regular expressions would give it one.
    fn text_for_regexp<'a>(
        value: &'a Self::Value,
        nocase: bool,
        scratch: &'a mut Self::Scratch,
    ) -> &'a [u8];
    /// Makes a string of a number and its like, as the host's engine does.
    fn make_string(converter: &mut Self::Converter<'_>, value: &Self::Value);
    /// False only if the value's text is known to have another length.
    fn may_have_length(value: &Self::Value, length: usize) -> bool;
    /// The bytes of the text from `offset` on, if it has that `length`; or else `other`. This takes no branch on
    /// the length. `None` if there is no text yet.
    ///
    /// # Panics
    /// If the bytes reach past `length`.
    fn bytes_or<const N: usize>(
        value: &Self::Value,
        length: usize,
        offset: usize,
        other: &[u8; N],
    ) -> Option<[u8; N]>;
    /// Hints that the value, or its text, will soon be read.
    fn prefetch(value: &Self::Value);
    fn prefetch_text(value: &Self::Value);
    /// What [`Values::integer`] would give, if that takes no conversion.
    fn known_integer(value: &Self::Value) -> Option<i64>;
    /// What [`Values::real`] would give, if that takes no conversion.
    fn known_real(value: &Self::Value) -> Option<f64>;
    fn integer(
        converter: &mut Self::Converter<'_>,
        value: &Self::Value,
    ) -> Result<i64, Self::Error>;
    fn real(converter: &mut Self::Converter<'_>, value: &Self::Value) -> Result<f64, Self::Error>;
}

/// Whose way of reading a key's text a scan follows. It shows in which keys are left with a text.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Plain,
    ForRegexp { nocase: bool },
}

pub(crate) struct TextReader<V: Values> {
    reading: Reading,
    scratch: V::Scratch,
}

impl<V: Values> TextReader<V> {
    #[inline(always)]
    pub fn new(reading: Reading) -> TextReader<V> {
        TextReader { reading, scratch: V::Scratch::default() }
    }

    #[inline(always)]
    pub fn text<'a>(&'a mut self, key: &'a V::Value) -> &'a [u8] {
        match V::known_text(key) {
            Some(text) => text,
            None => self.missing_text(key),
        }
    }

    #[cold]
    #[inline(never)]
    fn missing_text<'a>(&'a mut self, key: &'a V::Value) -> &'a [u8] {
        match self.reading {
            Reading::Plain => V::text(key),
            Reading::ForRegexp { nocase } => V::text_for_regexp(key, nocase, &mut self.scratch),
        }
    }
}
