//! Reading a script without parsing it. What this finds are guesses, from code, data and comments alike.

use crate::finder::syntax::{is_in_name, is_space};
use crate::names;
use foldhash::HashSet;
use std::hash::BuildHasher;

/// The words that belong to a command are looked for within so many bytes of its name.
pub const REACH: usize = 1000;

/// Names of variables, without their namespaces and indices. Only their hashes are kept, since a name
/// that is wrongly taken to be here does no harm.
#[derive(Default)]
pub struct Names(HashSet<u64>);

impl Names {
    pub fn has(&self, name: &[u8]) -> bool {
        self.0.contains(&self.0.hasher().hash_one(name))
    }

    pub fn add<'a>(&mut self, names: impl IntoIterator<Item = &'a [u8]>) {
        for name in names {
            self.0.insert(self.0.hasher().hash_one(name));
        }
    }
}

/// What is within reach after `start`.
pub fn after(text: &[u8], start: usize) -> &[u8] {
    &text[start..text.len().min(start + REACH)]
}

fn is_gap(byte: &&u8) -> bool {
    is_space(**byte) || **byte == b'\\'
}

pub fn without_gap(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(is_gap).count()..]
}

pub fn without_last_gap(text: &[u8]) -> &[u8] {
    &text[..text.len() - text.iter().rev().take_while(is_gap).count()]
}

/// The variable's name that comes next, up to any index.
pub fn full_name_in(text: &[u8]) -> &[u8] {
    let is_mark = |byte: &u8| is_space(*byte) || b"\\${\"(".contains(byte);
    let text = &text[text.iter().take_while(|byte| is_mark(byte)).count()..];
    &text[..text.iter().take_while(|&&byte| is_in_name(byte)).count()]
}

/// The same without its namespace.
pub fn name_in(text: &[u8]) -> &[u8] {
    names::tail(full_name_in(text))
}

/// The first variable that `text` reads.
pub fn first_variable(text: &[u8]) -> Option<&[u8]> {
    Some(name_in(&text[memchr::memchr(b'$', text)?..]))
}

/// Whether a text begins with an operand whose elements are not written out.
pub fn may_be_long(operand: &[u8]) -> bool {
    let up_to = |end: u8| operand[1..].split(move |&byte| byte == end).next().unwrap_or_default();
    match operand {
        [b'[', call @ ..] => !call.starts_with(b"list ") || up_to(b']').contains(&b'*'),
        [b'"', ..] => up_to(b'"').iter().any(|byte| b"$[".contains(byte)),
        [first, ..] => matches!(first, b'$' | b'('),
        [] => false,
    }
}

/// The rest of a command, as far as it is on this line or on continued ones.
pub struct RoughWords<'a> {
    rest: &'a [u8],
    /// Whether a word has gone on past the line.
    pub is_cut_off: bool,
}

impl<'a> RoughWords<'a> {
    pub fn of(text: &'a [u8]) -> RoughWords<'a> {
        RoughWords { rest: text, is_cut_off: false }
    }

    /// The text that has not been read.
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    fn skip_gap(&mut self) {
        while let [b' ' | b'\t' | b'\r', rest @ ..]
        | [b'\\', b'\n', rest @ ..]
        | [b'\\', b'\r', b'\n', rest @ ..] = self.rest
        {
            self.rest = rest;
        }
    }
}

impl<'a> Iterator for RoughWords<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        self.skip_gap();
        let mut depth = 0usize;
        let mut is_quoted = false;
        let mut end = 0;
        while let Some(&byte) = self.rest.get(end) {
            let is_inside = depth > 0 || is_quoted;
            match byte {
                b'\n' => break,
                b'\\' if !is_inside && self.rest.get(end + 1) == Some(&b'\n') => break,
                b' ' | b'\t' | b'\r' | b';' | b']' | b'}' if !is_inside => break,
                b'\\' => end += 1,
                b'"' if depth == 0 => is_quoted = !is_quoted,
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            end += 1;
        }
        self.is_cut_off |= depth > 0 || is_quoted;
        let word = self.rest.split_off(..end.min(self.rest.len()))?;
        (!word.is_empty()).then_some(word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> (Vec<&str>, bool) {
        let mut words = RoughWords::of(text.as_bytes());
        let all = words.by_ref().map(|word| str::from_utf8(word).unwrap()).collect();
        (all, words.is_cut_off)
    }

    #[test]
    fn a_command_ends_at_its_line_its_semicolon_or_what_encloses_it() {
        for end in ["\nnext", "; next", "] next", "} next", ""] {
            let text = format!(" a [b; c] \\\n \"d ]\" {{e f}}{end}");
            assert_eq!(words(&text), (vec!["a", "[b; c]", "\"d ]\"", "{e f}"], false));
        }
    }

    #[test]
    fn a_word_of_several_lines_is_cut_off() {
        assert_eq!(words("a {b\nc} d"), (vec!["a", "{b"], true));
    }
}
