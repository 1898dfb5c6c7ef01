//! Any bytes as a regular expression and a text: the automata agree with walking the tree, and a
//! match has every piece that the prefilter asks for.
#![no_main]

use rustlist_search::regexp::{GlobText, Program, as_glob, nests_too_deep};
use rustlist_search::testing::{Utf8, regexp_matches_naively};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&split, rest)) = data.split_first() else { return };
    let (text, pattern) = rest.split_at(rest.len().min(usize::from(split / 2 % 8)));
    let nocase = split % 2 == 1;
    as_glob(pattern, &mut GlobText::new());
    nests_too_deep::<Utf8>(pattern, 4);
    let program = Program::new::<Utf8>(pattern, nocase);
    let Some(found) = program.matches_now::<Utf8>(text, &Utf8) else { return };
    // The twin is exponential in the nesting of repetitions.
    if pattern.iter().filter(|&&byte| byte == b'(').count() <= 4 {
        assert_eq!(Some(found), regexp_matches_naively(pattern, text, nocase));
    }
    let contains =
        |piece: &[u8]| text.windows(piece.len()).any(|part| part.eq_ignore_ascii_case(piece));
    assert!(!found || program.pieces().all(contains));
});
