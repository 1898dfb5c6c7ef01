//! Following the braces and quotes of a list's text.

use super::blocks::is_separator;

/// The text is malformed, or has an escape that would change an element. Such escapes differ between hosts.
#[derive(Debug)]
pub struct Unreadable;

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Outside,
    InQuotes,
    InBraces,
}

/// What is open, between one block and the next.
#[derive(Clone, Copy, Default)]
pub struct Enclosures {
    place: Place,
    /// How many braces are open inside the element's own.
    depth: usize,
    /// The byte after the latest backslash, which opens and closes nothing.
    escaped: Option<usize>,
}

impl Enclosures {
    pub fn is_open(&self) -> bool {
        self.place != Place::Outside
    }

    /// Takes the `marks` of the next block, which begins at `start`. Returns a bit for each of its enclosed bytes.
    #[inline(always)]
    pub fn follow(&mut self, text: &[u8], start: usize, mut marks: u64) -> Result<u64, Unreadable> {
        let mut enclosed = if self.is_open() { u64::MAX } else { 0 };
        while marks != 0 {
            let bit = marks.trailing_zeros();
            if self.opens_or_closes(text, start + bit as usize)? {
                enclosed ^= u64::MAX << bit;
            }
            marks &= marks - 1;
        }
        Ok(enclosed)
    }

    /// Takes the mark at `at`, and says whether an element begins or ends with it.
    #[inline(always)]
    fn opens_or_closes(&mut self, text: &[u8], at: usize) -> Result<bool, Unreadable> {
        match (self.place, text[at]) {
            (Place::InBraces, _) if self.escaped == Some(at) => {}
            (Place::InBraces, b'}') if self.depth == 0 => return self.close(text, at),
            (Place::InBraces, b'}') => self.depth -= 1,
            (Place::InBraces, b'{') => self.depth += 1,
            (Place::InBraces, b'\\') => self.escaped = Some(at + 1),
            (Place::Outside, b'{') => return Ok(self.open(text, at, Place::InBraces)),
            (Place::Outside, b'"') => return Ok(self.open(text, at, Place::InQuotes)),
            (Place::InQuotes, b'"') => return self.close(text, at),
            (Place::Outside | Place::InQuotes, b'\\') => return Err(Unreadable),
            _ => {}
        }
        Ok(false)
    }

    /// Within a word, a brace or a quote is a byte like any other.
    #[inline(always)]
    fn open(&mut self, text: &[u8], at: usize, place: Place) -> bool {
        let begins_word = text[..at].last().is_none_or(|&byte| is_separator(byte));
        if begins_word {
            self.place = place;
        }
        begins_word
    }

    #[inline(always)]
    fn close(&mut self, text: &[u8], at: usize) -> Result<bool, Unreadable> {
        self.place = Place::Outside;
        let ends_word = text.get(at + 1).is_none_or(|&byte| is_separator(byte));
        if ends_word { Ok(true) } else { Err(Unreadable) }
    }
}
