//! The test that a search applies to each key.

use super::characters::may_be_astral;
use super::glob::long::{self, LongGlob};
use super::regexp::{HostEngine, Program};
use super::scan::Scan;
use super::silhouette::{self, Silhouette};
use super::text_list::{Piece, TextScan};
use super::values::{Reading, TextReader, Values};
use super::{Glob, Target, order};

/// A matcher is chosen once a call, and each kind gets a loop of its own.
pub enum Matcher<'a, V: Values> {
    Equal(Target<'a>),
    Glob(&'a Glob<'a>),
    /// One that is not worth compiling, and whether case is ignored.
    LongGlob(&'a [u8], bool),
    /// A regular expression written as a glob, for texts in which both count characters alike.
    GlobOrHost(&'a Glob<'a>, &'a dyn HostEngine<V>),
    /// One of the globs above in the place of a regular expression, and whether case is ignored.
    ForRegexp(&'a Matcher<'a, V>, bool),
    Regexp(&'a Program, &'a dyn HostEngine<V>),
    /// A regular expression that we have not read.
    Host(&'a dyn HostEngine<V>),
    /// A test that only the host's values can answer.
    Foreign(&'a dyn ForeignMatcher<V>),
}

/// A matcher from outside this crate. It is called once for many keys, so it too has a loop of its own.
pub trait ForeignMatcher<V: Values> {
    fn scan(&self, scan: &mut Scan<V>, converter: &mut V::Converter<'_>) -> Result<(), V::Error>;
    /// As [`Matcher::may_convert`].
    fn may_convert(&self, keys: &[V::Value]) -> bool;
}

/// Something that is true of every matching key, by which an index can narrow a search.
pub enum Clue<'a> {
    /// It has these bytes.
    Text(&'a [u8]),
    /// It has these characters, but for case.
    CaselessText(&'a [u8]),
    Integer(i64),
    Real(f64),
    /// It contains each of these, but for case. An anchored pattern rejects most keys at a glance.
    Pieces {
        pieces: Vec<&'a [u8]>,
        is_anchored: bool,
    },
}

/// Scans by `is_equal`, which accepts no key that differs from `text` by more than case.
#[inline(never)]
fn scan_for_any_case<V: Values>(
    scan: &mut Scan<V>,
    text: &[u8],
    is_equal: impl Fn(&[u8]) -> bool,
) -> Result<(), V::Error> {
    if !silhouette::is_worth_making(text, scan.keys.len()) {
        return scan.texts(is_equal);
    }
    let silhouette = Silhouette::of_text::<V>(text);
    let is_equal: &dyn Fn(&[u8]) -> bool = &is_equal;
    scan.texts(
        #[inline(always)]
        move |key| silhouette.fits(key) && is_equal(key),
    )
}

impl<'a, V: Values> Matcher<'a, V> {
    #[inline(always)]
    pub fn scan(
        &self,
        scan: &mut Scan<V>,
        converter: &mut V::Converter<'_>,
    ) -> Result<(), V::Error> {
        match *self {
            Matcher::Equal(Target::Plain(text)) => scan.equal_to::<false>(text),
            // An equal length in bytes leaves no room for a wide character that folds to ASCII.
            Matcher::Equal(Target::Caseless(text))
                if long::is_worth_reading(text, scan.keys.len()) && text.is_ascii() =>
            {
                scan.equal_to::<true>(text)
            }
            Matcher::Equal(Target::Caseless(text)) => {
                scan_for_any_case(scan, text, |key| order::is_equal_but_for_case::<V>(key, text))
            }
            Matcher::Equal(Target::Dictionary(text)) => {
                scan_for_any_case(scan, text, |key| order::dictionary::<V>(key, text).is_eq())
            }
            Matcher::Equal(Target::Integer(number)) => {
                scan.equal_to_number(number, V::known_integer, |key| V::integer(converter, key))
            }
            Matcher::Equal(Target::Real(number)) => {
                scan.equal_to_number(number, V::known_real, |key| V::real(converter, key))
            }
            Matcher::Glob(glob) => glob.scan(scan),
            Matcher::LongGlob(pattern, nocase) => {
                let glob = LongGlob::new(pattern, nocase);
                scan.texts(|key| glob.matches::<V>(key))
            }
            Matcher::GlobOrHost(glob, engine) => {
                let mut reader = TextReader::<V>::new(scan.reading);
                scan.values::<true>(|key| {
                    let text = reader.text(key);
                    if may_be_astral(text) {
                        engine.matches(converter, key)
                    } else {
                        Ok(glob.matches::<V>(text))
                    }
                })
            }
            Matcher::ForRegexp(glob, nocase) => glob.scan_for_regexp(scan, converter, nocase),
            Matcher::Regexp(program, engine) => program.scan(scan, converter, engine),
            Matcher::Host(engine) => scan.values::<true>(|key| engine.matches(converter, key)),
            Matcher::Foreign(matcher) => matcher.scan(scan, converter),
        }
    }

    #[inline(never)]
    fn scan_for_regexp(
        &self,
        scan: &mut Scan<V>,
        converter: &mut V::Converter<'_>,
        nocase: bool,
    ) -> Result<(), V::Error> {
        scan.reading = Reading::ForRegexp { nocase };
        self.scan(scan, converter)
    }

    /// Searches a list that is still text.
    ///
    /// # Panics
    /// If the matcher compares numbers, or in dictionary order, or is foreign.
    #[inline(never)]
    pub fn scan_text(
        &self,
        scan: &mut TextScan,
        converter: &mut V::Converter<'_>,
    ) -> Result<(), V::Error> {
        match *self {
            Matcher::Equal(Target::Plain(text)) => scan.equal_to(text),
            Matcher::Equal(Target::Caseless(text)) => {
                scan.run(Some(Piece::Caseless(text)), |key| {
                    order::is_equal_but_for_case::<V>(key, text)
                });
            }
            Matcher::Equal(Target::Dictionary(_) | Target::Integer(_) | Target::Real(_))
            | Matcher::Foreign(_) => {
                unreachable!("a text is searched only for plain text")
            }
            Matcher::Glob(glob) => {
                scan.run(glob.longest_piece(), |key| glob.matches_out_of_line::<V>(key));
            }
            Matcher::LongGlob(pattern, nocase) => {
                let glob = LongGlob::new(pattern, nocase);
                scan.run(None, |key| glob.matches::<V>(key));
            }
            Matcher::GlobOrHost(glob, engine) => {
                // The host may take two spellings of a character for the same.
                let piece = glob.longest_piece().filter(|piece| piece.bytes().is_ascii());
                scan.try_run(piece, &mut |key| {
                    if may_be_astral(key) {
                        engine.matches_text(converter, key)
                    } else {
                        Ok(glob.matches_out_of_line::<V>(key))
                    }
                })?;
            }
            Matcher::ForRegexp(glob, _) => glob.scan_text(scan, converter)?,
            Matcher::Regexp(program, engine) => program.scan_text(scan, converter, engine)?,
            Matcher::Host(engine) => {
                scan.try_run(None, &mut |key| engine.matches_text(converter, key))?
            }
        }
        Ok(())
    }

    /// Whether matching may change the representation of any of `keys`, beyond giving it a text.
    #[inline]
    pub fn may_convert(&self, keys: &[V::Value]) -> bool {
        match self {
            Matcher::Glob(_)
            | Matcher::LongGlob(..)
            | Matcher::ForRegexp(Matcher::Glob(_) | Matcher::LongGlob(..), _)
            | Matcher::Equal(Target::Plain(_) | Target::Caseless(_) | Target::Dictionary(_)) => {
                false
            }
            Matcher::Equal(Target::Integer(_)) => {
                keys.iter().any(|key| V::known_integer(key).is_none())
            }
            Matcher::Equal(Target::Real(_)) => keys.iter().any(|key| V::known_real(key).is_none()),
            Matcher::Foreign(matcher) => matcher.may_convert(keys),
            Matcher::GlobOrHost(..)
            | Matcher::ForRegexp(..)
            | Matcher::Regexp(..)
            | Matcher::Host(_) => true,
        }
    }

    /// Whether each number that the search passes has to become a string, be it tried or not.
    #[inline(always)]
    pub fn makes_strings(&self) -> bool {
        matches!(self, Matcher::Regexp(..))
    }

    pub fn clue(&self) -> Option<Clue<'a>> {
        let (pieces, is_anchored) = match *self {
            Matcher::Equal(Target::Plain(text)) => return Some(Clue::Text(text)),
            Matcher::Equal(Target::Caseless(text)) => return Some(Clue::CaselessText(text)),
            Matcher::Equal(Target::Dictionary(_))
            | Matcher::LongGlob(..)
            | Matcher::Host(_)
            | Matcher::Foreign(_) => {
                return None;
            }
            Matcher::Equal(Target::Integer(number)) => return Some(Clue::Integer(number)),
            Matcher::Equal(Target::Real(number)) => return Some(Clue::Real(number)),
            Matcher::Glob(glob) | Matcher::GlobOrHost(glob, _) => match glob.whole_text() {
                Some((text, true)) => return Some(Clue::Text(text)),
                Some((text, false)) => return Some(Clue::CaselessText(text)),
                None => (glob.pieces().collect::<Vec<_>>(), glob.is_anchored()),
            },
            Matcher::ForRegexp(glob, _) => return glob.clue(),
            Matcher::Regexp(program, _) => (program.pieces().collect(), false),
        };
        (!pieces.is_empty()).then_some(Clue::Pieces { pieces, is_anchored })
    }
}
