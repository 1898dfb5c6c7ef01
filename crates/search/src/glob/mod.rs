//! Glob patterns, compiled to their cheapest form.
//!
//! A pattern's literal pieces must occur in the text, in order, and the outer ones at its ends.
//! When only `*` stands between them, that is the whole test. Otherwise it rejects most texts, and
//! the general matcher decides the rest.

mod general;
mod interpreter;
pub mod long;
#[cfg(any(test, feature = "testing"))]
pub mod naive;
mod outline;
mod parallel;
#[cfg(test)]
mod tests;

use super::characters::is_ascii;
use super::literal::Literal;
use super::needle::Needle;
use super::scan::Scan;
use super::silhouette::{self, Silhouette};
use super::text_list::Piece;
use super::values::{Unicode, Values};
use general::General;
pub use outline::Outline;
use smallvec::SmallVec;
use std::cell::OnceCell;

/// Reading all of a text up to this length costs next to nothing.
const LONG_TEXT: usize = 64;
const SAMPLED_KEYS: usize = 4;

pub struct Glob<'a> {
    outline: &'a Outline<'a>,
    prefix: Literal<'a>,
    inner: &'a [Needle<'a>],
    suffix: Literal<'a>,
    general: General,
    silhouette: OnceCell<Silhouette>,
}

impl<'a> Glob<'a> {
    /// Whether `pattern` can only match its own bytes, so that no glob is needed.
    #[inline(always)]
    pub fn is_verbatim(pattern: &[u8]) -> bool {
        !pattern.iter().any(|&byte| outline::NEEDS_READING[usize::from(byte)])
    }

    /// Compiles `pattern`, on the stack, for the length of `work`.
    #[inline(always)]
    pub fn with<U: Unicode, T>(pattern: &[u8], nocase: bool, work: impl FnOnce(&Glob) -> T) -> T {
        let mut outline = Outline::new(pattern, nocase);
        outline.read::<U>();
        let mut inner = SmallVec::<[Needle; 2]>::new();
        outline.inner().for_each(|piece| inner.push(Needle::new(piece, nocase)));
        work(&Glob {
            outline: &outline,
            prefix: Literal::new(outline.prefix(), nocase),
            inner: &inner,
            general: General::default(),
            silhouette: OnceCell::new(),
            suffix: Literal::new(outline.suffix(), nocase),
        })
    }

    /// The text that a pattern with no wildcard stands for, and whether only its own bytes match.
    pub fn whole_text(&self) -> Option<(&'a [u8], bool)> {
        self.outline
            .whole_text()
            .map(|text| (text, self.outline.is_sufficient && !self.outline.nocase))
    }

    pub fn is_anchored(&self) -> bool {
        !self.outline.pattern.starts_with(b"*")
    }

    pub fn pieces(&self) -> impl Iterator<Item = &'a [u8]> {
        let all = self.inner.iter().map(Needle::text).chain([self.prefix.text, self.suffix.text]);
        all.filter(|piece| !piece.is_empty())
    }

    pub fn longest_piece(&self) -> Option<Piece<'a>> {
        let longest = self.pieces().max_by_key(|piece| piece.len())?;
        Some(Piece::new(longest, self.outline.nocase))
    }

    #[inline]
    pub fn scan<V: Values>(&self, scan: &mut Scan<V>) -> Result<(), V::Error> {
        let prefix = self.prefix;
        let suffix = self.suffix;
        if self.outline.nocase && self.wants_silhouette::<V>(scan.keys) {
            let silhouette = *self.silhouette.get_or_init(|| self.make_silhouette::<V>());
            return scan.texts(
                #[inline(always)]
                move |text| silhouette.fits(text) && self.matches_out_of_line::<V>(text),
            );
        }
        if matches!(self.outline.pattern, [b'?' | b'[', ..]) {
            return scan.texts(
                #[inline(always)]
                |text| {
                    interpreter::head_fits::<V>(self.outline, text)
                        && self.matches_out_of_line::<V>(text)
                },
            );
        }
        if !self.outline.is_sufficient {
            let is_open = self.outline.nocase || (prefix.text.is_empty() && suffix.text.is_empty());
            let has_ends = move |text: &[u8]| is_open || (suffix.ends(text) && prefix.starts(text));
            return scan.texts(
                #[inline(always)]
                move |text| {
                    has_ends(text)
                        && self.general.ends_may_fit(text)
                        && self.matches_out_of_line::<V>(text)
                },
            );
        }
        if let (true, [], &[first, ref others @ ..], []) =
            (self.outline.nocase, prefix.text, self.inner, suffix.text)
        {
            return scan.texts(
                #[inline(always)]
                move |text| {
                    if !is_ascii(text) {
                        return self.matches_out_of_line::<V>(text);
                    }
                    first.end_in(text, 0).is_some_and(|from| occur_in_order(others, text, from))
                },
            );
        }
        if self.outline.nocase {
            return scan.texts(
                #[inline(always)]
                |text| self.matches::<V>(text),
            );
        }
        match (prefix.text, self.inner, suffix.text) {
            _ if !self.outline.has_wildcard => scan.equal_to::<false>(prefix.text),
            (head, [], []) if head.len() >= 8 => scan.texts(
                #[inline(always)]
                move |text| {
                    text.get(..head.len())
                        .is_some_and(|start| prefix.last_word_ends(start) && prefix.starts(start))
                },
            ),
            ([], [], tail) if tail.len() >= 8 => scan.texts(
                #[inline(always)]
                move |text| suffix.last_word_ends(text) && suffix.ends(text),
            ),
            (_, [], []) => scan.texts(
                #[inline(always)]
                move |text| prefix.starts(text),
            ),
            ([], [], _) => scan.texts(
                #[inline(always)]
                move |text| suffix.ends(text),
            ),
            ([], &[first, ref others @ ..], []) => scan.texts(
                #[inline(always)]
                move |text| {
                    first.end_in(text, 0).is_some_and(|from| occur_in_order(others, text, from))
                },
            ),
            _ => scan.texts(
                #[inline(always)]
                |text| self.has_pieces(text),
            ),
        }
    }

    /// Where case is ignored, the pieces serve only for ASCII. A few keys show whether a list is more than that.
    /// For a pattern that has pieces only at its ends, the silhouette is the quicker test in any list.
    fn wants_silhouette<V: Values>(&self, keys: &[V::Value]) -> bool {
        let pattern = self.outline.pattern;
        let has_only_ends = self.inner.is_empty() && self.pieces().any(|piece| piece.len() > 2);
        let samples = keys.iter().step_by(keys.len() / SAMPLED_KEYS + 1).filter_map(V::known_text);
        let mut texts = samples.chain([pattern]);
        silhouette::is_worth_making(pattern, keys.len())
            && (has_only_ends || texts.any(|text| !is_ascii(&text[..text.len().min(LONG_TEXT)])))
    }

    #[inline(never)]
    fn make_silhouette<U: Unicode>(&self) -> Silhouette {
        // An outline in which case counts has wide letters in its pieces.
        let mut outline = Outline::new(self.outline.pattern, false);
        outline.read::<U>();
        match outline.whole_text() {
            Some(text) => Silhouette::of_text::<U>(text),
            None => Silhouette::of_pieces::<U>(outline.prefix(), outline.inner(), outline.suffix()),
        }
    }

    #[inline(always)]
    pub fn matches<U: Unicode>(&self, text: &[u8]) -> bool {
        // Where the first few characters decide, the rest of a long text must not be read.
        if text.len() > LONG_TEXT && !interpreter::head_fits::<U>(self.outline, text) {
            return false;
        }
        if self.outline.nocase && !self.examines_only_ascii(text) {
            return self.general.matches::<U>(self.outline, text);
        }
        self.has_pieces(text)
            && (self.outline.is_sufficient || self.general.matches::<U>(self.outline, text))
    }

    #[inline(never)]
    pub(super) fn matches_out_of_line<U: Unicode>(&self, text: &[u8]) -> bool {
        self.matches::<U>(text)
    }

    /// The pieces fold ASCII only, but a wide character may fold to an ASCII letter too.
    #[inline(always)]
    fn examines_only_ascii(&self, text: &[u8]) -> bool {
        let prefix = self.prefix.text.len();
        let suffix = self.suffix.text.len();
        if !self.inner.is_empty() || text.len() <= LONG_TEXT {
            return is_ascii(text);
        }
        text[..prefix.min(text.len())].is_ascii()
            && text[text.len().saturating_sub(suffix)..].is_ascii()
    }

    #[inline(always)]
    fn has_pieces(&self, text: &[u8]) -> bool {
        if self.outline.is_sufficient && !self.outline.has_wildcard {
            return self.prefix.equals(text);
        }
        let prefix = self.prefix.text.len();
        let suffix = self.suffix.text.len();
        prefix + suffix <= text.len()
            && (prefix == 0 || self.prefix.starts(text))
            && (suffix == 0 || self.suffix.ends(text))
            && (self.inner.is_empty()
                || occur_in_order(self.inner, &text[..text.len() - suffix], prefix))
    }
}

#[inline(always)]
fn occur_in_order(needles: &[Needle], text: &[u8], mut from: usize) -> bool {
    for needle in needles {
        let Some(end) = needle.end_in(text, from) else { return false };
        from = end;
    }
    true
}
