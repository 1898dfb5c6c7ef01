//! The variables that a body may give a value which is no list, read from the text alone.

use super::rough::{self, Names, RoughWords};
use super::syntax::{is_balanced, is_in_name};

const EMPTY_LISTS: [&[u8]; 3] = [b"{}", b"\"\"", b"[list]"];
const LIST_MAKERS: [&[u8]; 8] =
    [b"linsert", b"list", b"lmap", b"lrange", b"lreplace", b"lreverse", b"lsort", b"split"];

/// Every word that could be a variable's name, other than where it is read, appended to, or set to a list.
pub fn doubtful_variables(text: &[u8]) -> Names {
    let mut names = Names::default();
    let mut previous: &[u8] = b"";
    let mut at = 0;
    for run in text.chunk_by(|&one, &next| is_in_name(one) == is_in_name(next)) {
        let before = &text[..at];
        at += run.len();
        if !is_in_name(run[0]) {
            if !rough::without_gap(run).is_empty() {
                previous = b"";
            }
            continue;
        }
        let is_read = before.ends_with(b"$") || before.ends_with(b"${");
        let stays_list =
            previous == b"lappend" || (previous == b"set" && is_list(rough::after(text, at)));
        if !is_read && !stays_list {
            names.add([run]);
        }
        previous = run;
    }
    names
}

/// Whether the next word gives a well-formed list.
fn is_list(text: &[u8]) -> bool {
    match RoughWords::of(text).next().unwrap_or_default() {
        word if EMPTY_LISTS.contains(&word) => true,
        [b'[', call @ .., b']'] if is_balanced(call, b'[', b']') && !call.contains(&b';') => {
            RoughWords::of(call).next().is_some_and(|command| LIST_MAKERS.contains(&command))
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_variable_that_is_always_a_list_is_beyond_doubt() {
        let is_doubted = |text: &str| doubtful_variables(text.as_bytes()).has(b"l");
        assert!(!is_doubted("set l {}; lappend l $x; set l [lrange ${l} 1 [f]]; return $l"));
        for text in
            ["set l $x", "set l {}x", "set l [list a][f]", "append l x", "fill l", "lappend; l"]
        {
            assert!(is_doubted(text), "{text}");
        }
    }
}
