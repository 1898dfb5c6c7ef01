use super::long::LongGlob;
use super::{Glob, naive};
use crate::testing::Utf8;
use proptest::prelude::*;

fn matches(pattern: &str, text: &str, nocase: bool) -> bool {
    Glob::with::<Utf8, _>(pattern.as_bytes(), nocase, |glob| {
        // Often enough to reach the parallel form, which must not change the answer.
        let answers: Vec<bool> = (0..67).map(|_| glob.matches::<Utf8>(text.as_bytes())).collect();
        assert_eq!(answers[0], answers[66], "{pattern:?} {text:?}");
        let unread = LongGlob::new(pattern.as_bytes(), nocase).matches::<Utf8>(text.as_bytes());
        assert_eq!(answers[0], unread, "{pattern:?} {text:?}");
        answers[0]
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(10_000))]

    #[test]
    fn any_pattern_agrees_with_its_twin(pattern in r"[akKéж*?\[\]\\-]{0,7}", text in r"[akK\u{212a}éж\]*-]{0,4}", nocase: bool) {
        prop_assert_eq!(matches(&pattern, &text, nocase), naive::matches(pattern.as_bytes(), text.as_bytes(), nocase));
    }

    #[test]
    fn pieces_agree_with_their_twin(pattern in r"([ab]{0,3}[*?]){0,3}[ab]{0,3}", text in "[abA]{0,90}", nocase: bool) {
        prop_assert_eq!(matches(&pattern, &text, nocase), naive::matches(pattern.as_bytes(), text.as_bytes(), nocase));
    }

    #[test]
    fn forking_brackets_agree_with_their_twin(pattern in r"(\*|a|\[ab-\]|\]){0,6}", text in r"[ab^\]]{0,5}") {
        prop_assert_eq!(matches(&pattern, &text, false), naive::matches(pattern.as_bytes(), text.as_bytes(), false));
    }

    #[test]
    fn what_was_read_for_one_text_holds_for_the_next(
        pattern in r"\*(\*|a|\?|\[ab-\]|\]){0,6}",
        texts in prop::collection::vec(r"[ab\]]{0,7}", 5),
    ) {
        let glob = LongGlob::new(pattern.as_bytes(), false);
        for text in texts.iter().map(String::as_bytes) {
            prop_assert_eq!(glob.matches::<Utf8>(text), naive::matches(pattern.as_bytes(), text, false));
        }
    }
}

#[test]
fn many_stars_do_not_multiply_the_work() {
    for item in ["*a", "*[a]", "*[ab-]"] {
        assert!(!matches(&(item.repeat(40) + "[b]"), &"a".repeat(200), false));
        assert!(matches(&item.repeat(40), &"a".repeat(200), false));
    }
}
