//! The ways of searching or editing a list that `-rewrite` knows, one in each file.
//!
//! A file begins with an example, what that becomes, and why this is exact. Its `IDIOM` has the words that
//! hint at a site, what it matches, and the inverse. The commands that its form calls are in
//! the extension, under `src/rewrite/commands`.
//!
//! `tests/rewrite/idioms.test` takes each example through the whole path, and fails if the table lacks a file.
//! `sweep.rs` has to know each hint. The spellings belong in `tests/support/procedures.tcl` and in the fuzzer too.

mod append;
mod append_if_absent;
mod membership;

pub use append::SHORTEST_LENT;

use super::finder::{self, Hints, Idiom, Request, Rewritten, Script, Source};

/// The first that matches has the site.
static IDIOMS: &[&Idiom] = &[&append_if_absent::IDIOM, &membership::IDIOM, &append::IDIOM];

/// `None` if the text has no site.
pub fn hints(text: &[u8], source: Source) -> Option<Hints> {
    Hints::of(IDIOMS, text, source)
}

/// `hints` are those of this text.
pub fn rewrite(script: &dyn Script, hints: Hints, request: &Request) -> Rewritten {
    finder::rewrite(IDIOMS, script, hints, request)
}

/// The original of a rewritten text; `None` if it has no form in it.
pub fn restore(text: &[u8]) -> Option<Vec<u8>> {
    finder::restore(IDIOMS, text)
}
