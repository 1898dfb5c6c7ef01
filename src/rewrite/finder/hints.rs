//! The places where a site may be. Most scripts, and most parts of the others, have none and are not parsed.
//!
//! These are guesses from the text alone. They only ever save parsing, and never decide that there is a site.

use super::syntax::{is_in_name, is_space};
use memchr::memmem::{self, Finder};
use std::collections::HashSet;
use std::ops::Range;
use std::sync::LazyLock;

/// The words that belong to a command are looked for within so many bytes of its name.
const REACH: usize = 300;

/// Ascending positions.
pub struct Hints(Vec<usize>);

type Finders<const N: usize> = LazyLock<[Finder<'static>; N]>;

static OPERATORS: Finders<2> = LazyLock::new(|| ["in", "ni"].map(Finder::new));
static COPYING: Finders<3> = LazyLock::new(|| ["lreplace", "linsert", "lrange"].map(Finder::new));
static SEARCHING: Finders<1> = LazyLock::new(|| ["lsearch"].map(Finder::new));
static EDITING: Finders<4> =
    LazyLock::new(|| ["lappend", "lset", "ledit", "lpop"].map(Finder::new));

/// Where each of the words is, with the text after it.
fn occurrences<'a>(
    finders: &'a [Finder],
    text: &'a [u8],
) -> impl Iterator<Item = (usize, &'a [u8])> {
    finders.iter().flat_map(move |finder| {
        finder.find_iter(text).map(move |at| {
            let rest = &text[at + finder.needle().len()..];
            (at, &rest[..rest.len().min(REACH)])
        })
    })
}

fn without_gap(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| is_space(byte) || byte == b'\\').count()..]
}

/// The beginning of the variable's name that comes next.
fn name_in(text: &[u8]) -> &[u8] {
    let is_mark = |byte: &u8| is_space(*byte) || b"\\${\"".contains(byte);
    let text = &text[text.iter().take_while(|byte| is_mark(byte)).count()..];
    &text[..text.iter().take_while(|&&byte| is_in_name(byte)).count()]
}

fn may_be_operator(text: &[u8], at: usize, after: &[u8]) -> bool {
    at > 0
        && !text[at - 1].is_ascii_alphabetic()
        && matches!(without_gap(after), [b'$' | b'[' | b'"' | b'(', ..])
}

/// Whether the word before the command's bracket has the name of the variable that comes after it.
fn may_assign_itself(text: &[u8], at: usize, after: &[u8]) -> bool {
    let is_gap = |byte: &u8| is_space(*byte) || b"\\[".contains(byte);
    let before = &text[at.saturating_sub(REACH)..at];
    let word =
        before.rsplit(is_gap).find(|word| !word.is_empty() && word != b"::").unwrap_or_default();
    without_gap(after).starts_with(b"$") && name_in(word) == name_in(after)
}

impl Hints {
    /// `None` if the text has no site.
    pub fn of(text: &[u8]) -> Option<Hints> {
        let mut positions = Vec::new();
        let mut searched = HashSet::new();
        let mut searches = Vec::new();
        for (at, after) in occurrences(&*OPERATORS, text) {
            if may_be_operator(text, at, after) {
                positions.push(at);
                searched.insert(name_in(after));
            }
        }
        for (at, after) in occurrences(&*SEARCHING, text) {
            let variables = memchr::memchr_iter(b'$', after).take(4);
            searched.extend(variables.map(|start| name_in(&after[start..])));
            if memmem::find(after, b"-not").is_some() {
                positions.push(at);
            } else {
                searches.push(at);
            }
        }
        if !searched.is_empty() {
            let edits =
                occurrences(&*EDITING, text).filter(|(_, after)| searched.contains(name_in(after)));
            let edits: Vec<usize> = edits.map(|(at, _)| at).collect();
            if !edits.is_empty() {
                positions.extend(edits.into_iter().chain(searches));
            }
        }
        let copies =
            occurrences(&*COPYING, text).filter(|&(at, after)| may_assign_itself(text, at, after));
        positions.extend(copies.map(|(at, _)| at));
        positions.sort_unstable();
        (!positions.is_empty()).then_some(Hints(positions))
    }

    pub fn any_in(&self, range: &Range<usize>) -> bool {
        let first = self.0.partition_point(|&position| position < range.start);
        self.0.get(first).is_some_and(|&position| position < range.end)
    }
}
