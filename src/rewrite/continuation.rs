//! Writing a body with its lines continued as they were, so that a new value has the same line numbers.
//!
//! Each continued line has become a space. Tcl can say how many came before an offset, and bisecting
//! with that finds them all.

use std::ops::Range;

/// Consecutive gaps, among which `joined` lines were joined, after `before` others.
struct Stretch {
    gaps: Range<usize>,
    before: usize,
    joined: usize,
}

/// Where each run of spaces ends that may have a joined line in it.
fn ends_of_gaps(body: &[u8]) -> Vec<usize> {
    let after_spaces = memchr::memchr_iter(b' ', body).map(|at| at + 1);
    after_spaces.filter(|&end| body.get(end) != Some(&b' ')).collect()
}

/// `body` with a backslash and a line break for each joined line. `count_before` is as
/// `JoinedLines::count_before`. `None` if its answers do not fit the text.
pub fn spelling(
    body: &[u8],
    mut count_before: impl FnMut(&[usize]) -> Option<Vec<usize>>,
) -> Option<Vec<u8>> {
    let total = *count_before(&[body.len()])?.first()?;
    if total == 0 {
        return Some(body.to_vec());
    }
    let ends = ends_of_gaps(body);
    let mut stretches = vec![Stretch { gaps: 0..ends.len(), before: 0, joined: total }];
    while stretches.iter().any(|stretch| stretch.gaps.len() > 1) {
        stretches = halved(stretches, &ends, &mut count_before)?;
    }
    let mut spelled = Vec::new();
    let mut copied = 0;
    for Stretch { gaps, joined, .. } in stretches {
        // Joining takes in the spaces after it, so the joined lines are the last of their gap.
        let end = *ends.get(gaps.start)?;
        spelled.extend(body[copied..end].strip_suffix(&*b" ".repeat(joined))?);
        spelled.extend(b"\\\n".repeat(joined));
        copied = end;
    }
    spelled.extend(&body[copied..]);
    Some(spelled)
}

/// Those halves of the stretches that have a joined line. One question serves them all.
fn halved(
    stretches: Vec<Stretch>,
    ends: &[usize],
    count_before: impl FnOnce(&[usize]) -> Option<Vec<usize>>,
) -> Option<Vec<Stretch>> {
    let middle = |stretch: &Stretch| stretch.gaps.start + stretch.gaps.len() / 2;
    let wide = stretches.iter().filter(|stretch| stretch.gaps.len() > 1);
    let offsets: Vec<usize> = wide.map(|stretch| ends[middle(stretch) - 1]).collect();
    let mut counts = count_before(&offsets)?.into_iter();
    let mut halves = Vec::new();
    for stretch in stretches {
        if stretch.gaps.len() == 1 {
            halves.push(stretch);
            continue;
        }
        let count = counts.next()?;
        let in_first = count.checked_sub(stretch.before)?;
        let in_second = stretch.joined.checked_sub(in_first)?;
        let middle = middle(&stretch);
        let first =
            Stretch { gaps: stretch.gaps.start..middle, before: stretch.before, joined: in_first };
        let second = Stretch { gaps: middle..stretch.gaps.end, before: count, joined: in_second };
        halves.extend([first, second].into_iter().filter(|half| half.joined > 0));
    }
    Some(halves)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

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

    fn spelled(body: &[u8], places: &[usize]) -> Option<Vec<u8>> {
        let before = |&offset: &usize| places.iter().filter(|&&place| place <= offset).count();
        spelling(body, |offsets| Some(offsets.iter().map(before).collect()))
    }

    proptest! {
        #[test]
        fn the_spelling_joins_into_the_same_text_at_the_same_places(script in "(a| |\n|\\\\\n){0,60}") {
            let (body, places) = joined(&script);
            let spelling = String::from_utf8(spelled(&body, &places).unwrap()).unwrap();
            prop_assert_eq!(joined(&spelling), (body, places));
        }
    }

    #[test]
    fn places_that_do_not_fit_the_text_give_no_spelling() {
        assert_eq!(spelled(b"abc", &[1]), None);
        assert_eq!(spelled(b"a b", &[0, 1]), None);
    }
}
