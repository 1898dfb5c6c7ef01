//! Any bytes as texts between line feeds: their keys are in their order, and they sort as by the naive merge.
#![no_main]

use rustlist_search::sort::Arrangement;
use rustlist_search::sort::naive::{assert_keys_agree, assert_sorts_agree};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [flags, length, rest @ ..] = data else { return };
    // A stem before each text puts its bytes at several places in a piece.
    let (stem, rest) = rest.split_at(rest.len().min(usize::from(length % 32)));
    let texts: Vec<_> = rest.split(|&byte| byte == b'\n').map(|end| [stem, end].concat()).collect();
    let texts: Vec<_> = texts.iter().map(Vec::as_slice).collect();
    texts.windows(2).for_each(|pair| assert_keys_agree(pair[0], pair[1]));
    assert_sorts_agree(&texts, Arrangement { decreasing: flags & 1 != 0, unique: flags & 2 != 0 });
});
