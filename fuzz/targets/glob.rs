//! Any bytes as a glob and a text: each compiled form agrees with the naive twin.
#![no_main]

use rustlist_search::glob::{Glob, naive};
use rustlist_search::testing::Utf8;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&split, rest)) = data.split_first() else { return };
    let (pattern, text) = rest.split_at(rest.len().min(usize::from(split / 2)));
    let nocase = split % 2 == 1;
    // The twin is exponential in the number of stars.
    let is_tractable = pattern.iter().filter(|&&byte| byte == b'*').count() <= 3;
    let expected = is_tractable.then(|| naive::matches(pattern, text, nocase));
    Glob::with::<Utf8, _>(pattern, nocase, |glob| {
        let first = glob.matches::<Utf8>(text);
        assert_eq!(first, expected.unwrap_or(first));
        // Often enough to reach the parallel form.
        assert!((0..66).all(|_| glob.matches::<Utf8>(text) == first));
    });
});
