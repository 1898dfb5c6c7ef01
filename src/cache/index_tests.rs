//! The fingerprints and the packed text beside a plain scan, through any edits.

use super::budget::Budget;
use super::fingerprints::Fingerprints;
use super::keys::Keys;
use super::packed::Packed;
use crate::rows::equality::Equality;
use proptest::prelude::*;
use rustlist_search::testing::Utf8;
use rustlist_search::{Clue, LookUp};
use std::ops::Range;

/// Few, so that they repeat; and some are equal in one sense but not in another.
const WORDS: [&str; 12] = ["", "a", "A", "ab", "k", "\u{212a}", "é", "É", "0", "-0", "1", "1.0"];

/// A key of `None` cannot be read.
#[derive(Clone, Debug)]
struct List(Vec<Option<String>>);

impl Keys for List {
    type Key = String;
    type Unicode = Utf8;

    fn rows(&self) -> usize {
        self.0.len()
    }

    fn for_each(&self, rows: Range<usize>, take: impl FnMut(Option<&String>)) {
        self.0[rows].iter().map(Option::as_ref).for_each(take);
    }

    fn text(key: &String) -> Option<&[u8]> {
        Some(key.as_bytes())
    }

    fn integer(&self, key: &String) -> Option<i64> {
        key.parse().ok()
    }

    fn real(&self, key: &String) -> Option<f64> {
        key.parse().ok()
    }
}

#[derive(Clone, Debug)]
struct RandomEdit {
    /// `None` is the end, where the indexes take another path.
    place: Option<usize>,
    removed: usize,
    added: Vec<Option<String>>,
}

impl List {
    /// Returns the rows that were replaced.
    fn apply(&mut self, edit: &RandomEdit) -> Range<usize> {
        let removed = edit.removed.min(self.rows());
        let last_start = self.rows() - removed;
        let start = edit.place.map_or(last_start, |place| place % (last_start + 1));
        self.0.splice(start..start + removed, edit.added.clone());
        start..start + removed
    }

    /// The rows whose key passes `test` or cannot be read.
    fn rows_where(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.rows()).filter(|&row| self.0[row].as_deref().is_none_or(&test)).collect()
    }
}

fn word() -> impl Strategy<Value = String> + Clone {
    prop::sample::select(&WORDS[..]).prop_map(String::from)
}

/// Mostly one filler, so that whole blocks have no candidate.
fn sparse_word() -> impl Strategy<Value = String> + Clone {
    prop_oneof![1 => word(), 9 => Just("7".to_owned())]
}

fn phrase() -> impl Strategy<Value = String> + Clone {
    prop::collection::vec(word(), 0..4).prop_map(|words| words.concat())
}

fn list(key: impl Strategy<Value = String>) -> impl Strategy<Value = List> {
    prop::collection::vec(prop::option::weighted(0.995, key), 0..200).prop_map(List)
}

fn edits(key: impl Strategy<Value = String>) -> impl Strategy<Value = Vec<RandomEdit>> {
    let added = prop::collection::vec(prop::option::weighted(0.95, key), 0..3);
    let edit = (any::<Option<usize>>(), 0..3usize, added);
    let edit = edit.prop_map(|(place, removed, added)| RandomEdit { place, removed, added });
    prop::collection::vec(edit, 0..8)
}

fn proposed(mut next: impl FnMut(usize) -> Option<usize>, from: usize) -> Vec<usize> {
    std::iter::successors(next(from), |&row| next(row + 1)).collect()
}

fn clue_for(equality: Equality, word: &str) -> Option<Clue<'_>> {
    Some(match equality {
        Equality::Text => Clue::Text(word.as_bytes()),
        Equality::CaselessText => Clue::CaselessText(word.as_bytes()),
        Equality::Integer => Clue::Integer(word.parse().ok()?),
        Equality::Real => Clue::Real(word.parse().ok()?),
    })
}

/// A key that is no number is an error for a search by number, so it has to be proposed too.
fn may_stop_at(key: &str, equality: Equality, word: &str) -> bool {
    match equality {
        Equality::Text => key == word,
        Equality::CaselessText => key.to_lowercase() == word.to_lowercase(),
        Equality::Integer => key.parse::<i64>().is_err() || key.parse::<i64>() == word.parse(),
        Equality::Real => key.parse::<f64>().is_err() || key.parse::<f64>() == word.parse(),
    }
}

fn check_fingerprints(prints: &Fingerprints, list: &List, equality: Equality, from: usize) {
    assert_eq!(prints.rows(), list.rows());
    for word in WORDS {
        let Some(clue) = clue_for(equality, word) else { continue };
        let mut expected = list.rows_where(|key| may_stop_at(key, equality, word));
        let first = expected.first().copied();
        expected.retain(|&row| row >= from);
        assert_eq!(proposed(prints.candidates::<Utf8>(&clue), from), expected, "{word:?}");
        if equality == Equality::Text {
            let found =
                prints.look_up(&list.0, |key| key.as_ref().unwrap().as_bytes(), word.as_bytes());
            let can_tell = prints.is_hashed() && !list.0.contains(&None);
            assert!(found == if can_tell { first.into() } else { LookUp::Unknown }, "{word:?}");
        }
    }
}

fn ample_budget() -> Budget {
    let mut budget = Budget::default();
    budget.earn(usize::MAX / 2);
    budget
}

/// Scans until that has paid for the hash index, if the list is long enough for it ever to.
fn earn_hashing(prints: &mut Fingerprints) {
    for _ in 0..40 {
        proposed(prints.candidates::<Utf8>(&Clue::Text(b"absent")), 0);
        prints.hash_if_due(usize::MAX, &mut ample_budget());
    }
}

/// Gives `check` a short list after each of a million edits, with the rows that it replaced and added.
/// The list is a queue, or loses a row in its middle, or has one replaced; and now and then it swells and shrinks.
fn edit_a_million_times(list: &mut List, mut check: impl FnMut(&List, Range<usize>, usize)) {
    let mut edit = |place, removed, added| {
        let edit = RandomEdit { place, removed, added };
        let old = list.apply(&edit);
        check(list, old, edit.added.len());
    };
    for step in 0..500_000usize {
        let key = |number: usize| Some((1_000_000_000 + number).to_string());
        if step % 100_000 == 0 {
            edit(None, 0, (0..20_000).map(key).collect());
            (0..20_000).for_each(|_| edit(Some(150).filter(|_| step % 200_000 > 0), 1, Vec::new()));
        }
        let place = [0, 200, step * 7 % 290][step / 1000 % 3];
        if step / 3000 % 2 == 0 {
            edit(None, 0, vec![key(step)]);
            edit(Some(place), 1, Vec::new());
        } else {
            edit(Some(place), 1, vec![key(step)]);
            edit(None, 1, vec![key(step + 1)]);
        }
    }
}

fn short_list() -> List {
    List((0..300).map(|number| Some((2_000_000_000u32 + number).to_string())).collect())
}

#[test]
fn fingerprints_follow_the_list_as_it_is_through_a_million_edits() {
    for equality in [Equality::Text, Equality::CaselessText, Equality::Integer, Equality::Real] {
        let mut list = short_list();
        let mut prints = Fingerprints::new(equality, list.rows(), usize::MAX).unwrap();
        prints.splice(&list, 0..0, list.rows()).unwrap();
        let absent = clue_for(equality, "5").unwrap();
        let [mut edits, mut hashed, mut tried] = [0; 3];
        edit_a_million_times(&mut list, |list, old, added| {
            prints.splice(list, old, added).unwrap();
            assert!(prints.bytes() <= 23 * list.rows(), "{equality:?} after {edits} edits");
            if edits % 1000 == 0 {
                earn_hashing(&mut prints);
                tried += proposed(prints.candidates::<Utf8>(&absent), 0).len();
            }
            hashed += usize::from(prints.is_hashed());
            edits += 1;
        });
        // Two keys have the same fingerprint by chance now and then.
        assert!(edits > 1_000_000 && hashed > edits / 4 && tried < 10, "{hashed} {tried}");
    }
}

#[test]
fn the_packed_text_follows_the_list_as_it_is_through_a_million_edits() {
    let mut list = short_list();
    let mut packed = Packed::new(&list, usize::MAX).unwrap();
    let mut repacked_rows = 0;
    edit_a_million_times(&mut list, |list, old, added| {
        if packed.splice(list, old, added).is_err() {
            packed = Packed::new(list, usize::MAX).unwrap();
            repacked_rows += list.rows();
        }
        let present = 10 * list.rows();
        assert!(packed.bytes() <= 2 * present + 6 * list.rows() + 512);
        assert!(packed.searched_bytes() <= present * 3 / 2);
        assert!(packed.unread_rows() <= list.rows() / 8);
    });
    assert!(repacked_rows < 10 * 1_000_000, "{repacked_rows}");
}

proptest! {
    #[test]
    fn fingerprints_propose_just_the_rows_that_a_scan_would_stop_at(
        mut list in prop_oneof![list(word()), list(sparse_word())],
        edits in edits(word()),
        equality in prop::sample::select(&[Equality::Text, Equality::CaselessText, Equality::Integer, Equality::Real][..]),
        is_searched_often: bool,
        from in prop_oneof![Just(0), 0..200usize],
    ) {
        let mut prints = Fingerprints::new(equality, list.rows(), usize::MAX).unwrap();
        prints.splice(&list, 0..0, list.rows()).unwrap();
        for edit in &edits {
            if is_searched_often {
                earn_hashing(&mut prints);
            }
            check_fingerprints(&prints, &list, equality, from);
            let old = list.apply(edit);
            match &edit.added[..] {
                [Some(word)] if equality == Equality::Text && old == (prints.rows()..prints.rows()) => {
                    prints.push_text(word.as_bytes()).unwrap();
                }
                added => prints.splice(&list, old, added.len()).unwrap(),
            }
            check_fingerprints(&prints, &list, equality, from);
        }
    }

    #[test]
    fn fingerprints_that_outgrow_their_chains_still_find_each_word(words in prop::collection::vec("[a-k]{0,3}", 300..400)) {
        let mut prints = Fingerprints::new(Equality::Text, 0, usize::MAX).unwrap();
        for (length, word) in words.iter().enumerate() {
            earn_hashing(&mut prints);
            let known = &words[..length];
            let found = prints.look_up(known, String::as_bytes, word.as_bytes());
            let expected = known.iter().position(|other| other == word).into();
            prop_assert!(found == expected || (found == LookUp::Unknown && length < 64));
            prints.push_text(word.as_bytes()).unwrap();
        }
    }

    #[test]
    fn the_packed_text_proposes_every_row_that_has_the_pieces(
        mut list in list(phrase()),
        edits in edits(phrase()),
        pieces in prop::collection::vec(phrase().prop_filter("a piece has text", |it| !it.is_empty()), 1..3),
    ) {
        let has_pieces = |key: &str| pieces.iter().all(|piece| key.to_lowercase().contains(&piece.to_lowercase()));
        let sought: Vec<&[u8]> = pieces.iter().map(String::as_bytes).collect();
        let mut packed = Packed::new(&list, usize::MAX).unwrap();
        prop_assert_eq!(proposed(packed.candidates::<Utf8>(&[b"absent"]), 0), list.rows_where(|_| false));
        for edit in &edits {
            let old = list.apply(edit);
            if packed.splice(&list, old, edit.added.len()).is_err() {
                packed = Packed::new(&list, usize::MAX).unwrap();
            }
            let rows = proposed(packed.candidates::<Utf8>(&sought), 0);
            prop_assert_eq!(packed.rows(), list.rows());
            prop_assert!(rows.iter().all(|&row| row < list.rows()));
            prop_assert!(list.rows_where(has_pieces).iter().all(|row| rows.contains(row)));
        }
    }
}
