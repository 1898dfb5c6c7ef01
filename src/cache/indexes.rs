//! What is known of a remembered list's value: its weight and its indexes.
//!
//! Its owner passes in the elements that it is true of, and tells it of every splice.

use super::Search;
use super::fingerprints::Fingerprints;
use super::policy::{self, Units};
use super::splice::{OutOfStep, Splice};
use super::view::{Index, View};
use super::weight::Weight;
use crate::allocation;
use crate::tcl::{Obj, Reader, SizeEstimate};
use rustlist_search::Clue;

const MAX_VIEWS: usize = 8;
/// Fingerprints are numbered in 32 bits.
const MAX_LENGTH: usize = u32::MAX as usize / 2;
/// So many elements are weighed and then indexed, while they are still in the processor's cache.
const BATCH: usize = 512;

pub struct Indexes {
    pub length: usize,
    weight: Weight,
    pub views: Vec<View>,
    /// What may be spent on following edits.
    pub credit: Units,
    /// Set when an index is due and does not fit, for the store to count.
    pub lacked_room: bool,
}

impl Indexes {
    /// Begins with the view that `search` needs, and what scanning has `saved`.
    pub fn new(search: &Search, clue: &Clue, saved: Units) -> Result<Indexes, OutOfStep> {
        let elements = search.table.elements;
        if elements.len() >= MAX_LENGTH {
            return Err(OutOfStep);
        }
        Ok(Indexes {
            length: elements.len(),
            weight: Weight::sample(search.converter.reader(), elements, saved)?,
            views: vec![View::new(search.table.layout, clue, saved)],
            credit: elements.len() * policy::FOLLOWING / 2,
            lacked_room: false,
        })
    }

    #[inline]
    pub fn element_bytes(&self) -> usize {
        self.weight.bytes_for(self.length)
    }

    #[inline]
    pub fn index_bytes(&self) -> usize {
        self.views.iter().map(View::bytes).sum()
    }

    /// The index of the elements' own texts, if there is one.
    #[inline(always)]
    pub fn plain_index(&self) -> Option<&Fingerprints> {
        self.views.iter().find_map(View::plain_index)
    }

    #[inline]
    pub fn index_cost(&self) -> Units {
        policy::index_cost(self.length, self.element_bytes())
    }

    #[inline]
    pub fn earn(&mut self, units: Units) {
        self.credit = (self.credit + units).min(4 * self.index_cost());
    }

    /// Pays for following an announced edit. Only searches earn credit, so an index that none uses
    /// is soon given up.
    #[inline]
    pub fn pay_upkeep(&mut self, splice: Splice, new_length: usize) -> Result<(), OutOfStep> {
        let cost = self.views.len() * policy::upkeep(splice, new_length);
        self.credit = self.credit.checked_sub(cost).ok_or(OutOfStep)?;
        Ok(())
    }

    /// The number of the view that serves this search. A new one may push out the oldest.
    #[inline]
    pub fn view_for(&mut self, search: &Search, clue: &Clue) -> Result<usize, OutOfStep> {
        let layout = search.table.layout;
        if let Some(number) = self.views.iter().position(|view| view.serves(layout, clue)) {
            return Ok(number);
        }
        if self.views.len() == MAX_VIEWS {
            self.views.remove(0);
        }
        allocation::reserve(&mut self.views, 1)?;
        self.views.push(View::new(layout, clue, 0));
        Ok(self.views.len() - 1)
    }

    /// Takes the steps that are due for a view, within `room`. Returns how many indexes it began.
    #[inline]
    pub fn improve(
        &mut self,
        number: usize,
        reader: Reader,
        elements: &[Obj],
        room: usize,
    ) -> Result<u64, OutOfStep> {
        let cost = self.index_cost();
        let view = &mut self.views[number];
        let mut builds = 0;
        if view.savings.cover(cost) {
            view.begin_index(reader, elements, room);
            builds += u64::from(view.index.is_some());
            self.lacked_room = view.index.is_none();
        }
        if view.first_uncovered_row(self.length).is_some() || self.weight.weighed() < self.length {
            self.cover_a_portion(number, reader, elements)?;
        } else if let Some(Index::Fingerprints(prints)) = &mut view.index {
            builds += u64::from(prints.hash_if_due(room));
        }
        Ok(builds)
    }

    #[inline(never)]
    fn cover_a_portion(
        &mut self,
        number: usize,
        reader: Reader,
        elements: &[Obj],
    ) -> Result<(), OutOfStep> {
        let view = &mut self.views[number];
        let start = view.covered_elements().unwrap_or(usize::MAX).min(self.weight.weighed());
        let end = self.length.min(start + policy::portion(self.length));
        for batch_start in (start..end).step_by(BATCH) {
            let leading = &elements[..end.min(batch_start + BATCH)];
            self.weight.extend(reader, leading)?;
            view.extend(reader, leading);
        }
        Ok(())
    }

    /// Follows a splice that has led to `elements`, and brought `values` into them at any depth.
    #[inline(always)]
    pub fn apply(
        &mut self,
        reader: Reader,
        splice: Splice,
        elements: &[Obj],
        values: &[Obj],
    ) -> Result<(), OutOfStep> {
        let is_push =
            splice == Splice::appending(self.length, 1) && elements.len() == self.length + 1;
        if is_push && self.push_word(&elements[self.length]).is_some() {
            return Ok(());
        }
        self.apply_any(reader, splice, elements, values)
    }

    /// The commonest edit in few steps: a short word is appended to a list that has only a plain index.
    /// In any other case this changes nothing.
    #[inline(always)]
    fn push_word(&mut self, element: &Obj) -> Option<()> {
        let [view] = &mut self.views[..] else { return None };
        let prints = view.plain_index_mut()?;
        let text = element.ready_text()?;
        let bytes = SizeEstimate::of_word(element).filter(|&it| policy::surcharge(1, it) == 0)?;
        let is_complete = prints.rows() == self.length && self.weight.weighed() == self.length;
        if !is_complete || self.length + 1 >= MAX_LENGTH {
            return None;
        }
        prints.push_text(text).ok()?;
        self.weight.push(bytes);
        self.length += 1;
        Some(())
    }

    #[inline(never)]
    fn apply_any(
        &mut self,
        reader: Reader,
        splice: Splice,
        elements: &[Obj],
        values: &[Obj],
    ) -> Result<(), OutOfStep> {
        if self.length + splice.added != elements.len() + splice.removed
            || elements.len() >= MAX_LENGTH
        {
            return Err(OutOfStep);
        }
        self.length = elements.len();
        self.credit -= self.weight.apply(reader, splice, elements, values, self.credit)?;
        self.views.iter_mut().for_each(|view| view.apply(reader, splice, elements));
        Ok(())
    }
}
