//! A text that may have forms in it, and where. Each step of an inverse then need not read all of it.

use memchr::memmem::Finder;
use std::ops::Range;
use std::sync::LazyLock;

/// Every form has this in it, after `r` or `R`.
const MARK: &str = "ustlist";

static FINDER: LazyLock<Finder> = LazyLock::new(|| Finder::new(MARK));

pub struct Marked<'a> {
    pub text: &'a [u8],
    marks: Vec<usize>,
}

impl<'a> Marked<'a> {
    pub fn is_in(text: &[u8]) -> bool {
        FINDER.find(text).is_some()
    }

    /// `None` if the text has no form.
    pub fn of(text: &'a [u8]) -> Option<Marked<'a>> {
        let marks: Vec<usize> = FINDER.find_iter(text).collect();
        (!marks.is_empty()).then_some(Marked { text, marks })
    }

    /// Where a piece of a form is. It has the mark once.
    pub fn occurrences(&self, piece: &'a str) -> impl Iterator<Item = Range<usize>> {
        let offset = piece.bytes().position(|byte| byte == b'u').expect("the piece has the mark");
        debug_assert!(piece[offset..].starts_with(MARK));
        let starts = self.marks.iter().filter_map(move |mark| mark.checked_sub(offset));
        let starts = starts.filter(move |&start| self.text[start..].starts_with(piece.as_bytes()));
        starts.map(|start| start..start + piece.len())
    }
}
