//! One way in which a remembered list is searched, and the index that it has earned.

use super::fingerprints::Fingerprints;
use super::keys::{Keys, TableKeys};
use super::packed::Packed;
use super::policy::Preparation;
use super::splice::{OutOfStep, Splice};
use crate::rows::equality::Equality;
use crate::rows::{Layout, Table};
use crate::tcl::{Obj, Reader};
use rustlist_search::Clue;

/// A list's later views are indexed only once they have scanned all its rows so often.
const SCANS_BEFORE_INDEXING: usize = 4;
/// Each time that an index is of little use, that takes twice as many scans, up to this many times.
const MAX_FAILURES: u8 = 10;
const SAMPLED_KEYS: usize = 8;

pub enum Index {
    Fingerprints(Fingerprints),
    Packed(Packed),
}

impl Index {
    /// How many leading rows it covers.
    #[inline]
    pub fn rows(&self) -> usize {
        match self {
            Index::Fingerprints(prints) => prints.rows(),
            Index::Packed(packed) => packed.rows(),
        }
    }

    /// How many rows it could not read, and so proposes to every search.
    pub fn unread_rows(&self) -> usize {
        match self {
            Index::Fingerprints(prints) => prints.unread_rows(),
            Index::Packed(packed) => packed.unread_rows(),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Equality(Equality),
    Patterns,
}

impl Purpose {
    #[inline]
    fn of(clue: &Clue) -> Purpose {
        match clue {
            Clue::Text(_) => Purpose::Equality(Equality::Text),
            Clue::CaselessText(_) => Purpose::Equality(Equality::CaselessText),
            Clue::Integer(_) => Purpose::Equality(Equality::Integer),
            Clue::Real(_) => Purpose::Equality(Equality::Real),
            Clue::Pieces { .. } => Purpose::Patterns,
        }
    }
}

pub struct View {
    layout: Layout,
    purpose: Purpose,
    pub preparation: Preparation,
    /// Rows that have been scanned for want of an index, or because it could not read them.
    pub scanned: usize,
    failures: u8,
    pub index: Option<Index>,
}

/// Whether a few keys from all over the table show text beyond ASCII.
fn seems_wide(reader: Reader, table: &Table) -> bool {
    let rows = (0..table.rows()).step_by(table.rows() / SAMPLED_KEYS + 1);
    let texts = rows.filter_map(|row| table.ready_key(reader, row)?.known_text());
    texts.flat_map(|text| text.iter().take(256)).any(|byte| !byte.is_ascii())
}

impl View {
    pub fn new(reader: Reader, table: &Table, clue: &Clue) -> View {
        let purpose = Purpose::of(clue);
        let preparation = match clue {
            Clue::Text(_) | Clue::Integer(_) => Preparation::Hashing,
            Clue::Real(_) => Preparation::Lowering,
            _ if seems_wide(reader, table) => Preparation::Respelling,
            Clue::CaselessText(_) | Clue::Pieces { .. } => Preparation::Lowering,
        };
        let layout = table.layout.clone();
        View { layout, purpose, preparation, scanned: 0, failures: 0, index: None }
    }

    /// For a list's first view, which the list has been remembered for.
    pub fn wanted_at_once(self) -> View {
        View { scanned: usize::MAX / 2, ..self }
    }

    /// Whether a new index would spare enough scanning, in a list of `length`.
    #[inline]
    pub fn wants_index(&self, length: usize) -> bool {
        self.scanned >> self.failures > SCANS_BEFORE_INDEXING * self.layout.rows_in(length)
    }

    /// Whether its index is made all at once, and not in portions.
    pub fn packs(&self) -> bool {
        self.purpose == Purpose::Patterns
    }

    #[inline]
    pub fn serves(&self, layout: &Layout, clue: &Clue) -> bool {
        self.purpose == Purpose::of(clue) && self.layout == *layout
    }

    /// The index of the elements' own texts, if this view has that.
    #[inline(always)]
    pub fn plain_index(&self) -> Option<&Fingerprints> {
        match &self.index {
            Some(Index::Fingerprints(prints)) if self.is_plain() => Some(prints),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn plain_index_mut(&mut self) -> Option<&mut Fingerprints> {
        let is_plain = self.is_plain();
        match &mut self.index {
            Some(Index::Fingerprints(prints)) if is_plain => Some(prints),
            _ => None,
        }
    }

    #[inline(always)]
    fn is_plain(&self) -> bool {
        self.purpose == Purpose::Equality(Equality::Text) && self.layout.is_flat()
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of::<View>()
            + size_of_val(self.layout.path.as_slice())
            + match &self.index {
                None => 0,
                Some(Index::Fingerprints(prints)) => prints.bytes(),
                Some(Index::Packed(packed)) => packed.bytes(),
            }
    }

    pub fn covered_elements(&self) -> Option<usize> {
        Some(self.index.as_ref()?.rows() * self.layout.stride)
    }

    /// Where the index ends, if it has yet to cover all of a list of `length`.
    #[inline]
    pub fn first_uncovered_row(&self, length: usize) -> Option<usize> {
        let covered = self.index.as_ref()?.rows();
        (covered < self.layout.rows_in(length)).then_some(covered)
    }

    /// Starts an index, in place of any other, if it fits in `room`. Fingerprints start empty.
    pub fn begin_index(&mut self, reader: Reader, elements: &[Obj], room: usize) {
        let unread = self.index.take().map(|old| old.unread_rows());
        let keys = TableKeys::new(reader, elements, &self.layout);
        self.index = match self.purpose {
            Purpose::Patterns => Packed::new(&keys, room).map(Index::Packed).ok(),
            Purpose::Equality(equality) => {
                Fingerprints::new(equality, keys.rows(), room).map(Index::Fingerprints).ok()
            }
        };
        let is_better = match (&self.index, unread) {
            (Some(_), None) => true,
            (Some(Index::Packed(packed)), Some(unread)) => packed.unread_rows() <= unread / 2,
            // Fingerprints take up the rows that become ready, unless one that never does is in the way.
            (Some(Index::Fingerprints(_)), Some(_)) | (None, _) => false,
        };
        self.scanned = 0;
        self.failures = if is_better { 0 } else { MAX_FAILURES.min(self.failures + 1) };
    }

    /// Has the index take up the rows that a search has just converted.
    pub fn read_ready_rows(&mut self, reader: Reader, elements: &[Obj]) {
        if let Some(Index::Fingerprints(prints)) = &mut self.index {
            prints.read_ready_rows(&TableKeys::new(reader, elements, &self.layout));
        }
    }

    /// Has the index cover these leading elements.
    pub fn extend(&mut self, reader: Reader, elements: &[Obj]) {
        if let Some(covered) = self.first_uncovered_row(elements.len()) {
            let added = self.layout.rows_in(elements.len()) - covered;
            self.replace_rows(reader, elements, Splice { at: covered, removed: 0, added });
        }
    }

    /// Follows a splice that has led to `elements`, or else gives up the index.
    #[inline]
    pub fn apply(&mut self, reader: Reader, splice: Splice, elements: &[Obj]) {
        let Some(covered) = self.index.as_ref().map(Index::rows) else { return };
        let old_rows = self.layout.rows_in(elements.len() + splice.removed - splice.added);
        match self.in_rows(splice, old_rows, self.layout.rows_in(elements.len())) {
            Ok(rows) if rows.at + rows.removed <= covered => {
                self.replace_rows(reader, elements, rows)
            }
            Ok(rows) if rows.at >= covered => {}
            _ => self.index = None,
        }
    }

    /// What a splice of elements does to the rows. It must not regroup the later ones.
    #[inline]
    fn in_rows(
        &self,
        splice: Splice,
        old_rows: usize,
        new_rows: usize,
    ) -> Result<Splice, OutOfStep> {
        let stride = self.layout.stride;
        if stride == 1 {
            return Ok(splice);
        }
        let at = splice.at / stride;
        let end = (splice.at + splice.removed).div_ceil(stride).min(old_rows);
        if splice.removed % stride != splice.added % stride && end < old_rows {
            return Err(OutOfStep);
        }
        Ok(Splice { at, removed: end - at, added: (end - at + new_rows).saturating_sub(old_rows) })
    }

    #[inline]
    fn replace_rows(&mut self, reader: Reader, elements: &[Obj], rows: Splice) {
        let keys = TableKeys::new(reader, elements, &self.layout);
        let old = rows.at..rows.at + rows.removed;
        let followed = match &mut self.index {
            Some(Index::Fingerprints(prints)) => prints.splice(&keys, old, rows.added),
            Some(Index::Packed(packed)) => packed.splice(&keys, old, rows.added),
            None => Ok(()),
        };
        if followed.is_err() {
            self.index = None;
        }
    }
}
