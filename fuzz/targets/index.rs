//! Any bytes as an index of Tcl 8.6: the parser agrees with trying every place for the operator.
#![no_main]

use rustlist_script::index_grammar::{ParsedIndex, looks_octal, parse};

const SPACES: [char; 6] = [' ', '\t', '\n', '\x0b', '\x0c', '\r'];

fn integer(text: &[u8]) -> Option<i32> {
    str::from_utf8(text).ok()?.trim_matches(SPACES).parse().ok()
}

fn naive(text: &[u8]) -> Option<ParsedIndex> {
    if !text.is_empty() && b"end".starts_with(text) {
        return Some(ParsedIndex::FromEnd(0));
    }
    (1..text.len().saturating_sub(1)).find_map(|at| {
        let is_spaced =
            [text[at - 1], text[at + 1]].iter().any(|&byte| SPACES.contains(&byte.into()));
        let sign =
            [(b'+', 1), (b'-', -1)].iter().find(|(symbol, _)| *symbol == text[at] && !is_spaced)?.1;
        let offset = integer(&text[at + 1..])?.wrapping_mul(sign);
        Some(match &text[..at] {
            b"end" => ParsedIndex::FromEnd(offset),
            base => ParsedIndex::FromStart(integer(base)?.wrapping_add(offset)),
        })
    })
}

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    assert_eq!(parse(text, integer), naive(text));
    assert!(!looks_octal(text) || text.contains(&b'0'));
});
