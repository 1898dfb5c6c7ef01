//! The glob matchers' twin for tests: the rules, written the obvious, exponential way.

use crate::characters::{code_units, lower};
use crate::testing::Utf8;

const STAR: u32 = b'*' as u32;
const ANY: u32 = b'?' as u32;
const OPEN: u32 = b'[' as u32;
const CLOSE: u32 = b']' as u32;
const DASH: u32 = b'-' as u32;
const ESCAPE: u32 = b'\\' as u32;

pub fn matches(pattern: &[u8], text: &[u8], nocase: bool) -> bool {
    let fold = |character| if nocase { lower::<Utf8>(character) } else { character };
    let characters = |text| code_units::<Utf8>(text).map(fold).collect::<Vec<_>>();
    walk(&characters(pattern), &characters(text))
}

fn walk(pattern: &[u32], text: &[u32]) -> bool {
    match (pattern, text) {
        ([], _) => text.is_empty(),
        ([STAR, rest @ ..], _) => (0..=text.len()).any(|taken| walk(rest, &text[taken..])),
        (_, []) | ([ESCAPE], _) => false,
        ([ANY, rest @ ..], [_, text @ ..]) => walk(rest, text),
        ([OPEN, members @ ..], [first, text @ ..]) => {
            after_bracket(members, *first).is_some_and(|rest| walk(rest, text))
        }
        ([ESCAPE, literal, rest @ ..] | [literal, rest @ ..], [first, text @ ..]) => {
            literal == first && walk(rest, text)
        }
    }
}

fn after_bracket(members: &[u32], character: u32) -> Option<&[u32]> {
    let (a, b, rest) = match *members {
        [] | [CLOSE, ..] | [_, DASH] => return None,
        [a, DASH, b, ref rest @ ..] => (a, b, rest),
        [a, ref rest @ ..] => (a, a, rest),
    };
    if !(a.min(b)..=a.max(b)).contains(&character) {
        return after_bracket(rest, character);
    }
    Some(rest.iter().position(|&next| next == CLOSE).map_or(&[], |close| &rest[close + 1..]))
}
