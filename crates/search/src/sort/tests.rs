use super::naive::{assert_keys_agree, assert_sorts_agree, merge_sort};
use super::texts::sort_by_keys;
use super::{
    Arrangement, Collation, Dictionary, Number, SHORT, Selection, merge, sort_few_numbers,
    sort_numbers,
};
use crate::testing::Utf8;
use proptest::collection::vec;
use proptest::prelude::*;
use std::cmp::Ordering;

/// Letters in both cases, the neighbours of the digits, numbers of any length, and characters of each width.
const TEXT: &str = "([aAbk_/:\\x00éÉ\u{212a}€😀]|0{0,3}[0-2]{1,3}|[01]{8,13}|abcdefghi){0,6}";

fn arrangements() -> impl Strategy<Value = Arrangement> {
    any::<(bool, bool)>().prop_map(|(decreasing, unique)| Arrangement { decreasing, unique })
}

/// Texts that share stems, so that they tie for several rounds.
fn texts() -> impl Strategy<Value = Vec<String>> {
    let stems = vec(prop_oneof![TEXT, "x{0,150}", "[xX]{90}", "0{0,30}7{20,40}"], 1..4);
    let ends = prop_oneof![
        vec(TEXT, 0..150),
        vec(TEXT, 250..400),
        vec("[aA]?0?1?", 0..600),
        vec("[aA]{0,4}0?1?", 250..400),
        vec("[ǄǅǆⅠⅰ]{0,2}", 0..60),
        vec("[ǄǅǆⅠⅰ]{0,3}", 250..300)
    ];
    (stems, ends).prop_map(|(stems, ends)| {
        let staircase = |row: usize| "s".repeat(if stems.len() == 3 { row * 7 % 150 } else { 0 });
        let text =
            |(row, end)| format!("{}{}{end}", staircase(row), stems[row * row % stems.len()]);
        ends.into_iter().enumerate().map(text).collect()
    })
}

fn assert_sorts_numbers<T: Copy + PartialOrd>(
    values: &[T],
    number: fn(T) -> Number,
    arrangement: Arrangement,
) {
    let rows: Vec<u32> = (0..values.len() as u32).collect();
    let mut compare = |left: usize, right: usize| values[left].partial_cmp(&values[right]).unwrap();
    let numbers: Vec<_> = values.iter().copied().map(number).collect();
    let sorted = sort_numbers::<Utf8>(&numbers, arrangement).unwrap();
    assert_eq!(sorted, merge_sort(&rows, arrangement, &mut compare));

    let few = values.len().min(SHORT);
    let first = std::array::from_fn(|row| numbers.get(row).copied().unwrap_or(Number::integer(0)));
    let sorted = sort_few_numbers(&first, few, arrangement).positions().map(|row| row as u32);
    assert_eq!(sorted.collect::<Vec<_>>(), merge_sort(&rows[..few], arrangement, &mut compare));
}

/// Sorts all of `values` but so many at the end.
fn sort_start<T: PartialOrd>(values: &mut [T], left_out: usize, arrangement: Arrangement) {
    let count = values.len().saturating_sub(left_out);
    values[..count].sort_by(|one, other| arrangement.directed(one.partial_cmp(other).unwrap()));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1000))]

    #[test]
    fn keys_are_in_the_order_of_their_texts(stem in TEXT, left in TEXT, right in TEXT) {
        assert_keys_agree((stem.clone() + &left).as_bytes(), (stem.to_uppercase() + &right).as_bytes());
        assert_keys_agree((stem.clone() + &left).as_bytes(), (stem + &right).as_bytes());
    }

    #[test]
    fn so_are_those_of_malformed_texts(
        parts in [(); 3].map(|()| vec(prop::sample::select(vec![
            &b"a"[..], "ж".as_bytes(), "ж".as_bytes(), "€".as_bytes(), "€".as_bytes(), b"\xd0", b"\x96", b"\xe2\x82",
        ]), 0..7)),
    ) {
        assert_keys_agree(&[parts[0].concat(), parts[1].concat()].concat(), &[parts[0].concat(), parts[2].concat()].concat());
    }

    #[test]
    fn few_numbered_texts_are_sorted_as_by_the_merge(
        texts in vec("(9{20})?[0-2]{0,3}[aA/:é]?[01]?", 0..20),
        arrangement in arrangements(),
    ) {
        assert_sorts_agree(&texts.iter().map(String::as_bytes).collect::<Vec<_>>(), arrangement);
    }

    #[test]
    fn texts_are_sorted_as_by_the_merge(mut texts in texts(), left_out in 0..200usize, arrangement in arrangements()) {
        sort_start(&mut texts, left_out, arrangement);
        assert_sorts_agree(&texts.iter().map(String::as_bytes).collect::<Vec<_>>(), arrangement);
    }

    #[test]
    fn integers_are_sorted_as_by_the_merge(
        mut values in vec(prop_oneof![9 => -9..9i64, 9 => -999..999i64, 1 => any::<i64>()], 0..150),
        left_out in 0..200usize,
        arrangement in arrangements(),
    ) {
        sort_start(&mut values, left_out, arrangement);
        assert_sorts_numbers(&values, Number::integer, arrangement);
    }

    #[test]
    fn few_different_integers_are_sorted_as_by_the_merge(
        (values, kinds) in (vec(any::<i64>(), 0..700), 1..30i64),
        arrangement in arrangements(),
    ) {
        let values: Vec<_> = values.iter().map(|value| (value % kinds) << 40).collect();
        assert_sorts_numbers(&values, Number::integer, arrangement);
    }

    #[test]
    fn reals_are_sorted_as_by_the_merge(
        values in vec(prop_oneof![
            prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL | prop::num::f64::ZERO | prop::num::f64::INFINITE
                | prop::num::f64::POSITIVE | prop::num::f64::NEGATIVE,
            (0..9u64).prop_map(|step| f64::from_bits(1f64.to_bits() + step)),
        ], 0..150),
        arrangement in arrangements(),
    ) {
        assert_sorts_numbers(&values, Number::real, arrangement);
    }

    #[test]
    fn a_selection_has_the_first_rows_of_a_sort(
        mut rows in vec(("[aA]?0?1?", prop_oneof![0..3i64, 0..999i64]), 1..400),
        count in any::<prop::sample::Index>(),
        (share, left_out) in (1..30usize, 0..600usize),
        decreasing in any::<[bool; 3]>(),
    ) {
        let [by_text, by_number, beforehand] = decreasing.map(|decreasing| Arrangement { decreasing, unique: false });
        sort_start(&mut rows, left_out, beforehand);
        let count = count.index(rows.len()) / share + 1;
        let texts: Vec<_> = rows.iter().map(|(text, _)| text.as_bytes()).collect();
        let numbers: Vec<_> = rows.iter().map(|&(_, number)| Number::integer(number)).collect();
        let mut selection = Selection::new::<Utf8>(rows.len(), count).unwrap();
        prop_assert!(selection.narrow_by_texts::<Utf8, Dictionary>(&texts, by_text).unwrap());
        selection.narrow_by_numbers::<Utf8>(&numbers, by_number).unwrap();

        let mut compare = |left: usize, right: usize| {
            let order = by_text.directed(Dictionary::compare::<Utf8>(texts[left], texts[right]));
            order.then(by_number.directed(numbers[left].cmp(&numbers[right])))
        };
        let mut expected = merge_sort(&Vec::from_iter(0..rows.len() as u32), Arrangement::default(), &mut compare);
        expected.truncate(count);
        expected.sort();
        prop_assert_eq!(selection.finish(), expected);
    }

    #[test]
    fn the_merge_asks_what_its_twin_asks(rows in 0..70u32, answers in vec(-1..2i8, 1..50), arrangement in arrangements()) {
        let ask = |asked: &mut Vec<(usize, usize)>, left, right| -> Ordering {
            asked.push((left, right));
            answers[asked.len() % answers.len()].cmp(&0)
        };
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        let sorted = merge::sort::<Utf8>(rows as usize, arrangement, |left, right| ask(&mut ours, left, right));
        let expected = merge_sort(&Vec::from_iter(0..rows), arrangement, &mut |left, right| ask(&mut theirs, left, right));
        prop_assert_eq!((sorted.unwrap(), ours), (expected, theirs));
    }
}

#[test]
fn only_a_tie_of_odd_case_is_left_to_the_merge() {
    let is_sorted_by_keys = |texts: &[&str]| {
        let texts: Vec<_> = texts.iter().map(|text| text.as_bytes()).collect();
        sort_by_keys::<Utf8, Dictionary>(&texts, Arrangement::default()).unwrap().is_some()
    };
    assert!(is_sorted_by_keys(&["école", "École", "a"]));
    assert!(is_sorted_by_keys(&["ǅb", "ǅa", "ǅa"]));
    assert!(!is_sorted_by_keys(&["ǆ", "a", "ǅ"]));
    assert!(!is_sorted_by_keys(&["ǆ", "ǅ", "ǅ", "aǆ", "aǆ"]));
}

#[test]
fn the_stack_does_not_grow_with_a_common_prefix() {
    let longest = vec![b'x'; 40_000];
    let texts: Vec<_> = (0..2000).map(|row| &longest[..row * 7919 % longest.len()]).collect();
    let sort = || sort_by_keys::<Utf8, Dictionary>(&texts, Arrangement::default());
    let sorted = std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(64 << 10).spawn_scoped(scope, sort).unwrap().join()
    });
    assert!(sorted.unwrap().unwrap().unwrap().is_sorted_by_key(|&row| texts[row as usize].len()));
}
