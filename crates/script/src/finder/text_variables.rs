//! The variables that a body seems to keep as text. This is a guess, on which only speed depends.

use crate::rough::{self, RoughWords};
use foldhash::HashSet;
use memchr::memmem::Finder;
use std::sync::LazyLock;

pub fn of(text: &[u8]) -> HashSet<Vec<u8>> {
    static APPEND: LazyLock<Finder> = LazyLock::new(|| Finder::new("append"));
    static SET: LazyLock<Finder> = LazyLock::new(|| Finder::new("set"));
    let appended = arguments(text, &APPEND).map(rough::name_in);
    let assigned = arguments(text, &SET).filter_map(name_given_text);
    appended.chain(assigned).map(<[u8]>::to_vec).collect()
}

/// What follows each command that has the name which `finder` finds.
fn arguments<'a>(text: &'a [u8], finder: &'a Finder) -> impl Iterator<Item = &'a [u8]> {
    let is_own_word = |&start: &usize| !text[..start].last().is_some_and(u8::is_ascii_alphabetic);
    let starts = finder.find_iter(text).filter(is_own_word);
    starts.map(|start| rough::after(text, start + finder.needle().len()))
}

/// The variable of a `set` with these arguments, if it gets a text that may be long.
fn name_given_text(arguments: &[u8]) -> Option<&[u8]> {
    let mut words = RoughWords::of(arguments);
    let name = words.next()?;
    let value = words.next()?;
    let is_text = match value {
        [b'[', call @ ..] => gives_text(name, RoughWords::of(call)),
        substituted => reads(substituted, name),
    };
    is_text.then_some(name)
}

fn gives_text(name: &[u8], mut call: RoughWords) -> bool {
    match call.next().unwrap_or_default() {
        b"exec" | b"read" => true,
        b"format" | b"join" | b"string" => call.any(|word| reads(word, name)),
        // It joins the elements of lists, and the texts of anything else.
        b"concat" => {
            let (own, others): (Vec<_>, Vec<_>) = call.partition(|word| reads(word, name));
            !own.is_empty() && others.iter().any(|word| !word.starts_with(b"[list "))
        }
        _ => false,
    }
}

fn reads(word: &[u8], name: &[u8]) -> bool {
    memchr::memchr_iter(b'$', word).any(|at| rough::name_in(&word[at..]) == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growing_and_reading_make_a_text() {
        for body in [
            "append l \" $x\"",
            "if {$x ni $l} {::append l { } $x}",
            "set l \"$l $x\"",
            "set l \"$x ${l}\"",
            "set l $l\\ $x",
            "set l [concat $l $x]",
            "set l [concat $l [list $x] y]",
            "set l [string cat $l { } $x]",
            "set l [format {%s %s} $l $x]",
            "set l [read $channel]",
            "set l [exec ls]",
        ] {
            assert!(of(body.as_bytes()).contains(&b"l"[..]), "{body}");
        }
    }

    #[test]
    fn list_edits_and_other_variables_do_not() {
        for body in [
            "lappend l $x",
            "lset l \"$l\"",
            "append line $l",
            "set l {}",
            "set l \"$list $x\"",
            "set other \"$l $x\"",
            "set l [concat $l [list $x]]",
            "set l [concat $a $b]",
            "set l [lreplace $l 0 0]",
            "set l [split [read $channel]]",
            "set l",
        ] {
            assert!(!of(body.as_bytes()).contains(&b"l"[..]), "{body}");
        }
    }
}
