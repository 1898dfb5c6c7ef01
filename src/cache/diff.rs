//! Finding what has been done to a list, from the addresses of its elements.

use super::budget::Units;
use super::policy;
use super::splice::{OutOfStep, Splice};

/// How far an insertion or a removal is looked for, among other edits.
const REACH: usize = 32;

/// Compares long stretches with `memcmp`, which is as wide as the processor allows.
#[inline]
pub fn common_prefix(old: &[usize], new: &[usize]) -> usize {
    let mut length = 0;
    let most = old.len().min(new.len());
    for stride in [2048, 64] {
        while length < most {
            let end = most.min(length + stride);
            if old[length..end] != new[length..end] {
                break;
            }
            length = end;
        }
    }
    length + old[length..].iter().zip(&new[length..]).take_while(|(a, b)| a == b).count()
}

fn common_suffix(old: &[usize], new: &[usize]) -> usize {
    let chunks = old.rchunks_exact(256).zip(new.rchunks_exact(256));
    let length = 256 * chunks.take_while(|(a, b)| a == b).count();
    length + old.iter().rev().zip(new.iter().rev()).skip(length).take_while(|(a, b)| a == b).count()
}

/// How many to skip in each, after a mismatch, for the two to run together again.
fn realign(old: &[usize], new: &[usize]) -> Option<(usize, usize)> {
    let agree = |&(removed, added): &(usize, usize)| match (old.get(removed..), new.get(added..)) {
        (Some([]), Some([])) => true,
        (Some(old @ [_, ..]), Some(new @ [_, ..])) => {
            old.iter().zip(new).take(4).all(|(a, b)| a == b)
        }
        _ => false,
    };
    [(1, 1)].into_iter().chain((1..=REACH).flat_map(|skip| [(skip, 0), (0, skip)])).find(agree)
}

/// The splices that turn `old` into `new`, which agree before `from`, and what they cost to find and
/// to apply from left to right, if that is within `budget`.
pub fn splices(
    old: &[usize],
    new: &[usize],
    from: usize,
    budget: Units,
) -> Result<(Vec<Splice>, Units), OutOfStep> {
    let pass = (old.len() - from) / policy::ADDRESSES_PER_UNIT;
    let mut splices = Vec::new();
    let mut spent = pass;
    let mut at = from + common_prefix(&old[from..], &new[from..]);
    let mut old = &old[at..];
    let mut new = &new[at..];
    let suffix = common_suffix(old, new);
    old = &old[..old.len() - suffix];
    new = &new[..new.len() - suffix];
    while !old.is_empty() || !new.is_empty() {
        let (removed, added) = if old.is_empty() || new.is_empty() {
            (old.len(), new.len())
        } else {
            realign(old, new).unwrap_or_else(|| {
                spent += 4 * REACH;
                (1, 1)
            })
        };
        spent += removed + added * policy::FOLLOWING;
        if removed != added {
            spent += (old.len() - removed + suffix) / policy::ADDRESSES_PER_UNIT;
        }
        if spent > budget {
            return Err(OutOfStep);
        }
        crate::allocation::reserve(&mut splices, 1)?;
        splices.push(Splice { at, removed, added });
        let same = common_prefix(&old[removed..], &new[added..]);
        old = &old[removed + same..];
        new = &new[added + same..];
        at += added + same;
    }
    Ok((splices, spent))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn the_edits_turn_one_list_into_the_other(
            (length, kinds) in (0..5000usize, prop_oneof![Just(3usize), Just(10_000)]),
            changes in prop::collection::vec((any::<usize>(), 0..50usize, 0..50usize), 0..4),
        ) {
            let mut old: Vec<usize> = (0..length).map(|item| item % kinds).collect();
            let mut new = old.clone();
            for (at, removed, added) in changes {
                let at = at % (new.len() + 1);
                new.splice(at..new.len().min(at + removed), 20_000..20_000 + added);
            }
            for edit in splices(&old.clone(), &new, 0, usize::MAX).unwrap().0 {
                old.splice(edit.at..edit.at + edit.removed, new[edit.at..][..edit.added].iter().copied());
            }
            prop_assert_eq!(old, new);
        }
    }

    #[test]
    fn a_queue_step_is_two_small_edits() {
        let (old, new): (Vec<_>, Vec<_>) = ((0..1000).collect(), (1..1001).collect());
        let expected =
            [Splice { at: 0, removed: 1, added: 0 }, Splice { at: 999, removed: 0, added: 1 }];
        assert_eq!(splices(&old, &new, 0, usize::MAX).unwrap().0, expected);
    }

    #[test]
    fn an_unrelated_list_exceeds_the_budget() {
        let (old, new): (Vec<_>, Vec<_>) = ((0..1000).collect(), (1000..2000).collect());
        assert_eq!(splices(&old, &new, 0, 16_000), Err(OutOfStep));
    }
}
