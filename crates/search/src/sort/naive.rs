//! The naive twins of the sorts and their keys.

use super::collation::{Caseless, Collation, Dictionary, Plain};
use super::key::Piece;
use super::{Arrangement, SHORT, sort_few_texts, sort_texts};
use crate::order;
use crate::testing::Utf8;
use std::cmp::Ordering;

/// The host's merge sort, as a recursion. The first part has the highest power of two below the length.
pub fn merge_sort(
    rows: &[u32],
    arrangement: Arrangement,
    compare: &mut impl FnMut(usize, usize) -> Ordering,
) -> Vec<u32> {
    if rows.len() < 2 {
        return rows.to_vec();
    }
    let (left, right) = rows.split_at(1 << (rows.len() - 1).ilog2());
    let mut left = &*merge_sort(left, arrangement, compare);
    let mut right = &*merge_sort(right, arrangement, compare);
    let mut merged = Vec::new();
    while let (Some(&one), Some(&other)) = (left.first(), right.first()) {
        let order = arrangement.directed(compare(one as usize, other as usize));
        if order.is_eq() && arrangement.unique {
            left = &left[1..];
            merged.extend(right.split_off_first());
        } else if order.is_gt() {
            merged.extend(right.split_off_first());
        } else {
            merged.extend(left.split_off_first());
        }
    }
    [&merged, left, right].concat()
}

fn whole_key<C: Collation>(text: &[u8]) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut offset = 0;
    while !pieces.last().is_some_and(|piece: &Piece| piece.is_last()) {
        let (piece, length) = C::piece::<Utf8>(text, offset);
        pieces.push(piece);
        offset += length;
    }
    pieces
}

/// Panics unless the keys of two texts are in the order of the texts.
pub fn assert_keys_agree(left: &[u8], right: &[u8]) {
    fn by_keys<C: Collation>(left: &[u8], right: &[u8]) -> Ordering {
        whole_key::<C>(left).cmp(&whole_key::<C>(right))
    }
    assert_eq!(by_keys::<Plain>(left, right), order::plain::<Utf8>(left, right));
    assert_eq!(by_keys::<Caseless>(left, right), order::caseless::<Utf8>(left, right));
    let (order, _) = order::dictionary_and_tie_break::<Utf8>(left, right);
    assert_eq!(by_keys::<Dictionary>(left, right), order);
}

/// Panics unless each collation sorts the texts as the host's merge would.
pub fn assert_sorts_agree(texts: &[&[u8]], arrangement: Arrangement) {
    fn check<C: Collation>(texts: &[&[u8]], arrangement: Arrangement) {
        let rows: Vec<u32> = (0..texts.len() as u32).collect();
        let mut compare = |left: usize, right: usize| C::compare::<Utf8>(texts[left], texts[right]);
        let expected = merge_sort(&rows, arrangement, &mut compare);
        assert_eq!(sort_texts::<Utf8, C>(texts, arrangement).unwrap(), expected);

        let few = texts.len().min(SHORT);
        let first = std::array::from_fn(|row| texts.get(row).copied().unwrap_or_default());
        if let Some(order) = sort_few_texts::<Utf8, C>(&first, few, arrangement) {
            let positions: Vec<_> = order.positions().map(|row| row as u32).collect();
            assert_eq!(positions, merge_sort(&rows[..few], arrangement, &mut compare));
        }
    }
    check::<Plain>(texts, arrangement);
    check::<Caseless>(texts, arrangement);
    check::<Dictionary>(texts, arrangement);
}
