//! Finding each `in` and `ni` of a text that may search a long list, whether or not we know it to be code.

use crate::tcl::{OwnedObj, parse};
use foldhash::fast::FixedState;
use memchr::{memchr, memmem, memrchr};
use rustlist_report::{Obstacle, Occurrence, clip};
use std::hash::BuildHasher;
use std::ops::Range;

/// An expression is looked for within so many bytes on each side of its operator.
const REACH: usize = 500;
const MAX_OPERATORS: usize = 2000;

/// `obstacle` is asked about the position of each.
pub fn operators(text: &[u8], obstacle: impl Fn(usize) -> Option<Obstacle>) -> Vec<Occurrence> {
    let words = ["in", "ni"].into_iter().flat_map(|word| memmem::find_iter(text, word));
    let mut positions: Vec<usize> = words.filter(|&at| has_long_operand(text, at)).collect();
    positions.sort_unstable();

    let mut found = Vec::new();
    let mut line = 1;
    let mut counted = 0;
    for at in positions {
        let source = text[line_around(text, at)].trim_ascii();
        let Some(expression) = expression_around(text, at).filter(|_| !source.starts_with(b"#"))
        else {
            continue;
        };
        line += memchr::memchr_iter(b'\n', &text[counted..at]).count();
        counted = at;
        let letters: Vec<u8> =
            text[expression].iter().copied().filter(u8::is_ascii_alphanumeric).collect();
        let expression = FixedState::default().hash_one(letters);
        found.push(Occurrence { line, expression, source: clip(source), obstacle: obstacle(at) });
        if found.len() == MAX_OPERATORS {
            break;
        }
    }
    found
}

/// A list that is written out is short, and is not rewritten.
fn has_long_operand(text: &[u8], at: usize) -> bool {
    if at == 0 || text[at - 1].is_ascii_alphabetic() {
        return false;
    }
    let after = &text[at + 2..text.len().min(at + REACH)];
    let gap = after.iter().take_while(|&&byte| byte.is_ascii_whitespace() || byte == b'\\').count();
    let up_to = |rest: &'_ [u8], end: u8| memchr(end, rest).unwrap_or(rest.len());
    match &after[gap..] {
        [b'$', ..] => true,
        [b'[', rest @ ..] => {
            !rest.starts_with(b"list ") || rest[..up_to(rest, b']')].contains(&b'*')
        }
        [b'"', rest @ ..] => rest[..up_to(rest, b'"')].iter().any(|byte| b"$[".contains(byte)),
        [b'(', rest @ ..] => rest[..up_to(rest, b')')].iter().any(|byte| b"$[".contains(byte)),
        _ => false,
    }
}

/// The part of it that is within reach.
fn line_around(text: &[u8], at: usize) -> Range<usize> {
    let first = at.saturating_sub(REACH);
    let after = &text[at..text.len().min(at + REACH)];
    let start = memrchr(b'\n', &text[first..at]).map_or(first, |end| first + end + 1);
    start..at + memchr(b'\n', after).unwrap_or(after.len())
}

/// The expression of which the word at `at` is an operator, if it seems to be one.
fn expression_around(text: &[u8], at: usize) -> Option<Range<usize>> {
    let braced = braces_around(text, at)
        .filter(|inside| is_operator(&text[inside.clone()], at - inside.start));
    braced.or_else(|| follows_bare_expr(text, at).then_some(at..at + 2))
}

/// What is between them.
fn braces_around(text: &[u8], at: usize) -> Option<Range<usize>> {
    let distance = |bytes: &mut dyn Iterator<Item = &u8>, opening: u8, closing: u8| {
        let mut depth = 1;
        bytes.take(REACH).position(|&byte| {
            depth += i32::from(byte == opening) - i32::from(byte == closing);
            depth == 0
        })
    };
    let before = distance(&mut text[..at].iter().rev(), b'}', b'{')?;
    let after = distance(&mut text[at..].iter(), b'{', b'}')?;
    Some(at - before..at + after)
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
fn follows_bare_expr(text: &[u8], at: usize) -> bool {
    let before = &text[line_around(text, at).start..at];
    let Some(command) = memmem::rfind(before, b"expr ") else { return false };
    let words = &before[command + "expr ".len()..];
    let count = |bracket: u8| memchr::memchr_iter(bracket, words).count();
    let begins_command =
        before[..command].trim_ascii_end().last().is_none_or(|byte| b"[{;".contains(byte));
    begins_command && !words.iter().any(|byte| b"{};".contains(byte)) && count(b'[') == count(b']')
}
