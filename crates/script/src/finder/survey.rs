//! What a script seems to do with its variables, from the text alone. Each part is read when first needed.
//!
//! A hint and its idiom ask the same question here, so they cannot disagree on which edit is worth a form.

use super::declarations::Named;
use super::sweep;
use super::syntax::is_in_name;
use crate::rough::{self, Names, RoughWords};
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
    words: OnceCell<Vec<usize>>,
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
            words: OnceCell::new(),
            searched: OnceCell::new(),
            linked: OnceCell::new(),
            watched: OnceCell::new(),
            unset: OnceCell::new(),
        }
    }

    /// For a text whose [`Survey::words`] are known.
    pub fn with_words(text: &'a [u8], source: Source, words: Vec<usize>) -> Survey<'a> {
        Survey { words: words.into(), ..Survey::new(text, source) }
    }

    /// What is within reach after a word.
    pub fn after(&self, word: &Range<usize>) -> &'a [u8] {
        rough::after(self.text, word.end)
    }

    /// Where the words begin that may be those of hints.
    pub fn words(&self) -> &[usize] {
        self.words.get_or_init(|| {
            let mut words = Vec::with_capacity(32);
            let mut sweep = |part: Range<usize>| {
                sweep::hint_starts(&self.text[part.clone()], |at| words.push(part.start + at));
            };
            let mut start = 0;
            if self.source == Source::File {
                for definition in definitions(self.text) {
                    sweep(start..definition.start);
                    start = definition.end;
                }
            }
            sweep(start..self.text.len());
            words
        })
    }

    /// Whether this `in` or `ni` has an operand before it, and one after it that may be long.
    pub fn may_be_operator(&self, word: Range<usize>) -> bool {
        let before = &self.text[word.start.saturating_sub(rough::REACH)..word.start];
        let before = rough::without_last_gap(before);
        let name = before.iter().rev().take_while(|&&byte| is_in_name(byte)).count();
        let (rest, name) = before.split_at(before.len() - name);
        let is_prose = name.first().is_some_and(u8::is_ascii_alphabetic) && !rest.ends_with(b"$");
        !is_prose && rough::may_be_long(rough::without_gap(self.after(&word)))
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
        let mut names = Names::default();
        for &start in self.words() {
            let list = match &self.text[start..] {
                [b'i' | b'n', ..] if self.may_be_operator(start..start + 2) => {
                    RoughWords::of(rough::without_gap(rough::after(self.text, start + 2))).next()
                }
                rest if rest.starts_with(b"lsearch") => {
                    let words: Vec<_> = RoughWords::of(rough::after(self.text, start)).collect();
                    words.iter().rev().nth(1).copied()
                }
                _ => None,
            };
            names.add(list.and_then(rough::first_variable));
        }
        names
    }
}

/// Most of a file is procedures and methods, whose bodies are looked at when they are defined.
fn definitions(text: &[u8]) -> Vec<Range<usize>> {
    static DEFINERS: LazyLock<[Finder; 2]> =
        LazyLock::new(|| ["proc ", "method "].map(Finder::new));
    let mut starts: Vec<usize> = DEFINERS.iter().flat_map(|it| it.find_iter(text)).collect();
    starts.sort_unstable();
    let mut found: Vec<Range<usize>> = Vec::new();
    for start in starts {
        let mut before = text[..start].iter().rev().skip_while(|byte| matches!(byte, b' ' | b'\t'));
        let begins_line = before.next().is_none_or(|&byte| byte == b'\n');
        if begins_line && found.last().is_none_or(|last| last.end <= start) {
            // After a brace that is never closed, looking for the end of each later one would not be linear.
            let Some(end) = end_of_command(text, start) else { break };
            found.push(start..end);
        }
    }
    found
}

fn end_of_command(text: &[u8], mut at: usize) -> Option<usize> {
    loop {
        at += memchr::memchr3(b'{', b'\n', b';', &text[at..])?;
        if text[at] != b'{' {
            return Some(at);
        }
        at = sweep::closing_brace(text, at)?;
    }
}
