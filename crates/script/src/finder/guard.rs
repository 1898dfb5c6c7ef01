//! Guards, which leave a short list to the program's own byte code.
//!
//! ```text
//! lappend v $x    ::tcl::Rustlist::if {[::tcl::Rustlist::llength $v] >= 1024+0} {FORM} {lappend v $x}
//! $x in $v        ([::tcl::Rustlist::llength $v] >= 24+0 ? FORM : $x in $v)
//! ```
//!
//! A guard reads the variable once more than the program does, so that must be a plain local one. It also
//! reads the list before the site's other words. If that fails, the site would have failed with the same
//! error, since those words are *inert*: they cannot fail, and do nothing. Only a site that needs the list itself
//! has such a guard, so whatever other code has done to the variable, the guard fails no site that would have worked.
//!
//! Where that cannot be shown, a guard may ask one command of ours instead, if the form would call several.
//!
//! All code in an interpreter shares a literal, so a bare `24` would make the program's own `24` an integer.
//! Tcl works out `24+0` while it compiles, and shares neither its parts nor the sum. A guard has no `&&` either,
//! for which Tcl uses the literals `0` and `1`.
//!
//! A monitor has to see each search. So for one, a search has a tag in the place of a guard.

use super::marked::Marked;
use super::patch::{self, Patch};
use super::shapes::closings;
use super::surroundings::Surroundings;
use super::sweep::closing_brace;
use super::syntax::{TokenKind, Word, is_balanced, words};
use std::ops::Range;

const COMMAND: &str = "::tcl::Rustlist::if {";
const LENGTH: &str = "[::tcl::Rustlist::llength $";
const OPERATION: &str = "([::tcl::Rustlist::llength $";
const OTHERWISE: &[u8] = b") : ";

/// An expression that is false where the form would gain nothing.
pub struct Guard(Vec<u8>);

impl Guard {
    /// For a site that reads `variable` as a list, and has the `others` for its words.
    pub fn of<'a>(
        surroundings: &Surroundings,
        variable: &[u8],
        others: impl IntoIterator<Item = &'a Word<'a>>,
        shortest_long: usize,
    ) -> Option<Guard> {
        let is_safe = is_compiled(surroundings)
            && others.into_iter().all(|word| is_inert(surroundings, word))
            && surroundings.is_plain_local(variable);
        let comparison = format!("] >= {shortest_long}+0");
        is_safe.then(|| Guard([LENGTH.as_bytes(), variable, comparison.as_bytes()].concat()))
    }

    /// As [`Guard::of`], for `in` or `ni`. A variable that seems to hold a text gets none, since
    /// `llength` would convert a text that our search can scan.
    pub fn of_search<'a>(
        surroundings: &Surroundings,
        variable: &[u8],
        others: impl IntoIterator<Item = &'a Word<'a>>,
        shortest_long: usize,
    ) -> Option<Guard> {
        let guard = Guard::of(surroundings, variable, others, shortest_long)?;
        (!surroundings.survey.keeps_as_text(variable)).then_some(guard)
    }

    /// For a site with these `words`. `question` is a command of ours that does nothing but answer.
    pub fn asking(surroundings: &Surroundings, question: &str, words: &[Word]) -> Option<Guard> {
        // The copy would lack the forms of any script in brackets.
        let may_be_copied = |word: &Word| {
            !word.contains(TokenKind::Command)
                && !word.spelling().contains(&b'\\')
                && is_balanced(word.spelling(), b'{', b'}')
        };
        let is_safe = words.iter().all(may_be_copied) && is_compiled(surroundings);
        is_safe.then(|| Guard(format!("[{question}]").into_bytes()))
    }

    /// `long` takes the place of the command in `range` for a long list.
    pub fn around_command(&self, range: Range<usize>, long: &[u8]) -> [Patch; 2] {
        let opening = [COMMAND.as_bytes(), &self.0, b"} {", long, b"} {"].concat();
        [Patch::insertion(range.start, opening), Patch::insertion(range.end, "}")]
    }

    /// `long` takes the place of the operation in `range` for a long list. It is one negated call of a function,
    /// and has no colon after a parenthesis.
    pub fn around_operation(&self, range: Range<usize>, long: &[u8]) -> [Patch; 2] {
        let opening = [b"(", &*self.0, b" ? ", long, &OTHERWISE[1..]].concat();
        [Patch::insertion(range.start, opening), Patch::insertion(range.end, ")")]
    }
}

/// A guard's branches are always compiled, and a compiled edit fires other traces than a called one.
fn is_compiled(surroundings: &Surroundings) -> bool {
    surroundings.is_compiled && surroundings.script.compiles_guards()
}

/// A copy of `range` with `patches` made. `None` if it would add a line to the script.
pub fn copy(
    text: &[u8],
    range: Range<usize>,
    patches: impl IntoIterator<Item = Patch>,
) -> Option<Vec<u8>> {
    let patches = patches.into_iter().map(|patch| patch.moved_back(range.start)).collect();
    patch::apply(&text[range], patches).filter(|copy| !copy.contains(&b'\n'))
}

/// Whether evaluating the word cannot fail, and does nothing. It must also mean the same in braces,
/// and have nothing that the way back counts.
pub fn is_inert(surroundings: &Surroundings, word: &Word) -> bool {
    let text = surroundings.text();
    (0..word.tokens.len()).filter_map(|at| words(text, &word.tokens[at..]).next()).all(|part| {
        match part.kind() {
            TokenKind::Word | TokenKind::Subexpression => true,
            TokenKind::Text => !part.spelling().iter().any(|byte| b"\\()[]{}\n".contains(byte)),
            TokenKind::Variable => part.scalar().is_some_and(|name| surroundings.is_set(name)),
            _ => false,
        }
    })
}

pub fn undo_commands(marked: &Marked) -> Vec<Patch> {
    let text = marked.text;
    let mut patches = Vec::new();
    let mut done = 0;
    for mark in marked.occurrences(COMMAND) {
        if mark.start < done {
            continue;
        }
        let Some(original) = last_branch(text, mark.end - 1) else { break };
        patches.push(Patch::removal(mark.start..original.start));
        patches.push(Patch::removal(original.end..original.end + 1));
        done = original.end;
    }
    patches
}

/// What is inside the third of the groups in braces that begin at `open`.
fn last_branch(text: &[u8], open: usize) -> Option<Range<usize>> {
    let next = |close: usize| text[close..].starts_with(b"} {").then_some(close + 2);
    let long = next(closing_brace(text, open)?)?;
    let original = next(closing_brace(text, long)?)?;
    Some(original + 1..closing_brace(text, original)?)
}

pub fn undo_operations(marked: &Marked) -> Vec<Patch> {
    let text = marked.text;
    let openings: Vec<usize> = marked.occurrences(OPERATION).map(|mark| mark.start).collect();
    let closings = closings(text, *b"()", openings.iter().copied()).unwrap_or_default();
    let mut patches = Vec::new();
    for (opening, closing) in openings.into_iter().zip(closings) {
        let Some(length) = memchr::memmem::find(&text[opening..closing], OTHERWISE) else { break };
        patches.push(Patch::removal(opening..opening + length + OTHERWISE.len()));
        patches.push(Patch::removal(closing..closing + 1));
    }
    patches
}
