//! One way in which a remembered list is searched, and the index that it has earned.

use super::diff::Edit;
use super::fingerprints::{Equality, Fingerprints};
use super::packed::Packed;
use crate::host::{Layout, Table};
use crate::search::Clue;
use crate::tcl::{Obj, Reader};

pub enum Index {
    Fingerprints(Fingerprints),
    Packed(Packed),
}

pub struct View {
    layout: Layout,
    /// `None` for patterns.
    equality: Option<Equality>,
    /// What scanning has earned towards an index.
    pub demand: usize,
    pub index: Option<Index>,
}

fn equality(clue: &Clue) -> Option<Equality> {
    match clue {
        Clue::Text(_) => Some(Equality::Text),
        Clue::CaselessText(_) => Some(Equality::CaselessText),
        Clue::Integer(_) => Some(Equality::Integer),
        Clue::Real(_) => Some(Equality::Real),
        Clue::Pieces { .. } => None,
    }
}

impl View {
    pub fn new(layout: &Layout, clue: &Clue, demand: usize) -> View {
        View { layout: layout.clone(), equality: equality(clue), demand, index: None }
    }

    #[inline]
    pub fn serves(&self, layout: &Layout, clue: &Clue) -> bool {
        self.equality == equality(clue) && self.layout == *layout
    }

    pub fn bytes(&self) -> usize {
        size_of::<View>()
            + size_of_val(self.layout.path.as_slice())
            + match &self.index {
                None => 0,
                Some(Index::Fingerprints(prints)) => prints.bytes(),
                Some(Index::Packed(packed)) => packed.bytes(),
            }
    }

    /// Builds the index if it fits in `room`; if not, it has to be earned again.
    pub fn build(&mut self, reader: Reader, elements: &[Obj], room: usize) {
        let table = Table::of(reader.quiet(), elements, &self.layout);
        self.demand = 0;
        self.index = match self.equality {
            None => Packed::new(&table, room).map(Index::Packed),
            Some(_) if table.rows() * size_of::<u32>() > room => None,
            Some(equality) => {
                let mut prints = Fingerprints::new(equality);
                prints.splice(&table, 0..0, table.rows()).map(|()| Index::Fingerprints(prints))
            }
        };
    }

    /// Follows an edit that has led to `elements`, or else gives up the index.
    pub fn follow(&mut self, reader: Reader, elements: &[Obj], edit: Edit) {
        let Some(index) = &mut self.index else { return };
        let (table, stride) =
            (Table::of(reader.quiet(), elements, &self.layout), self.layout.stride);
        let old_rows = match index {
            Index::Fingerprints(prints) => prints.rows(),
            Index::Packed(packed) => packed.rows(),
        };
        let old = edit.at / stride..(edit.at + edit.removed).div_ceil(stride).min(old_rows);
        let added = old.len() + table.rows() - old_rows.min(old.len() + table.rows());
        let regroups_later_rows =
            edit.removed % stride != edit.added % stride && old.end < old_rows;
        let followed = match index {
            _ if regroups_later_rows => None,
            Index::Fingerprints(prints) => prints.splice(&table, old, added),
            Index::Packed(packed) => packed.splice(&table, old, added),
        };
        if followed.is_none() {
            self.index = None;
        }
    }
}
