//! One pattern: which engine runs it, and when compiling ours has paid for itself.

use super::alphabet::{Alphabet, Ascii};
use super::automaton::Automaton;
use super::tree::Tree;
use super::{Classes, parser};
use crate::needle::Needle;
use crate::scan::{Scan, Scope};
use crate::text_list::{Piece, TextScan};
use crate::values::{Reading, TextReader, Unicode, Values};
use smallvec::SmallVec;
use std::cell::RefCell;

/// Compiling costs as much as a hundred of the host's quickest matches, and more for a long pattern.
/// It waits until this many have been asked for, plus one for every two bytes of pattern.
const MATCHES_PER_COMPILE: usize = 256;
/// What the filter gains by rejecting an element, in units of what it costs to try one.
const REJECTION_GAIN: isize = 8;
const MAX_PIECES: usize = 3;
/// The host stops reading where an anchored pattern fails. Of a text longer than this, so must we.
const LONG_TEXT: usize = 256;
const HEAD_BYTES: usize = 128;

/// How a pattern is run, once it has been searched for often enough.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Path {
    Rust,
    /// Our engine rejects what it can, and the host confirms the rest.
    Filtered,
    Host,
}

/// The host's own engine, set to the pattern being searched for.
pub trait HostEngine<V: Values>: Classes {
    /// Matches as the built-in does, which may change the value's representation.
    fn matches(&self, converter: &mut V::Converter<'_>, value: &V::Value)
    -> Result<bool, V::Error>;
    /// Matches in place of our engine, which is not built yet and would leave the value as it is.
    fn matches_intact(
        &self,
        converter: &mut V::Converter<'_>,
        value: &V::Value,
    ) -> Result<bool, V::Error>;
    /// Matches an element that is not a value yet.
    fn matches_text(&self, converter: &mut V::Converter<'_>, text: &[u8])
    -> Result<bool, V::Error>;
}

pub struct Program {
    tree: Option<Tree>,
    pieces: Vec<Vec<u8>>,
    price: usize,
    automata: RefCell<Automata>,
}

#[derive(Default)]
struct Automata {
    ascii: LazyAutomaton,
    wide: LazyAutomaton,
    head: LazyAutomaton,
    alphabet: Option<Box<Alphabet>>,
    /// How many elements our automata have examined.
    runs: u64,
    /// What filtering has saved the host. It is given up while that is well below nothing.
    filter_gain: isize,
}

#[derive(Default)]
struct LazyAutomaton {
    automaton: Option<Box<Automaton>>,
    /// Matches asked for since it was last built.
    demand: usize,
    is_unavailable: bool,
}

impl LazyAutomaton {
    /// Counts one more match that it could not make, and says whether building is now due. A long
    /// text counts as several, since the host has to convert all of it.
    fn is_due(&mut self, text: &[u8], price: usize) -> bool {
        self.demand += 1 + text.len() / LONG_TEXT;
        self.demand > price && !self.is_unavailable
    }

    #[cold]
    fn adopt(&mut self, automaton: Option<Box<Automaton>>) {
        self.automaton = automaton;
        self.is_unavailable = self.automaton.is_none();
        self.demand = 0;
    }
}

impl Automata {
    /// `None` if the host has to do it.
    #[inline(always)]
    fn matches<U: Unicode>(
        &mut self,
        text: &[u8],
        tree: &Tree,
        price: usize,
        classes: &dyn Classes,
    ) -> Option<bool> {
        let found = if text.is_ascii() {
            if self.ascii.automaton.is_none() && self.ascii.is_due(text, price) {
                self.ascii.adopt(Automaton::new(tree, &Ascii { tree, classes }));
            }
            self.ascii.automaton.as_mut()?.matches(text)
        } else {
            self.matches_wide::<U>(text, tree, price, classes)?
        };
        self.runs += 1;
        Some(found)
    }

    /// Whether the beginning of a long text rules it out.
    #[inline(never)]
    fn rejects_head(
        &mut self,
        text: &[u8],
        tree: &Tree,
        price: usize,
        classes: &dyn Classes,
    ) -> bool {
        if self.head.automaton.is_none() && self.head.is_due(text, price) {
            self.head.adopt(Automaton::for_heads(tree, &Ascii { tree, classes }));
        }
        let Some(automaton) = &mut self.head.automaton else { return false };
        let mut head = &text[..HEAD_BYTES];
        if !head.is_ascii() {
            head = &head[..head.iter().take_while(|byte| byte.is_ascii()).count()];
        }
        self.runs += 1;
        !automaton.matches(head)
    }

    #[inline(never)]
    fn matches_wide<U: Unicode>(
        &mut self,
        text: &[u8],
        tree: &Tree,
        price: usize,
        classes: &dyn Classes,
    ) -> Option<bool> {
        let is_too_soon = self.alphabet.is_none() && !self.wide.is_due(text, price);
        if is_too_soon || self.wide.is_unavailable {
            return None;
        }
        let alphabet = self.alphabet.get_or_insert_with(|| Alphabet::new(tree, classes));
        if let (Some(spelled), Some(automaton)) =
            (alphabet.spell::<U>(text, tree, classes), &mut self.wide.automaton)
        {
            return Some(automaton.matches(spelled));
        }
        if self.wide.is_due(text, price) && !alphabet.is_sealed() {
            self.wide.adopt(Automaton::new(tree, &**alphabet));
            alphabet.seal();
        }
        None
    }
}

impl Program {
    /// `pattern` is one that the host accepts.
    pub fn new<U: Unicode>(pattern: &[u8], nocase: bool) -> Program {
        let tree = parser::parse::<U>(pattern, nocase);
        let mut pieces = tree.as_ref().map(Tree::pieces).unwrap_or_default();
        pieces.truncate(MAX_PIECES);
        Program {
            tree,
            pieces,
            price: MATCHES_PER_COMPILE + pattern.len() / 2,
            automata: RefCell::default(),
        }
    }

    pub fn path(&self) -> Path {
        match &self.tree {
            Some(_) if self.automata.borrow().ascii.is_unavailable => Path::Host,
            Some(tree) if tree.is_exact => Path::Rust,
            Some(_) => Path::Filtered,
            None => Path::Host,
        }
    }

    /// Whether the host is unlikely to be needed.
    pub fn runs_alone(&self) -> bool {
        self.path() == Path::Rust && self.automata.borrow().ascii.automaton.is_some()
    }

    /// How many elements our automata have examined since this was last asked.
    pub fn take_runs(&self) -> u64 {
        std::mem::take(&mut self.automata.borrow_mut().runs)
    }

    pub fn pieces(&self) -> impl Iterator<Item = &[u8]> {
        self.pieces.iter().map(Vec::as_slice)
    }

    /// What our automata alone say of `text`, building them as soon as they are asked for.
    #[cfg(any(test, feature = "testing"))]
    pub fn matches_now<U: Unicode>(&self, text: &[u8], classes: &dyn Classes) -> Option<bool> {
        let attempt =
            |_| self.automata.borrow_mut().matches::<U>(text, self.tree.as_ref()?, 0, classes);
        (0..2).find_map(attempt)
    }

    pub fn scan<V: Values>(
        &self,
        scan: &mut Scan<V>,
        converter: &mut V::Converter<'_>,
        host: &dyn HostEngine<V>,
    ) -> Result<(), V::Error> {
        let Some(tree) = &self.tree else {
            return scan.values::<true>(|key| host.matches(converter, key));
        };
        let mut reader = TextReader::<V>::new(Reading::ForRegexp { nocase: tree.nocase });
        self.with_pass(tree, scan.keys.len(), scan.scope, |mut pass| {
            scan.values::<true>(|key| {
                V::make_string(converter, key);
                match pass.judge::<V>(reader.text(key), host) {
                    Verdict::Known(found) => Ok(found),
                    Verdict::ForHost => host.matches(converter, key),
                    Verdict::ForHostMeanwhile => host.matches_intact(converter, key),
                }
            })
        })
    }

    pub fn scan_text<V: Values>(
        &self,
        scan: &mut TextScan,
        converter: &mut V::Converter<'_>,
        host: &dyn HostEngine<V>,
    ) -> Result<(), V::Error> {
        let Some(tree) = &self.tree else {
            return scan.try_run(None, &mut |text| host.matches_text(converter, text));
        };
        let piece = self.pieces().next().map(|piece| Piece::new(piece, tree.nocase));
        self.with_pass(tree, scan.list.rough_length(), scan.scope, |mut pass| {
            scan.try_run(piece, &mut |text| match pass.judge::<V>(text, host) {
                Verdict::Known(found) => Ok(found),
                Verdict::ForHost | Verdict::ForHostMeanwhile => host.matches_text(converter, text),
            })
        })
    }

    /// Gives `work` a pass over so many keys. `tree` is the program's own.
    #[inline(always)]
    fn with_pass<T>(
        &self,
        tree: &Tree,
        keys: usize,
        scope: Scope,
        work: impl FnOnce(Pass) -> T,
    ) -> T {
        let mut needles = SmallVec::<[_; MAX_PIECES]>::new();
        for piece in self.pieces() {
            needles.push(Needle::new(piece, tree.nocase));
        }
        let automata = &mut *self.automata.borrow_mut();
        if keys > self.price {
            automata.filter_gain = 0;
            if scope.all {
                for automaton in [&mut automata.ascii, &mut automata.wide, &mut automata.head] {
                    automaton.demand = self.price;
                }
            }
        }
        let outcome = work(Pass { tree, price: self.price, needles: &needles, automata });
        if let Some(alphabet) = &mut automata.alphabet {
            alphabet.shrink();
        }
        outcome
    }
}

/// What our own means say of a text.
enum Verdict {
    Known(bool),
    ForHost,
    /// An automaton will know, once it has been built.
    ForHostMeanwhile,
}

/// A program while it goes over one list.
struct Pass<'a> {
    tree: &'a Tree,
    price: usize,
    needles: &'a [Needle<'a>],
    automata: &'a mut Automata,
}

impl Pass<'_> {
    #[inline(always)]
    fn judge<U: Unicode>(&mut self, text: &[u8], classes: &dyn Classes) -> Verdict {
        let Pass { tree, price, .. } = *self;
        let automata = &mut *self.automata;
        if text.len() > LONG_TEXT && automata.rejects_head(text, tree, price, classes) {
            return Verdict::Known(false);
        }
        for needle in self.needles {
            if needle.end_in(text, 0).is_none() {
                return Verdict::Known(false);
            }
        }
        if automata.filter_gain < -16 * REJECTION_GAIN {
            return Verdict::ForHost;
        }
        match automata.matches::<U>(text, tree, price, classes) {
            Some(found) if tree.is_exact => Verdict::Known(found),
            Some(may_match) => {
                automata.filter_gain += if may_match { -1 } else { REJECTION_GAIN };
                if may_match { Verdict::ForHost } else { Verdict::Known(false) }
            }
            None if tree.is_exact && !automata.ascii.is_unavailable => Verdict::ForHostMeanwhile,
            None => Verdict::ForHost,
        }
    }
}
