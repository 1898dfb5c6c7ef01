//! What a script seems to do with its variables, from the text alone. Each part is read when first needed.
//!
//! A hint and its idiom ask the same question here, so they cannot disagree on which edit is worth a form.

use super::declarations::Named;
use super::rough::{self, Names, RoughWords};
use memchr::memmem::Finder;
use std::cell::OnceCell;
use std::ops::Range;
use std::sync::LazyLock;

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
    linked: OnceCell<Named>,
    watched: OnceCell<Named>,
    unset: OnceCell<Named>,
}

impl<'a> Survey<'a> {
    pub fn new(text: &'a [u8], source: Source) -> Survey<'a> {
        Survey {
            text,
            source,
            searched: OnceCell::new(),
            linked: OnceCell::new(),
            watched: OnceCell::new(),
            unset: OnceCell::new(),
        }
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

    /// Whether the text may make this variable another frame's, or constant, or give it a trace.
    pub fn may_declare(&self, name: &[u8]) -> bool {
        self.linked.get_or_init(|| Named::linked(self.text)).may_include(name)
            || self.watched.get_or_init(|| Named::watched(self.text)).may_include(name)
    }

    pub fn may_unset(&self, name: &[u8]) -> bool {
        self.unset.get_or_init(|| Named::unset(self.text)).may_include(name)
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
