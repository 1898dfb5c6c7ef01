//! Finding in a file how a body's lines were continued.
//!
//! Tcl has made each continued line a space before `proc` sees the body, but `info frame` still counts it.

use memchr::memmem::{self, Finder};
use std::ops::Range;
use std::sync::LazyLock;

/// Setting up the search for a longer text would take longer than the search.
const SOUGHT_BYTES: usize = 32;

/// Each body that a program has put together costs a pass over its file, so there is a limit on those.
const MAX_PASSES: usize = 64;

static CONTINUATION: LazyLock<Finder> = LazyLock::new(|| Finder::new("\\\n"));

pub fn may_have_continued_lines(script: &[u8]) -> bool {
    CONTINUATION.find(script).is_some()
}

/// Each backslash that continues a line, with the line break and the indent after it.
pub fn continuations(script: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let is_unescaped =
        |&at: &usize| script[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 0;
    CONTINUATION.find_iter(script).filter(is_unescaped).map(|at| {
        let indent = script[at + 2..].iter().take_while(|&&byte| matches!(byte, b' ' | b'\t'));
        at..at + 2 + indent.count()
    })
}

/// How a body is written in a file.
#[derive(Debug, PartialEq)]
pub enum Spelling {
    /// It has no continued line, or is not in the file.
    AsGiven,
    Continued(Vec<u8>),
    /// The file has been searched too often to look.
    Unknown,
}

/// A file's script with its lines joined, as they are in braces.
pub struct JoinedScript {
    text: Vec<u8>,
    /// The ascending positions of the spaces that stand for continued lines.
    joins: Vec<usize>,
    /// Where the latest body ended. Most are defined in their order.
    cursor: usize,
    /// How often a body has not been found after the cursor.
    passes: usize,
}

impl JoinedScript {
    pub fn of(script: &[u8]) -> JoinedScript {
        let mut text = Vec::with_capacity(script.len());
        let mut joins = Vec::new();
        let mut copied = 0;
        for continuation in continuations(script) {
            text.extend_from_slice(&script[copied..continuation.start]);
            joins.push(text.len());
            text.push(b' ');
            copied = continuation.end;
        }
        text.extend_from_slice(&script[copied..]);
        JoinedScript { text, joins, cursor: 0, passes: 0 }
    }

    pub fn spelling(&mut self, body: &[u8]) -> Spelling {
        if self.passes == MAX_PASSES {
            return Spelling::Unknown;
        }
        self.continued(body).map_or(Spelling::AsGiven, Spelling::Continued)
    }

    /// `body` with its lines continued, if the script has it in braces, and has continued one.
    fn continued(&mut self, body: &[u8]) -> Option<Vec<u8>> {
        let start = self.find(body, self.cursor).or_else(|| {
            self.passes += 1;
            self.find(body, 0)
        })?;
        self.cursor = start + body.len();
        let [first, end] = [start, self.cursor].map(|at| self.joins.partition_point(|&it| it < at));
        if first == end {
            return None;
        }
        let mut spelled = Vec::with_capacity(body.len() + end - first);
        let mut copied = start;
        for &join in &self.joins[first..end] {
            spelled.extend_from_slice(&self.text[copied..join]);
            spelled.extend_from_slice(b"\\\n");
            copied = join + 1;
        }
        spelled.extend_from_slice(&self.text[copied..self.cursor]);
        Some(spelled)
    }

    fn find(&self, body: &[u8], from: usize) -> Option<usize> {
        let beginning = [b"{", &body[..body.len().min(SOUGHT_BYTES - 1)]].concat();
        let is_whole = |&start: &usize| {
            self.text.get(start + body.len()) == Some(&b'}') && self.text[start..].starts_with(body)
        };
        memmem::find_iter(&self.text[from..], &beginning).map(|at| from + at + 1).find(is_whole)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spellings(script: &str, bodies: &[&str]) -> Vec<Option<String>> {
        let mut script = JoinedScript::of(script.as_bytes());
        let spell = |body: &&str| String::from_utf8(script.continued(body.as_bytes())?).ok();
        bodies.iter().map(spell).collect()
    }

    #[test]
    fn bodies_of_one_text_get_their_own_lines_in_turn() {
        let found = spellings("p {a\\\n\t b c}\np {a b\\\nc}\np {a b c}", &["a b c"; 4]);
        let [first, second] = ["a\\\nb c", "a b\\\nc"].map(|it| Some(it.to_owned()));
        assert_eq!(found, [first.clone(), second, None, first]);
    }

    #[test]
    fn an_escaped_backslash_continues_no_line() {
        let found = spellings("{a\\\\\nb\\\\\\\nc}", &["a\\\\\nb\\\\ c"]);
        assert_eq!(found, [Some("a\\\\\nb\\\\\\\nc".to_owned())]);
    }

    #[test]
    fn only_bodies_out_of_order_count_towards_the_limit() {
        let mut script = JoinedScript::of("{a\\\nb}".repeat(2 * MAX_PASSES).as_bytes());
        for _ in 0..2 * MAX_PASSES {
            assert_eq!(script.spelling(b"a b"), Spelling::Continued(b"a\\\nb".to_vec()));
        }
        for _ in 0..MAX_PASSES {
            assert_eq!(script.spelling(b"generated"), Spelling::AsGiven);
        }
        assert_eq!(script.spelling(b"a b"), Spelling::Unknown);
    }

    #[test]
    fn a_part_of_a_body_is_no_body() {
        assert_eq!(spellings("{a\\\nb c}", &["a b", "b c", ""]), [None, None, None]);
    }
}
