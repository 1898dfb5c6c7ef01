//! A list that is still text, searched without making its elements.
//!
//! The whole text is checked first, since a malformed tail is an error even after an early match. The search then
//! leaps to where the text has a piece of the pattern, and tests the element that is there.

mod blocks;
mod elements;
mod enclosures;
#[cfg(any(test, feature = "testing"))]
pub mod naive;
mod search;
#[cfg(test)]
mod tests;

pub use elements::{Element, Elements};
pub use search::{Piece, TextScan};

use blocks::{BLOCK, Block};
use enclosures::Enclosures;

/// A well-formed list, each of whose elements is written out byte for byte.
#[derive(Clone, Copy)]
pub struct TextList<'a> {
    bytes: &'a [u8],
    /// False if its words are its elements, with nothing to follow.
    has_marks: bool,
}

impl<'a> TextList<'a> {
    /// `None` if the text is malformed, or has a backslash outside braces. The host has to read those.
    pub fn read(bytes: &'a [u8]) -> Option<TextList<'a>> {
        // A closing brace means nothing before the first opening one.
        let Some(first_mark) = memchr::memchr3(b'{', b'"', b'\\', bytes) else {
            return Some(TextList { bytes, has_marks: false });
        };
        let mut enclosures = Enclosures::default();
        for start in (first_mark..bytes.len()).step_by(BLOCK) {
            enclosures.follow(bytes, start, Block::at(bytes, start).marks()).ok()?;
        }
        (!enclosures.is_open()).then_some(TextList { bytes, has_marks: true })
    }

    /// Whether it has no opening brace and no quote, which makes it quickest to read.
    pub fn is_only_words(self) -> bool {
        !self.has_marks
    }

    pub fn elements(self) -> Elements<'a> {
        Elements::of(self)
    }

    /// How many elements it would have if they were as long as most names.
    pub fn rough_length(self) -> usize {
        self.bytes.len() / 16
    }

    /// How many elements it has. This goes over all of the text.
    pub fn length(self) -> usize {
        self.elements().total()
    }
}
