//! The shapes that forms are made of, each with its inverse.
//!
//! None moves or repeats a word of the program's. So each is evaluated once and in its order, and Tcl
//! compiles each use of a variable as it would have.

use super::idiom::Operation;
use super::marked::Marked;
use super::patch::Patch;
use super::surroundings::Surroundings;
use super::syntax::{TokenKind, Word, is_balanced, is_in_name, span};
use super::tag::Tag;
use std::ops::Range;

/// A longer operation is left as it is, or checking a chain of them would not be linear.
const MAX_OPERATION_BYTES: usize = 4000;

/// `$x` becomes `[OURS a b $x]`, or `lappend v x` becomes `OURS [lappend v x]`. Ours returns what it wraps.
pub struct Wrapper {
    /// It has one bracket, at its beginning or at its end.
    pub opening: &'static str,
    /// How many words of our own follow the opening. They need no quoting.
    pub own_words: usize,
}

impl Wrapper {
    pub fn around(&self, range: Range<usize>, own_words: &[&[u8]]) -> [Patch; 2] {
        debug_assert_eq!(own_words.len(), self.own_words);
        let mut opening = self.opening.as_bytes().to_vec();
        for word in own_words {
            opening.extend_from_slice(word);
            opening.push(b' ');
        }
        [Patch::insertion(range.start, opening), Patch::insertion(range.end, "]")]
    }

    pub fn undo(&self, marked: &Marked) -> Vec<Patch> {
        let text = marked.text;
        let bracket = self.opening.find('[').unwrap_or_default();
        let openings: Vec<_> = marked.occurrences(self.opening).collect();
        let brackets = openings.iter().map(|opening| opening.start + bracket);
        let Some(closings) = closings(text, *b"[]", brackets) else { return Vec::new() };
        let mut patches = Vec::new();
        for (mut opening, closing) in openings.into_iter().zip(closings) {
            for _ in 0..self.own_words {
                opening.end += text[opening.end..].iter().take_while(|&&it| is_in_name(it)).count();
                opening.end += usize::from(text.get(opening.end) == Some(&b' '));
            }
            patches.extend([opening, closing..closing + 1].map(Patch::removal));
        }
        patches
    }
}

/// The range of a command, if it and each of its words mean the same in brackets, and the way back
/// can find their ends.
pub fn wrappable(text: &[u8], words: &[Word]) -> Option<Range<usize>> {
    let is_plain = |word: &Word| {
        word.kind() == TokenKind::Word
            && !word.has_in_text(b']')
            && !word.spelling().ends_with(b"\\")
            && is_balanced(word.spelling(), b'[', b']')
    };
    let whole = span(words)?;
    (words.iter().all(is_plain) && is_balanced(&text[whole.clone()], b'[', b']')).then_some(whole)
}

/// `A in B` becomes `!ours((A ), B)`. For a monitor a [`Tag`] follows, as in `!ours((A ), B,{s17l0g1})`.
pub struct MathFunction {
    pub operator: &'static str,
    /// The `!`, the function's name, and two parentheses.
    pub opening: &'static str,
}

impl MathFunction {
    /// `None` if the operator is another, or the way back could not tell where the operands end.
    pub fn instead_of(
        &self,
        surroundings: &Surroundings,
        operation: &Operation,
        has_guard: bool,
    ) -> Option<[Patch; 3]> {
        let text = surroundings.text();
        let Operation { whole, operator, .. } = operation;
        if operator.spelling() != self.operator.as_bytes() || whole.len() > MAX_OPERATION_BYTES {
            return None;
        }
        let operator = operator.range();
        let operands = [text.get(whole.start..operator.start)?, text.get(operator.end..whole.end)?];
        let follows_a_word = text[..whole.start].last().is_some_and(u8::is_ascii_alphanumeric);
        let are_balanced = operands.into_iter().all(|operand| is_balanced(operand, b'(', b')'));
        if follows_a_word || !are_balanced {
            return None;
        }
        let tag = surroundings.script.is_monitored().then(|| {
            let before = &text[surroundings.command_start..operator.start];
            let lines_below = memchr::memchr_iter(b'\n', before).count();
            let tag = Tag { site: surroundings.script.new_tag(), lines_below, has_guard };
            format!(",{{{}}}", tag.spelling())
        });
        Some([
            Patch::insertion(whole.start, self.opening),
            Patch::replacement(operator, "),"),
            Patch::insertion(whole.end, tag.unwrap_or_default() + ")"),
        ])
    }

    pub fn undo(&self, marked: &Marked) -> Vec<Patch> {
        let text = marked.text;
        let openings: Vec<_> = marked.occurrences(self.opening).collect();
        let parentheses = openings.iter().flat_map(|opening| [opening.end - 2, opening.end - 1]);
        let Some(closings) = closings(text, *b"()", parentheses) else { return Vec::new() };
        let mut patches = Vec::new();
        for (opening, &[call, operand]) in openings.into_iter().zip(closings.as_chunks().0) {
            if text.get(operand + 1) == Some(&b',') {
                patches.push(Patch::removal(opening));
                patches.push(Patch::replacement(operand..operand + 2, self.operator));
                let end_of_list = operand + 2 + without_tag(&text[operand + 2..call]).len();
                patches.push(Patch::removal(end_of_list..call + 1));
            }
        }
        patches
    }
}

/// No operand ends in a comma and braces, so those are a tag's.
fn without_tag(operand: &[u8]) -> &[u8] {
    let start = memchr::memmem::rfind(operand, b",{").unwrap_or(operand.len());
    match &operand[start..] {
        [b',', b'{', word @ .., b'}'] if Tag::read(word).is_some() => &operand[..start],
        _ => operand,
    }
}

/// Where each of the ascending `openings` is closed, whatever quotes it. `None` if one is not.
pub fn closings(
    text: &[u8],
    [open, close]: [u8; 2],
    openings: impl Iterator<Item = usize>,
) -> Option<Vec<usize>> {
    let mut openings = openings.peekable();
    let mut closings = Vec::new();
    while let Some(&start) = openings.peek() {
        // For each that is open, its number if it is among the `openings`.
        let mut unclosed = Vec::new();
        let mut marks = memchr::memchr2_iter(open, close, &text[start..]);
        loop {
            let at = start + marks.next()?;
            if text[at] == open {
                let number = openings.next_if_eq(&at).map(|_| closings.len());
                closings.extend(number.map(|_| at));
                unclosed.push(number);
            } else if let Some(number) = unclosed.pop()? {
                closings[number] = at;
            }
            if unclosed.is_empty() {
                break;
            }
        }
    }
    Some(closings)
}
