//! The scanner's naive twin, which reads a byte at a time, and the comparison of the two.

use super::{Element, Piece, TextList, TextScan};
use crate::scan::Scope;

const SEPARATORS: &[u8] = b" \t\n\x0b\x0c\r";

/// The elements of a text. `None` if it is malformed, or has a backslash outside braces.
pub fn split(mut text: &[u8]) -> Option<Vec<&[u8]>> {
    let mut elements = Vec::new();
    while let Some((&first, after)) = text.split_first() {
        if SEPARATORS.contains(&first) {
            text = after;
            continue;
        }
        let (element, rest) = match first {
            b'{' => closed_at(after, closing_brace(after)?),
            b'"' => closed_at(after, after.iter().position(|&byte| byte == b'"')?),
            _ => text.split_at(text.iter().take_while(|byte| !SEPARATORS.contains(byte)).count()),
        };
        let has_escape = first != b'{' && element.contains(&b'\\');
        if has_escape || rest.first().is_some_and(|byte| !SEPARATORS.contains(byte)) {
            return None;
        }
        elements.push(element);
        text = rest;
    }
    Some(elements)
}

fn closed_at(text: &[u8], close: usize) -> (&[u8], &[u8]) {
    (&text[..close], &text[close + 1..])
}

fn closing_brace(text: &[u8]) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
    loop {
        match *text.get(at)? {
            b'\\' => at += 1,
            b'{' => depth += 1,
            b'}' if depth == 0 => return Some(at),
            b'}' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
}

/// A search for the elements that contain a piece.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub piece: Piece<'a>,
    pub start: usize,
    pub scope: Scope,
}

impl Question<'_> {
    fn matches(&self, element: &[u8]) -> bool {
        let tails = || (0..=element.len()).map(|start| &element[start..]);
        match self.piece {
            Piece::Exact(piece) => tails().any(|tail| tail.starts_with(piece)),
            Piece::Caseless(piece) => tails().any(|tail| {
                tail.get(..piece.len()).is_some_and(|it| it.eq_ignore_ascii_case(piece))
            }),
        }
    }
}

/// Panics unless the scanner reads the text, and answers the question, as its twin does.
pub fn assert_agreement<'t>(text: &'t [u8], question: Question) {
    let expected = split(text);
    let list = TextList::read(text);
    assert_eq!(list.map(|list| list.elements().map(|element| element.text).collect()), expected);
    let (Some(list), Some(elements)) = (list, expected) else { return };
    assert_eq!(list.length(), elements.len());

    let Question { piece, start, scope } = question;
    let is_wanted = |&(_, element): &(usize, &[u8])| question.matches(element) != scope.negate;
    let wanted = elements.into_iter().enumerate().skip(start).filter(is_wanted);
    let wanted: Vec<_> = wanted.take(if scope.all { usize::MAX } else { 1 }).collect();
    let mut found = Vec::new();
    let take = &mut |element: Element<'t>| found.push((element.position, element.text));
    TextScan { list, start, scope, take }.run(Some(piece), |element| question.matches(element));
    assert_eq!(found, wanted);
}
