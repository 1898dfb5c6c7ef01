//! Searches that try so few keys that setting up a matcher would not pay.

use super::Target;
use super::glob::long::LongGlob;
use super::literal::Literal;
use super::order;
use super::regexp::{GlobEquivalence, GlobText, as_glob};
use super::scan::Scope;
use super::values::Values;

/// Reading a longer regular expression is not worth a glance.
const MAX_REGEXP_BYTES: usize = 14;
/// Of a list that is too long to be tried whole, so many keys are tried for the first that does not match.
const KEYS_FOR_A_MISS: usize = 2;
/// And up to so many for the first that does, where a try is cheap.
const KEYS_FOR_A_HIT: usize = 4;

/// Where the first match is, as far as a quick look can tell.
#[derive(Clone, Copy, PartialEq)]
pub enum LookUp {
    At(usize),
    Absent,
    /// It takes a full search to tell.
    Unknown,
}

impl From<Option<usize>> for LookUp {
    #[inline(always)]
    fn from(position: Option<usize>) -> LookUp {
        position.map_or(LookUp::Absent, LookUp::At)
    }
}

/// The first of `keys` to have this text. Where there are many, the scan that prefetches is faster.
#[inline(always)]
pub fn position_of<V: Values>(keys: &[V::Value], text: &[u8]) -> Option<usize> {
    let literal = Literal::new(text, false);
    for (position, key) in keys.iter().enumerate() {
        if V::may_have_length(key, text.len()) && literal.equals(V::text(key)) {
            return Some(position);
        }
    }
    None
}

/// What a key is tested for, with nothing prepared.
#[derive(Clone, Copy)]
pub enum Probe<'a> {
    Equal(Target<'a>),
    /// A pattern, and whether case is ignored.
    Glob(&'a [u8], bool),
}

/// What trying the first few keys has shown.
#[derive(Clone, Copy, Default)]
pub struct Glance {
    /// A bit for each key that the search wants, from the `first` on. That is 0 in a search for all.
    pub wanted: u64,
    pub first: usize,
    pub tried: usize,
}

impl Probe<'_> {
    /// Up to so many keys are tried sooner than a matcher is set up.
    #[inline(always)]
    fn most_keys(self) -> usize {
        match self {
            Probe::Equal(Target::Dictionary(_)) => 10,
            Probe::Equal(_) => 127,
            // After a leading `*` the compiled form's search soon wins.
            Probe::Glob([b'*', _, ..], _) => 3,
            // Compiling reads all of a pattern, while most keys differ at their start.
            Probe::Glob(pattern, _) => 16 + pattern.len().min(128) / 4,
        }
    }

    /// How many of so many keys are worth trying. Of a long list that is a few, for an answer that comes early.
    #[inline(always)]
    pub fn keys_to_try(self, keys: usize, scope: Scope) -> usize {
        let most = self.most_keys();
        match scope {
            Scope { all: true, .. } if keys > most.min(u64::BITS as usize) => 0,
            _ if keys <= most => keys,
            Scope { negate: true, .. } => KEYS_FOR_A_MISS,
            Scope { .. } => (most / 16).min(KEYS_FOR_A_HIT),
        }
    }

    /// The first of so many `rows` that matches, or with `negate` that does not. `key` may give up on a row.
    #[inline(always)]
    pub fn first_wanted<'k, V: Values<Value: 'k>>(
        self,
        rows: usize,
        key: impl Fn(usize) -> Option<&'k V::Value>,
        negate: bool,
    ) -> LookUp {
        let scope = Scope { all: false, negate };
        let count = self.keys_to_try(rows, scope);
        match self.glance::<V>(count, key, scope) {
            Glance { wanted: 1.., first, .. } => LookUp::At(first),
            Glance { tried, .. } if tried == rows => LookUp::Absent,
            Glance { .. } => LookUp::Unknown,
        }
    }

    /// Tries `count` keys, as [`Probe::keys_to_try`] gives it.
    /// It ends at one that `key` does not give, or that is no number yet.
    #[inline(always)]
    pub fn glance<'k, V: Values<Value: 'k>>(
        self,
        count: usize,
        key: impl Fn(usize) -> Option<&'k V::Value>,
        scope: Scope,
    ) -> Glance {
        match self {
            Probe::Equal(Target::Plain(sought)) => {
                let literal = Literal::new(sought, false);
                try_each(
                    count,
                    scope,
                    #[inline(always)]
                    |row| Some(literal.equals(V::text(key(row)?))),
                )
            }
            Probe::Equal(Target::Caseless(sought)) => try_each(
                count,
                scope,
                #[inline(always)]
                |row| Some(order::is_equal_but_for_case::<V>(V::text(key(row)?), sought)),
            ),
            Probe::Equal(Target::Dictionary(sought)) => try_each(
                count,
                scope,
                #[inline(always)]
                |row| Some(order::dictionary_of_unrelated::<V>(V::text(key(row)?), sought).is_eq()),
            ),
            Probe::Equal(Target::Integer(number)) => try_each(
                count,
                scope,
                #[inline(always)]
                |row| Some(V::known_integer(key(row)?)? == number),
            ),
            Probe::Equal(Target::Real(number)) => try_each(
                count,
                scope,
                #[inline(always)]
                |row| Some(V::known_real(key(row)?)? == number),
            ),
            Probe::Glob(pattern, nocase) => {
                let glob = LongGlob::new(pattern, nocase);
                try_each(
                    count,
                    scope,
                    #[inline(always)]
                    |row| Some(glob.matches::<V>(V::text(key(row)?))),
                )
            }
        }
    }
}

#[inline(always)]
fn try_each(count: usize, scope: Scope, matches: impl Fn(usize) -> Option<bool>) -> Glance {
    let mut wanted = 0;
    for row in 0..count {
        let Some(is_match) = matches(row) else { return Glance { wanted, first: 0, tried: row } };
        if is_match != scope.negate {
            if !scope.all {
                return Glance { wanted: 1, first: row, tried: row + 1 };
            }
            wanted |= 1 << row;
        }
    }
    Glance { wanted, first: 0, tried: count }
}

/// The first of a few `keys` to match a short regular expression that is only an anchored piece of ASCII.
#[inline(never)]
pub fn first_regexp_match<V: Values>(keys: &[V::Value], pattern: &[u8]) -> LookUp {
    if !pattern.starts_with(b"^") || pattern.len() > MAX_REGEXP_BYTES || !pattern.is_ascii() {
        return LookUp::Unknown;
    }
    let mut glob = GlobText::new();
    if as_glob(pattern, &mut glob) != Some(GlobEquivalence::Exact) {
        return LookUp::Unknown;
    }
    let probe = match super::Glob::is_verbatim(&glob) {
        true => Probe::Equal(Target::Plain(&glob)),
        false => Probe::Glob(&glob, false),
    };
    // The host matches some values without giving them a text.
    let with_text = |row| keys.get(row).filter(|key| V::known_text(key).is_some());
    probe.first_wanted::<V>(keys.len(), with_text, false)
}
