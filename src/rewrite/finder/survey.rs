//! What a script seems to do with its variables, from the text alone. Each part is read when first needed.
//!
//! A hint and its idiom ask the same question here, so they cannot disagree on which edit is worth a form.

use super::rough::{self, RoughWords};
use foldhash::HashSet;
use memchr::memmem::Finder;
use std::cell::OnceCell;
use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::LazyLock;

/// Names of variables, without their namespaces and indices. Only their hashes are kept, since a name
/// that is wrongly taken to be here does no harm.
#[derive(Default)]
struct Names(HashSet<u64>);

impl Names {
    fn has(&self, name: &[u8]) -> bool {
        self.0.contains(&self.0.hasher().hash_one(name))
    }

    fn add<'a>(&mut self, names: impl IntoIterator<Item = &'a [u8]>) {
        for name in names {
            self.0.insert(self.0.hasher().hash_one(name));
        }
    }
}

/// What a text is.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    /// The body of a procedure. The bodies in it are rewritten when they are defined.
    Procedure,
    /// The same for a method, whose object may give it variables that it does not declare.
    Method,
    /// The same for a file.
    File,
    /// A file with the bodies in it, to be shown.
    Listing,
}

pub struct Survey<'a> {
    pub text: &'a [u8],
    pub source: Source,
    searched: OnceCell<Names>,
}

impl<'a> Survey<'a> {
    pub fn new(text: &'a [u8], source: Source) -> Survey<'a> {
        Survey { text, source, searched: OnceCell::new() }
    }

    /// What is within reach after a word.
    pub fn after(&self, word: &Range<usize>) -> &'a [u8] {
        rough::after(self.text, word.end)
    }

    /// Whether this `in` or `ni` has an operand after it that may be long.
    pub fn may_be_operator(&self, word: Range<usize>) -> bool {
        word.start > 0
            && !self.text[word.start - 1].is_ascii_alphabetic()
            && matches!(rough::without_gap(self.after(&word)), [b'$' | b'[' | b'"' | b'(', ..])
    }

    /// Whether the text searches the variable whose name `spelling` begins with.
    pub fn searches(&self, spelling: &[u8]) -> bool {
        self.searched.get_or_init(|| self.searched_variables()).has(rough::name_in(spelling))
    }

    fn searched_variables(&self) -> Names {
        static OPERATORS: LazyLock<[Finder; 2]> = LazyLock::new(|| ["in", "ni"].map(Finder::new));
        static LSEARCH: LazyLock<Finder> = LazyLock::new(|| Finder::new("lsearch"));
        let mut names = Names::default();
        for word in OPERATORS.iter().flat_map(|finder| self.occurrences(finder)) {
            if self.may_be_operator(word.clone()) {
                let operand = RoughWords::of(rough::without_gap(self.after(&word))).next();
                names.add(operand.and_then(rough::first_variable));
            }
        }
        for word in self.occurrences(&LSEARCH) {
            let words: Vec<_> = RoughWords::of(self.after(&word)).collect();
            if let [.., list, _] = words[..] {
                names.add(rough::first_variable(list));
            }
        }
        names
    }

    fn occurrences(&self, finder: &'static Finder) -> impl Iterator<Item = Range<usize>> + use<'a> {
        finder.find_iter(self.text).map(|start| start..start + finder.needle().len())
    }
}
