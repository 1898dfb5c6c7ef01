use super::naive::{Question, assert_agreement, split};
use super::{Piece, TextList};
use crate::scan::Scope;
use proptest::prelude::*;

/// A word of any length up to a few blocks, which is well formed.
const WORD: &str = concat!(
    r#"[abB]{1,3}|[abB]{1,40}|[xy]{1,200}|[abé\x00\x08\x0e\x1f!}][ab{}"]{0,5}"#,
    r#"|\{([abB \n"]{0,30}|\\[{}\\a\n]|\{[ab ]{0,70}\}){0,4}\}|"[ab{} \t]{0,70}""#,
);

fn well_formed() -> impl Strategy<Value = String> {
    let word = prop_oneof![3 => WORD, 1 => "[xy]{1,9}"];
    let word_and_gap =
        (word, "[ \t\n\x0b\x0c\r]{1,2}| {1,130}").prop_map(|(word, gap)| word + &gap);
    (" {0,2}", prop::collection::vec(word_and_gap, 0..40), prop::option::of(WORD))
        .prop_map(|(gap, words, last)| gap + &words.concat() + &last.unwrap_or_default())
}

fn texts() -> impl Strategy<Value = String> {
    prop_oneof![
        3 => well_formed(),
        2 => "[abB]{0,3}([ \n][abBxy]{1,12}){0,200}",
        1 => (well_formed(), r#"[{}"\\ a]{1,4}"#).prop_map(|(text, tail)| text + &tail),
        1 => r#"[{}"\\ a]{0,140}"#,
    ]
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]
    #[test]
    fn agrees_with_the_naive_twin(
        text in texts(),
        piece in "[abB ]{0,3}|[ab]{4,6}|x{30,40}|a[ {}\"]",
        start in prop_oneof![Just(0), 0..40usize],
        (nocase, all, negate) in any::<(bool, bool, bool)>(),
    ) {
        let piece = Piece::new(piece.as_bytes(), nocase);
        assert_agreement(text.as_bytes(), Question { piece, start, scope: Scope { all, negate } });
    }

    #[test]
    fn no_well_formed_text_without_an_escape_is_left_to_the_host(text in well_formed()) {
        prop_assert!(TextList::read(text.as_bytes()).is_some());
    }
}

#[test]
fn each_mark_is_read_at_each_place_in_a_block() {
    let scope = Scope { all: true, negate: false };
    let question = Question { piece: Piece::Exact(b"b"), start: 0, scope };
    for tail in
        [" b", " {b}", " {a\\} b} b", " {\\\\} b", " \"a b\"", "{b", " {}", " {b}b", " {b", "\\b"]
    {
        for length in 0..200 {
            assert_agreement(["{} ", &"a".repeat(length), tail].concat().as_bytes(), question);
            assert_agreement([&"a".repeat(length), tail].concat().as_bytes(), question);
        }
    }
}

#[test]
fn the_twin_splits_as_tcl_does() {
    let elements: [&[u8]; 6] = [b"a{", b"b {c} \\}", b"d }", b"", b"}", b"e\"f"];
    assert_eq!(split(b" a{ {b {c} \\}}\t\"d }\"\n{} } e\"f"), Some(elements.to_vec()));
    for text in ["{a", "{a}b", "\"a", "\"a\"b", "{a\\}", "a\\ b", "\"a\\n\""] {
        assert_eq!(split(text.as_bytes()), None, "{text}");
    }
}
