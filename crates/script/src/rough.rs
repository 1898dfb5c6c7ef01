//! The one reader of scripts that does not parse them. What it finds are guesses, from code, data and comments
//! alike. They choose where to look, and no form's exactness rests on them.

use crate::finder::sweep::closing_brace;
use crate::finder::syntax::{is_in_name, is_space};
use crate::names;
use memchr::memmem;
use std::ops::Range;

/// The words that belong to a command are looked for within so many bytes of its name.
pub const REACH: usize = 1000;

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

fn without_last_gap(text: &[u8]) -> &[u8] {
    &text[..text.len() - text.iter().rev().take_while(is_gap).count()]
}

/// The variable's name that comes next, without its namespace and its index.
pub fn name_in(text: &[u8]) -> &[u8] {
    let is_mark = |byte: &u8| is_space(*byte) || b"\\${\"(".contains(byte);
    let text = &text[text.iter().take_while(|byte| is_mark(byte)).count()..];
    names::tail(&text[..text.iter().take_while(|&&byte| is_in_name(byte)).count()])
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

/// Whether the `in` or `ni` at `start` has an operand before it, and one after it that may be long.
pub fn may_be_operator(text: &[u8], start: usize) -> bool {
    let before = without_last_gap(&text[start.saturating_sub(REACH)..start]);
    let name = before.iter().rev().take_while(|&&byte| is_in_name(byte)).count();
    let (rest, name) = before.split_at(before.len() - name);
    let is_prose = name.first().is_some_and(u8::is_ascii_alphabetic) && !rest.ends_with(b"$");
    !is_prose && may_be_long(without_gap(after(text, start + 2)))
}

/// The word for the list, if `in`, `ni` or `lsearch` begins at `start`.
pub fn list_searched_at(text: &[u8], start: usize) -> Option<&[u8]> {
    match &text[start..] {
        [b'i' | b'n', ..] if may_be_operator(text, start) => {
            RoughWords::of(without_gap(after(text, start + 2))).next()
        }
        rest if rest.starts_with(b"lsearch") => {
            let words: Vec<_> = RoughWords::of(after(text, start)).collect();
            words.iter().rev().nth(1).copied()
        }
        _ => None,
    }
}

/// Where `word` is, other than as a part of a longer name.
pub fn occurrences<'a>(text: &'a [u8], word: &'a [u8]) -> impl Iterator<Item = usize> {
    let is_in_longer = |byte: Option<&u8>| byte.is_some_and(|&it| is_in_name(it) && it != b':');
    memmem::find_iter(text, word).filter(move |&start| {
        !is_in_longer(text[..start].last()) && !is_in_longer(text.get(start + word.len()))
    })
}

/// The words of each command with this name, from the name on.
pub fn calls<'a>(text: &'a [u8], name: &'a [u8]) -> impl Iterator<Item = RoughWords<'a>> {
    occurrences(text, name).map(|start| RoughWords::of(after(text, start)))
}

pub fn line_around(text: &[u8], at: usize) -> Range<usize> {
    let start = memchr::memrchr(b'\n', &text[..at]).map_or(0, |end| end + 1);
    start..memchr::memchr(b'\n', &text[at..]).map_or(text.len(), |length| at + length)
}

/// What is between the nearest braces around `at`.
pub fn braces_around(text: &[u8], at: usize) -> Option<Range<usize>> {
    let mut depth = 1;
    let open = text[..at].iter().rposition(|&byte| {
        depth += i32::from(byte == b'}') - i32::from(byte == b'{');
        depth == 0
    })?;
    Some(open + 1..closing_brace(text, open)?)
}

/// The rest of a command, as far as it is on this line or on continued ones.
pub struct RoughWords<'a> {
    rest: &'a [u8],
}

impl<'a> RoughWords<'a> {
    pub fn of(text: &'a [u8]) -> RoughWords<'a> {
        RoughWords { rest: text }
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
        let word = self.rest.split_off(..end.min(self.rest.len()))?;
        (!word.is_empty()).then_some(word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Vec<&str> {
        RoughWords::of(text.as_bytes()).map(|word| str::from_utf8(word).unwrap()).collect()
    }

    #[test]
    fn a_command_ends_at_its_line_its_semicolon_or_what_encloses_it() {
        for end in ["\nnext", "; next", "] next", "} next", ""] {
            let text = format!(" a [b; c] \\\n \"d ]\" {{e f}}{end}");
            assert_eq!(words(&text), ["a", "[b; c]", "\"d ]\"", "{e f}"]);
        }
    }

    #[test]
    fn a_word_of_several_lines_is_cut_off() {
        assert_eq!(words("a {b\nc} d"), ["a", "{b"]);
    }
}
