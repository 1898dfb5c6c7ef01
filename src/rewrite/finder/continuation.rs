//! Writing a body with its lines continued as they were, so that a new value has the same line numbers.
//!
//! Each continued line has become a space. Tcl can say how many came before an offset, and bisecting
//! with that finds them all. A question costs a pass over the body, so the first one tries the guesses.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// For some numbers of gaps, how many lines were joined in that many gaps at the start of the body.
struct JoinCounts(BTreeMap<usize, usize>);

/// Consecutive gaps, among which `joined` lines were joined.
struct Stretch {
    gaps: Range<usize>,
    joined: usize,
}

impl JoinCounts {
    /// The stretches between one answer and the next that have a joined line.
    fn stretches(&self) -> impl Iterator<Item = Stretch> {
        let neighbours = self.0.iter().zip(self.0.iter().skip(1));
        let all = neighbours.map(|((&start, &before), (&end, &after))| Stretch {
            gaps: start..end,
            joined: after - before,
        });
        all.filter(|stretch| stretch.joined > 0)
    }

    /// The middle of each stretch of several gaps.
    fn open_questions(&self) -> BTreeSet<usize> {
        let wide = self.stretches().filter(|stretch| stretch.gaps.len() > 1);
        wide.map(|stretch| stretch.gaps.start.midpoint(stretch.gaps.end)).collect()
    }
}

/// Where each run of spaces ends that may have a joined line in it.
fn ends_of_gaps(body: &[u8]) -> Vec<usize> {
    let mut ends = Vec::with_capacity(body.len() / 4);
    let mut is_in_gap = false;
    for (at, &byte) in body.iter().enumerate() {
        if is_in_gap && byte != b' ' {
            ends.push(at);
        }
        is_in_gap = byte == b' ';
    }
    ends.extend(is_in_gap.then_some(body.len()));
    ends
}

/// The whole body, and both sides of each gap with a guess in it.
fn first_questions(ends: &[usize], guesses: &[usize]) -> BTreeSet<usize> {
    let gaps = guesses.iter().map(|&guess| ends.partition_point(|&end| end <= guess));
    let sides = gaps.flat_map(|gap| [gap, gap + 1]);
    sides.filter(|side| (1..ends.len()).contains(side)).chain([ends.len()]).collect()
}

/// `body` with a backslash and a line break for each joined line. `count_before` is as
/// `JoinedLines::count_before`. `None` if its answers do not fit the text.
///
/// `guesses` are offsets at which lines may have been joined. Wrong ones only cost time.
pub fn spelling(
    body: &[u8],
    guesses: &[usize],
    mut count_before: impl FnMut(&[usize]) -> Option<Vec<usize>>,
) -> Option<Vec<u8>> {
    let ends = ends_of_gaps(body);
    if ends.is_empty() {
        return (count_before(&[body.len()])? == [0]).then(|| body.to_vec());
    }
    let offset_after = |&gaps: &usize| if gaps == ends.len() { body.len() } else { ends[gaps - 1] };
    let mut counts = JoinCounts(BTreeMap::from([(0, 0)]));
    let mut questions = first_questions(&ends, guesses);
    while !questions.is_empty() {
        let offsets: Vec<usize> = questions.iter().map(offset_after).collect();
        counts.0.extend(questions.into_iter().zip(count_before(&offsets)?));
        if !counts.0.values().is_sorted() {
            return None;
        }
        questions = counts.open_questions();
    }
    continued(body, &ends, &counts)
}

fn continued(body: &[u8], ends: &[usize], counts: &JoinCounts) -> Option<Vec<u8>> {
    let mut spelled = Vec::with_capacity(body.len());
    let mut copied = 0;
    for Stretch { gaps, joined } in counts.stretches() {
        // Joining takes in the spaces after it, so the joined lines are the last of their gap.
        let end = ends[gaps.start];
        spelled.extend(body[copied..end].strip_suffix(&*b" ".repeat(joined))?);
        spelled.extend(b"\\\n".repeat(joined));
        copied = end;
    }
    spelled.extend(&body[copied..]);
    Some(spelled)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const SCRIPT: &str = "(a| |\n|\\\\\n){0,60}";

    /// The text as Tcl joins it, and the places of the joins.
    fn joined(script: &str) -> (Vec<u8>, Vec<usize>) {
        let mut lines = script.split("\\\n");
        let mut body = lines.next().unwrap().as_bytes().to_vec();
        let mut places = Vec::new();
        for line in lines {
            places.push(body.len());
            body.push(b' ');
            body.extend(line.trim_start_matches(' ').as_bytes());
        }
        (body, places)
    }

    /// The spelling, and the number of questions that it took.
    fn spelled(body: &[u8], places: &[usize], guesses: &[usize]) -> (Option<Vec<u8>>, usize) {
        let before = |&offset: &usize| places.iter().filter(|&&place| place <= offset).count();
        let mut questions = 0;
        let spelling = spelling(body, guesses, |offsets| {
            assert!(offsets.is_sorted_by(|first, second| first + 2 <= *second));
            questions += 1;
            Some(offsets.iter().map(before).collect())
        });
        (spelling, questions)
    }

    proptest! {
        #[test]
        fn the_spelling_joins_into_the_same_text_at_the_same_places(
            script in SCRIPT,
            guesses in prop::collection::vec(0..70usize, 0..4),
        ) {
            let (body, places) = joined(&script);
            let spelling = String::from_utf8(spelled(&body, &places, &guesses).0.unwrap()).unwrap();
            prop_assert_eq!(joined(&spelling), (body, places));
        }

        #[test]
        fn right_guesses_leave_one_question(script in SCRIPT) {
            let (body, places) = joined(&script);
            prop_assert_eq!(spelled(&body, &places, &places), (spelled(&body, &places, &[]).0, 1));
        }
    }

    #[test]
    fn places_that_do_not_fit_the_text_give_no_spelling() {
        assert_eq!(spelled(b"abc", &[1], &[]).0, None);
        assert_eq!(spelled(b"a b", &[0, 1], &[]).0, None);
    }

    #[test]
    fn a_count_that_falls_gives_no_spelling() {
        assert_eq!(spelling(b"a b c", &[1], |_| Some(vec![1, 0])), None);
    }

    #[test]
    fn two_gaps_take_two_questions_without_a_guess() {
        assert_eq!(spelled(b"a b c", &[3], &[]), (Some(b"a b\\\nc".to_vec()), 2));
    }
}
