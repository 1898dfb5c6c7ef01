use super::{GlobText, Path, Program, Programs, as_glob, nests_too_deep};
use crate::testing::{Utf8, regexp_matches_naively};
use proptest::prelude::*;

fn program(pattern: &str, nocase: bool) -> Program {
    Program::new::<Utf8>(pattern.as_bytes(), nocase)
}

fn glob_for(pattern: &str) -> Option<String> {
    let mut glob = GlobText::new();
    as_glob(pattern.as_bytes(), &mut glob).map(|_| String::from_utf8(glob.to_vec()).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn automata_agree_with_walking_the_tree(
        pattern in r"(\(\?[nwp]\))?((\(a\|é\)|a|B|é|\.|\[\^a\]|\\w|\\W|\[b-é\])[*+?]?|\^|\$|\\m|\\M|\\y|\\Y|\|){0,5}",
        texts in prop::collection::vec("[abBéÉ€ \n]{0,5}", 8),
        nocase: bool,
    ) {
        let program = program(&pattern, nocase);
        for text in &texts {
            let expected = regexp_matches_naively(pattern.as_bytes(), text.as_bytes(), nocase);
            prop_assert!(expected.is_some());
            prop_assert_eq!(program.matches_now::<Utf8>(text.as_bytes(), &Utf8), expected, "{:?}", text);
        }
    }
}

#[test]
fn each_construct_takes_its_path() {
    assert_eq!(program(r"^(a|b)+\d{2,3}\M", false).path(), Path::Rust);
    assert_eq!(program(r"(a)\1", false).path(), Path::Filtered);
    assert_eq!(program(r"a(?!b)", false).path(), Path::Filtered);
    assert_eq!(program(r"[[=a=]]", false).path(), Path::Host);
    assert_eq!(
        program(&format!("{}a{}", "(".repeat(33), ")".repeat(33)), false).path(),
        Path::Host
    );
}

#[test]
fn pieces_are_what_every_match_contains() {
    let program = program(r"top/(ab|cd)x?(_reg)+\d", false);
    assert_eq!(program.pieces().collect::<Vec<_>>(), [b"top/", b"_reg"]);
}

#[test]
fn simple_patterns_become_globs() {
    assert_eq!(glob_for(r"^a\[.\]$").as_deref(), Some(r"a\[?\]"));
    assert_eq!(glob_for("a.+b").as_deref(), Some("*a?*b*"));
    assert_eq!(glob_for("***=a*").as_deref(), Some(r"*a\**"));
    assert_eq!(
        [glob_for("a.*b.*c"), glob_for("a$b"), glob_for(r"a\d"), glob_for("a\\")],
        [None, None, None, None]
    );
}

#[test]
fn nesting_counts_only_real_groups() {
    let too_deep = |pattern: &str| nests_too_deep::<Utf8>(pattern.as_bytes(), 3);
    assert!(too_deep("((?:((a))))") && too_deep("(?=a)"));
    assert!(!too_deep(r"(\(\(\([((]a)(b)(c)(d)") && !too_deep("***=(((((("));
}

#[test]
fn the_least_recently_used_pattern_is_dropped() {
    let mut programs = Programs::default();
    for number in 0..100 {
        programs.add::<Utf8>(format!("a{number}+").as_bytes(), false);
        assert!(programs.find(b"a0+", false).is_some());
    }
    assert_eq!(programs.count(), 64);
    assert!(programs.find(b"a1+", false).is_none() && programs.find(b"a0+", true).is_none());
}
