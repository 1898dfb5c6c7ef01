//! The search of a list's text: where a piece of the pattern occurs, the element is tested.

use super::{Element, TextList};
use crate::literal::Literal;
use crate::needle::Needle;
use crate::scan::Scope;
use memchr::memmem::Finder;
use std::convert::Infallible;

/// More of a piece would rule out little more, and could make the time grow with its length.
const LONGEST_PIECE: usize = 32;
/// Up to this length a place is checked by comparing two words, so even a text of near misses is quick.
const LONGEST_CASELESS_PIECE: usize = 16;
/// A leap over fewer elements than this takes longer than testing them.
const SHORTEST_GOOD_LEAP: usize = 3;

/// Bytes that every matching element contains.
#[derive(Clone, Copy)]
pub enum Piece<'a> {
    Exact(&'a [u8]),
    /// The case may differ. This holds only for ASCII, since another character may fold to a letter of it.
    Caseless(&'a [u8]),
}

impl<'a> Piece<'a> {
    pub fn new(bytes: &'a [u8], nocase: bool) -> Piece<'a> {
        if nocase { Piece::Caseless(bytes) } else { Piece::Exact(bytes) }
    }

    pub fn bytes(self) -> &'a [u8] {
        let (Piece::Exact(bytes) | Piece::Caseless(bytes)) = self;
        bytes
    }
}

enum PieceFinder<'a> {
    Exact(Finder<'a>),
    Caseless(Needle<'a>),
}

impl<'a> PieceFinder<'a> {
    /// `None` if the piece rules nothing out in this text.
    fn new(piece: Piece<'a>, text: &[u8]) -> Option<PieceFinder<'a>> {
        let whole = piece.bytes();
        // Names differ most at their ends.
        let tail = |longest: usize| &whole[whole.len().saturating_sub(longest)..];
        match piece {
            _ if whole.is_empty() => None,
            Piece::Exact(_) => Some(PieceFinder::Exact(Finder::new(tail(LONGEST_PIECE)))),
            Piece::Caseless(_) if !whole.is_ascii() || !text.is_ascii() => None,
            Piece::Caseless(_) => {
                Some(PieceFinder::Caseless(Needle::new(tail(LONGEST_CASELESS_PIECE), true)))
            }
        }
    }

    /// Where the first occurrence from `from` on begins.
    fn find(&self, text: &[u8], from: usize) -> Option<usize> {
        match self {
            PieceFinder::Exact(finder) => Some(from + finder.find(&text[from..])?),
            PieceFinder::Caseless(needle) => Some(needle.end_in(text, from)? - needle.text().len()),
        }
    }
}

impl TextList<'_> {
    /// Whether an element has just these bytes.
    #[inline(never)]
    pub fn contains(self, bytes: &[u8]) -> bool {
        let mut is_found = false;
        let take = &mut |_| is_found = true;
        TextScan { list: self, start: 0, scope: Scope::default(), take }.equal_to(bytes);
        is_found
    }
}

/// A search of a list's text, which gives the elements that it wants to `take`.
pub struct TextScan<'a, 't> {
    pub list: TextList<'t>,
    /// Elements before this position are passed over.
    pub start: usize,
    pub scope: Scope,
    pub take: &'a mut dyn FnMut(Element<'t>),
}

impl TextScan<'_, '_> {
    pub fn equal_to(&mut self, bytes: &[u8]) {
        let literal = Literal::new(bytes, false);
        self.run(Some(Piece::Exact(bytes)), |element| literal.equals(element));
    }

    /// As [`TextScan::try_run`], for a test that cannot fail.
    pub fn run(&mut self, piece: Option<Piece>, matches: impl Fn(&[u8]) -> bool) {
        let Ok(()) = self.try_run::<Infallible>(piece, &mut |element| Ok(matches(element)));
    }

    /// An element that lacks `piece` is taken not to match, and need not be given to `matches`.
    #[inline(never)]
    pub fn try_run<E>(
        &mut self,
        piece: Option<Piece>,
        matches: &mut dyn FnMut(&[u8]) -> Result<bool, E>,
    ) -> Result<(), E> {
        let text = self.list.bytes;
        let piece = piece.filter(|_| !self.scope.negate);
        let finder = piece.and_then(|piece| PieceFinder::new(piece, text));
        let mut elements = self.list.elements();
        // The end of the latest element, and the position of the next.
        let mut offset = 0;
        let mut position = 0;
        // How many elements are tested in a row after a leap. It grows while leaps are short.
        let mut stretch = 0;
        let mut until_leap = 0;
        loop {
            let next = match &finder {
                Some(finder) if until_leap == 0 => {
                    let next = finder.find(text, offset).and_then(|at| elements.leap_to(at));
                    let is_near = |next: &Element| next.position - position < SHORTEST_GOOD_LEAP;
                    stretch = if next.as_ref().is_some_and(is_near) { 2 * stretch + 1 } else { 0 };
                    until_leap = stretch / 2;
                    next
                }
                _ => {
                    until_leap = usize::saturating_sub(until_leap, 1);
                    elements.next()
                }
            };
            let Some(element) = next else { return Ok(()) };
            if element.position >= self.start && matches(element.text)? != self.scope.negate {
                (self.take)(element);
                if !self.scope.all {
                    return Ok(());
                }
            }
            offset = element.end;
            position = element.position + 1;
        }
    }
}
