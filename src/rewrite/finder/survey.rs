//! What a script seems to do with its variables, from the text alone. Each part is read when first needed.
//!
//! A hint and its idiom ask the same question here, so they cannot disagree on which edit is worth a form.

use super::declarations::Named;
use super::rough::{self, Names, RoughWords};
use crate::names;
use memchr::memmem::Finder;
use std::cell::OnceCell;
use std::ops::Range;
use std::sync::LazyLock;

const MAX_CALLS_IN_TEST: usize = 8;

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
    tested: OnceCell<Names>,
    read: OnceCell<Names>,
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
            tested: OnceCell::new(),
            read: OnceCell::new(),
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

    /// The same, or whether other code can see that variable, or is asked about its value.
    pub fn may_be_searched(&self, spelling: &[u8]) -> bool {
        let word = RoughWords::of(rough::without_gap(spelling)).next().unwrap_or_default();
        let name = rough::name_in(word);
        let array = word.split(|&byte| byte == b'(').next().unwrap_or(word);
        // A method's local variable is of no use unless the method reads it.
        let may_be_objects = || {
            self.source == Source::Method
                && !self.read.get_or_init(|| self.read_variables()).has(name)
        };
        names::tail(array).len() < array.len()
            || self.searches(word)
            || self.linked().names.has(name)
            || self.tested.get_or_init(|| self.tested_variables()).has(name)
            || may_be_objects()
    }

    /// Whether the text may make this variable another frame's, or constant, or give it a trace.
    pub fn may_declare(&self, name: &[u8]) -> bool {
        self.linked().may_include(name)
            || self.watched.get_or_init(|| Named::watched(self.text)).may_include(name)
    }

    pub fn may_unset(&self, name: &[u8]) -> bool {
        self.unset.get_or_init(|| Named::unset(self.text)).may_include(name)
    }

    fn linked(&self) -> &Named {
        self.linked.get_or_init(|| Named::linked(self.text))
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

    /// Those that the first line of a test gives to a command of the program's own.
    fn tested_variables(&self) -> Names {
        static IF: LazyLock<Finder> = LazyLock::new(|| Finder::new("if {"));
        let mut names = Names::default();
        for word in self.occurrences(&IF) {
            let test = self.after(&word);
            let test = &test[..memchr::memchr2(b'\n', b'}', test).unwrap_or(test.len())];
            for bracket in memchr::memchr_iter(b'[', test).take(MAX_CALLS_IN_TEST) {
                let mut words = RoughWords::of(&test[bracket + 1..]);
                if words.next().is_some_and(|command| !rough::is_common_builtin(command)) {
                    names.add(words.filter(|word| word.starts_with(b"$")).map(rough::name_in));
                }
            }
        }
        names
    }

    fn read_variables(&self) -> Names {
        let mut names = Names::default();
        names.add(
            memchr::memchr_iter(b'$', self.text)
                .map(|at| rough::name_in(rough::after(self.text, at))),
        );
        names
    }

    fn occurrences(&self, finder: &'static Finder) -> impl Iterator<Item = Range<usize>> + use<'a> {
        finder.find_iter(self.text).map(|start| start..start + finder.needle().len())
    }
}
