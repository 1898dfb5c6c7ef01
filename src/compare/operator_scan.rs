//! Finding each `in` and `ni` of a text that may search a long list, whether or not we know it to be code.

use super::source_files::MAX_BYTES;
use crate::tcl::{OwnedObj, parse};
use foldhash::fast::FixedState;
use memchr::memmem;
use rustlist_report::{Obstacle, Occurrence, Report, clip};
use rustlist_script::file::FileVersion;
use rustlist_script::rough::{self, RoughWords};
use std::hash::BuildHasher;
use std::ops::Range;

/// An expression is looked for within so many bytes on each side of its operator.
const REACH: usize = 500;
const MAX_OPERATORS: usize = 2000;

/// Gives the operators of a file this `obstacle`, unless the report has heard that already.
pub fn add_file(report: &mut Report, file: &FileVersion, obstacle: Obstacle) {
    if report.unseen.is_news(FixedState::default().hash_one((file, obstacle)))
        && let Some(text) = file.read(MAX_BYTES)
    {
        report.unseen.add_file(&file.name(), &operators(&text, |_| Some(obstacle)));
    }
}

/// `obstacle` is asked about the position of each.
pub fn operators(text: &[u8], obstacle: impl Fn(usize) -> Option<Obstacle>) -> Vec<Occurrence> {
    let is_word = |&at: &usize| text[..at].last().is_some_and(|byte| !byte.is_ascii_alphabetic());
    // A list that is written out is short, and is not rewritten.
    let may_be_long =
        |&at: &usize| rough::may_be_long(rough::without_gap(rough::after(text, at + 2)));
    let words = ["in", "ni"].into_iter().flat_map(|word| memmem::find_iter(text, word));
    let mut positions: Vec<usize> = words.filter(is_word).filter(may_be_long).collect();
    positions.sort_unstable();

    let mut line = 1;
    let mut counted = 0;
    let occurrence_at = |position: usize| {
        let at = position.min(REACH);
        let nearby = &text[position - at..text.len().min(position + REACH)];
        let source = Some(nearby[rough::line_around(nearby, at)].trim_ascii())
            .filter(|line| !line.starts_with(b"#"))?;
        let letters = nearby[expression_around(nearby, at)?]
            .iter()
            .copied()
            .filter(u8::is_ascii_alphanumeric);
        let expression = FixedState::default().hash_one(letters.collect::<Vec<u8>>());
        line += memchr::memchr_iter(b'\n', &text[counted..position]).count();
        counted = position;
        Some(Occurrence { line, expression, source: clip(source), obstacle: obstacle(position) })
    };
    positions.into_iter().filter_map(occurrence_at).take(MAX_OPERATORS).collect()
}

/// The expression of which the word at `at` is an operator, if it seems to be one.
fn expression_around(text: &[u8], at: usize) -> Option<Range<usize>> {
    let braced = rough::braces_around(text, at)
        .filter(|inside| is_operator(&text[inside.clone()], at - inside.start));
    braced.or_else(|| is_in_bare_expr(text, at).then_some(at..at + 2))
}

fn is_operator(expression: &[u8], at: usize) -> bool {
    let as_tcl_has_it = |&byte: &u8| match byte {
        // A file's lines may end so, and Tcl would not take them for continued.
        b'\r' => b'\n',
        // The text may be in any encoding, and Tcl 9 misplaces the tokens after a comment.
        0 | b'#' | 0x80.. => b'_',
        _ => byte,
    };
    let ascii: Vec<u8> = expression.iter().map(as_tcl_has_it).collect();
    let mut is_found = false;
    let take =
        |kind, range: Range<usize>, _| is_found |= kind == parse::OPERATOR && range == (at..at + 2);
    parse::expression(&OwnedObj::string(ascii), 0..expression.len(), take).is_some() && is_found
}

/// Whether it is among the words of an `expr` that has no braces.
fn is_in_bare_expr(text: &[u8], at: usize) -> bool {
    let begins_command = |&start: &usize| {
        let before = text[rough::line_around(text, start).start..start].trim_ascii_end();
        before.last().is_none_or(|byte| b"[{;".contains(byte))
    };
    let commands = rough::occurrences(&text[..at], b"expr").filter(begins_command);
    let mut words = commands.flat_map(|start| RoughWords::of(&text[start..]));
    words.any(|word| word.as_ptr() == text[at..].as_ptr())
}
