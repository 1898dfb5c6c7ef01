//! Guessing where a body's lines were joined, from the files that have been sourced.
//!
//! A body with the same text may have been written otherwise, so Tcl is still asked about each guess.

use foldhash::HashMap;
use memchr::{memchr, memchr_iter, memmem, memrchr};
use std::hash::BuildHasher;

/// At most twice as many are remembered.
const MAX_JOINS_OF_FILE: usize = 4096;

#[derive(Default)]
pub struct SeenJoins {
    /// By the hash of a line after joining, the offsets of the joins in it.
    lines: HashMap<u64, Vec<usize>>,
    count: usize,
}

/// A line as Tcl joins it.
#[derive(Default)]
struct JoinedLine {
    text: Vec<u8>,
    joins: Vec<usize>,
}

/// The first line, and the script after it.
fn first_line(mut script: &[u8]) -> (JoinedLine, &[u8]) {
    let mut line = JoinedLine::default();
    loop {
        let end = memchr(b'\n', script).unwrap_or(script.len());
        let (piece, rest) = script.split_at(end);
        let Some(piece) = piece.strip_suffix(b"\\").filter(|_| !rest.is_empty()) else {
            line.text.extend(piece);
            return (line, rest);
        };
        let next = &rest[1..];
        line.text.extend(piece);
        line.joins.push(line.text.len());
        line.text.push(b' ');
        let indent = next.iter().take_while(|byte| b" \t".contains(byte)).count();
        script = &next[indent..];
    }
}

impl SeenJoins {
    pub fn note(&mut self, mut file: &[u8]) {
        if self.count > MAX_JOINS_OF_FILE {
            *self = SeenJoins::default();
        }
        let limit = self.count + MAX_JOINS_OF_FILE;
        let continuation = memmem::Finder::new(b"\\\n");
        while let Some(at) = continuation.find(file) {
            let start = memrchr(b'\n', &file[..at]).map_or(0, |before| before + 1);
            let (line, rest) = first_line(&file[start..]);
            if self.count + line.joins.len() > limit {
                return;
            }
            self.count += line.joins.len();
            self.lines.insert(self.key(&line.text), line.joins);
            file = rest;
        }
    }

    /// The offsets in `body` at which a file had the same line continued.
    pub fn guesses(&self, body: &[u8]) -> Vec<usize> {
        let mut guesses = Vec::new();
        let mut start = 0;
        for end in memchr_iter(b'\n', body).chain([body.len()]) {
            if let Some(joins) = self.lines.get(&self.key(&body[start..end])) {
                guesses.extend(joins.iter().map(|join| start + join));
            }
            start = end + 1;
        }
        guesses
    }

    fn key(&self, line: &[u8]) -> u64 {
        self.lines.hasher().hash_one(line)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_joins_of_a_file_are_found_in_its_bodies() {
        let mut seen = SeenJoins::default();
        seen.note(b"proc p {} {\n  a \\\n\t b\\\n c\n  d e\n  f\\\n g\n}\\");
        assert_eq!(seen.guesses(b"\n  a  b c\n  d e\n  f g\n"), [5, 7, 19]);
        assert_eq!(seen.guesses(b"\n  d e\n"), []);
    }

    #[test]
    fn new_files_push_out_old_ones() {
        let mut seen = SeenJoins::default();
        for file in 0..5 {
            let lines = (0..2 * MAX_JOINS_OF_FILE).map(|line| format!("{file}\\\n{line}\n"));
            seen.note(lines.collect::<String>().as_bytes());
            assert!(seen.lines.len() <= 2 * MAX_JOINS_OF_FILE);
            assert_eq!(seen.guesses(format!("{file} 0").as_bytes()), [1]);
        }
    }
}
