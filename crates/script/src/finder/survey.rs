//! Which variables a script seems to search, or to keep as text, from the text alone. Each part is read when first needed.
//!
//! A hint and its idiom ask the same question here, so they cannot disagree on which edit is worth a form.

use super::{sweep, text_variables};
use crate::rough;
use foldhash::HashSet;
use memchr::memmem::Finder;
use std::cell::OnceCell;
use std::ops::Range;
use std::sync::LazyLock;

/// What a text is.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    /// The body of a procedure. The bodies in it are rewritten when they are defined.
    Procedure,
    /// The body of a method, whose object may give it variables that it does not declare.
    Method,
    /// The code of a file, outside the bodies that it defines.
    File,
    /// A file with the bodies in it, to be shown.
    Listing,
}

pub struct Survey<'a> {
    pub text: &'a [u8],
    pub source: Source,
    searched: OnceCell<HashSet<Vec<u8>>>,
    texts: OnceCell<HashSet<Vec<u8>>>,
}

impl<'a> Survey<'a> {
    pub fn new(text: &'a [u8], source: Source) -> Survey<'a> {
        Survey { text, source, searched: OnceCell::new(), texts: OnceCell::new() }
    }

    /// Where the words begin that may be those of hints.
    pub fn words(&self) -> Vec<usize> {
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
    }

    /// Whether the text searches the variable whose name `spelling` begins with.
    pub fn searches(&self, spelling: &[u8]) -> bool {
        self.searched.get_or_init(|| self.searched_variables()).contains(rough::name_in(spelling))
    }

    /// Whether the text grows this variable as text, or reads text into it.
    pub fn keeps_as_text(&self, name: &[u8]) -> bool {
        self.texts.get_or_init(|| text_variables::of(self.text)).contains(name)
    }

    fn searched_variables(&self) -> HashSet<Vec<u8>> {
        let lists =
            self.words().into_iter().filter_map(|start| rough::list_searched_at(self.text, start));
        lists.filter_map(rough::first_variable).map(<[u8]>::to_vec).collect()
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
