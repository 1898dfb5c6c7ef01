//! Sorting by texts.
//!
//! A *round* sorts a group of rows by the next piece of their keys. The rows that tie are a group for
//! another round.

use super::collation::Collation;
use super::key::Piece;
use super::{Arrangement, merge, middling, repeats, runs};
use crate::literal::Literal;
use crate::values::{Memory, NoMemory, Unicode};
use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::Range;

/// A round is poor for a row if more than half of its group ties with it. After so many, the group is
/// sorted by comparing. So no row has more rounds than this and the logarithm of the list's length.
const MOST_POOR_ROUNDS: u32 = 6;
/// How many rows ahead a text is prefetched.
const LEAD: usize = 6;
/// To hash a longer text could take more time than to sort it.
const LONGEST_HASHED: usize = 256;

pub fn sort_texts<H: Unicode + Memory, C: Collation>(
    texts: &[&[u8]],
    arrangement: Arrangement,
) -> Result<Vec<u32>, NoMemory> {
    if let Some(positions) = sort_by_keys::<H, C>(texts, arrangement)? {
        return Ok(positions);
    }
    merge::sort::<H>(texts.len(), arrangement, |left, right| {
        C::compare::<H>(texts[left], texts[right])
    })
}

/// `None` if a tie has left the result in doubt.
pub(super) fn sort_by_keys<H: Unicode + Memory, C: Collation>(
    texts: &[&[u8]],
    arrangement: Arrangement,
) -> Result<Option<Vec<u32>>, NoMemory> {
    let is_in_doubt = Cell::new(false);
    let sorter = Sorter::<H, C> { texts, arrangement, is_in_doubt, kinds: PhantomData };
    let compare = |left, right| sorter.compare(left, right);
    let positions = runs::sort::<H>(texts.len(), arrangement, compare, |rows| sorter.sort(rows))?;
    Ok((!sorter.is_in_doubt.get()).then_some(positions))
}

/// A key for a hash table, which compares a short one without a call.
#[derive(Clone, Copy, Eq)]
struct Text<'a>(&'a [u8]);

impl PartialEq for Text<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        Literal::new(self.0, false).equals(other.0)
    }
}

impl Hash for Text<'_> {
    #[inline(always)]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write(self.0);
    }
}

/// A row's position, below the latest piece of its key.
#[derive(Clone, Copy)]
struct Item(u128);

impl Item {
    #[inline(always)]
    fn position(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    fn piece(self) -> u128 {
        self.0 >> u32::BITS
    }
}

struct Sorter<'a, H, C> {
    texts: &'a [&'a [u8]],
    arrangement: Arrangement,
    /// A sort compares any two rows that end up side by side, so no doubtful tie goes unseen.
    is_in_doubt: Cell<bool>,
    kinds: PhantomData<(H, C)>,
}

/// What the rounds of one sort write.
struct Progress {
    /// For each row, where the next piece of its key begins in its text.
    offsets: Vec<u32>,
    sorted: Vec<u32>,
}

impl<H: Unicode + Memory, C: Collation> Sorter<'_, H, C> {
    #[inline(always)]
    fn compare(&self, left: u32, right: u32) -> Ordering {
        self.compare_texts(self.texts[left as usize], self.texts[right as usize])
    }

    #[inline(always)]
    fn compare_texts(&self, left: &[u8], right: &[u8]) -> Ordering {
        C::compare_truly::<H>(left, right, || self.is_in_doubt.set(true))
    }

    fn sort(&self, rows: Range<u32>) -> Result<Vec<u32>, NoMemory> {
        let key_of = |row: u32| {
            if let Some(later) = self.texts.get(row as usize + 4 * LEAD) {
                H::prefetch_start(later);
            }
            Some(self.texts[row as usize]).filter(|text| text.len() <= LONGEST_HASHED).map(Text)
        };
        let compare = |Text(left), Text(right)| self.compare_texts(left, right);
        if let Some(sorted) =
            repeats::sort::<H, _>(rows.clone(), self.arrangement, key_of, compare)?
        {
            return Ok(sorted);
        }
        if rows.len() <= middling::MOST_ROWS {
            let compare = |left: &[u8], right: &[u8]| self.compare_texts(left, right);
            return middling::sort::<H, C>(self.texts, rows, self.arrangement, compare);
        }
        let mut items = H::with_room(rows.len())?;
        let mut progress = Progress {
            offsets: H::with_room(self.texts.len())?,
            sorted: H::with_room(rows.len())?,
        };
        progress.offsets.resize(self.texts.len(), 0);
        let texts = &self.texts[rows.start as usize..];
        let fits_offsets = texts.iter().all(|text| u32::try_from(text.len()).is_ok());
        items.extend(rows.map(|row| Item(row.into())));
        if fits_offsets {
            self.skip_common_prefix(&items, &mut progress.offsets);
            self.sort_group(&mut items, 0, &mut progress);
        } else {
            self.sort_by_comparing(&mut items, &mut progress.sorted);
        }
        Ok(progress.sorted)
    }

    /// Adds the rows of `group`, whose keys are equal so far, to those that are sorted.
    fn sort_group(&self, group: &mut [Item], poor_rounds: u32, progress: &mut Progress) {
        if poor_rounds == MOST_POOR_ROUNDS {
            return self.sort_by_comparing(group, &mut progress.sorted);
        }
        let inversion = if self.arrangement.decreasing { u128::MAX << u32::BITS } else { 0 };
        self.make_pieces(group, inversion, &mut progress.offsets);
        // Leaving the positions out lets the sort pass quickly over many equal pieces.
        group.sort_unstable_by_key(|item| item.piece());

        let size = group.len();
        for tie in group.chunk_by_mut(|one, other| one.piece() == other.piece()) {
            if let [only] = tie {
                progress.sorted.push(only.position());
            } else if self.is_in_doubt.get() {
                return;
            } else if Piece(tie[0].0 ^ inversion).is_last() {
                self.sort_equal_keys(tie, &mut progress.sorted);
            } else {
                if tie.len() == size {
                    self.skip_common_prefix(tie, &mut progress.offsets);
                }
                self.sort_group(tie, poor_rounds + u32::from(tie.len() > size / 2), progress);
            }
        }
    }

    /// Gives each item the next piece of its key, with the bits of `inversion` inverted.
    #[inline(always)]
    fn make_pieces(&self, group: &mut [Item], inversion: u128, offsets: &mut [u32]) {
        for place in 0..group.len() {
            // The way to a text is a chain of two loads, so each is fetched well before the next.
            if let Some(far) = group.get(place + 2 * LEAD) {
                H::prefetch_start(&self.texts[far.position() as usize..]);
                H::prefetch_start(&offsets[far.position() as usize..]);
            }
            if let Some(near) = group.get(place + LEAD) {
                let position = near.position() as usize;
                H::prefetch_start(&self.texts[position][offsets[position] as usize..]);
            }
            let position = group[place].position();
            let offset = &mut offsets[position as usize];
            let (piece, length) = C::piece::<H>(self.texts[position as usize], *offset as usize);
            *offset += length as u32;
            group[place] = Item(piece.0 ^ inversion | u128::from(position));
        }
    }

    /// Moves the offsets of `group` past the tokens that all its texts spell alike from there.
    fn skip_common_prefix(&self, group: &[Item], offsets: &mut [u32]) {
        let rest = |item: &Item| {
            let position = item.position() as usize;
            &self.texts[position][offsets[position] as usize..]
        };
        let skipped = middling::common_start::<C>(group.iter().map(rest)) as u32;
        group.iter().for_each(|item| offsets[item.position() as usize] += skipped);
    }

    fn sort_equal_keys(&self, group: &mut [Item], sorted: &mut Vec<u32>) {
        let text = |item: &Item| self.texts[item.position() as usize];
        if C::BREAKS_TIES && group[1..].iter().any(|item| text(item) != text(&group[0])) {
            self.sort_by_comparing(group, sorted);
        } else if self.arrangement.unique {
            sorted.extend(group.iter().map(|item| item.position()).max());
        } else {
            let first = sorted.len();
            sorted.extend(group.iter().map(|item| item.position()));
            sorted[first..].sort_unstable();
        }
    }

    #[inline(never)]
    fn sort_by_comparing(&self, group: &mut [Item], sorted: &mut Vec<u32>) {
        let compare = |one: &Item, other: &Item| {
            self.arrangement.directed(self.compare(one.position(), other.position()))
        };
        group.sort_unstable_by(compare);
        for tie in group.chunk_by_mut(|one, other| compare(one, other).is_eq()) {
            tie.sort_unstable_by_key(|item| item.position());
            let dropped = if self.arrangement.unique { tie.len() - 1 } else { 0 };
            sorted.extend(tie[dropped..].iter().map(|item| item.position()));
        }
    }
}
