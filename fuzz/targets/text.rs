//! Any bytes as a list's text and a piece to find in it: the scanner agrees with the naive twin.
#![no_main]

use rustlist_search::Scope;
use rustlist_search::text_list::Piece;
use rustlist_search::text_list::naive::{Question, assert_agreement};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [flags, length, start, rest @ ..] = data else { return };
    let (piece, text) = rest.split_at(rest.len().min(usize::from(length % 40)));
    let piece = Piece::new(piece, flags & 1 != 0);
    let scope = Scope { all: flags & 2 != 0, negate: flags & 4 != 0 };
    // The copies put each byte at several places in a block.
    let text = text.repeat(1 + usize::from(flags >> 5));
    assert_agreement(&text, Question { piece, start: usize::from(*start), scope });
});
