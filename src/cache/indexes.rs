//! What is known of a remembered list's value: its weight and its indexes.
//!
//! Its owner passes in the elements that it is true of, and tells it of every splice.

use super::Search;
use super::budget::{Budget, Units};
use super::fingerprints::Fingerprints;
use super::policy;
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
    /// Set when an index is due and does not fit, for the store to count.
    pub lacked_room: bool,
}

impl Indexes {
    /// Begins with the view that `search` needs, and a guess at the weight. That fails if weighing would cost more
    /// than has been `saved`.
    pub fn new(search: &Search, clue: &Clue, saved: Units) -> Result<Indexes, OutOfStep> {
        let elements = search.table.elements;
        if elements.len() >= MAX_LENGTH {
            return Err(OutOfStep);
        }
        Ok(Indexes {
            length: elements.len(),
            weight: Weight::sample(search.converter.reader(), elements, saved)?,
            views: vec![View::new(search.converter.reader(), search.table, clue).wanted_at_once()],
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

    /// What a first index costs.
    #[inline]
    pub fn price(&self) -> Units {
        let preparation = self.views[0].preparation;
        policy::price(preparation, self.element_bytes())
    }

    /// What has to be saved before the first view's index is begun.
    pub fn deposit(&self) -> Units {
        match self.views[0].packs() {
            true => self.price() + policy::reserve(self.length),
            false => policy::deposit(self.price(), self.length),
        }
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
        self.views.push(View::new(search.converter.reader(), search.table, clue));
        Ok(self.views.len() - 1)
    }

    /// Takes the steps that a view wants, within `room` and `budget`. Returns how many indexes it began.
    #[inline]
    pub fn improve(
        &mut self,
        number: usize,
        reader: Reader,
        elements: &[Obj],
        room: usize,
        budget: &mut Budget,
    ) -> Result<u64, OutOfStep> {
        let mut builds = 0;
        if self.views[number].wants_index(self.length) {
            builds += u64::from(self.begin_index(number, reader, elements, room, budget)?);
        }
        let view = &mut self.views[number];
        if view.first_uncovered_row(self.length).is_some() || self.weight.weighed() < self.length {
            let portion = policy::portion(self.length);
            self.cover(number, reader, elements, portion, budget)?;
        } else if let Some(Index::Fingerprints(prints)) = &mut view.index {
            builds += u64::from(prints.hash_if_due(room, budget));
        }
        Ok(builds)
    }

    /// Returns whether it did. Fingerprints start empty, and are paid for as they are made.
    #[inline(never)]
    fn begin_index(
        &mut self,
        number: usize,
        reader: Reader,
        elements: &[Obj],
        room: usize,
        budget: &mut Budget,
    ) -> Result<bool, OutOfStep> {
        if self.views[number].packs() {
            // The cost is known only once all has been weighed.
            self.cover(number, reader, elements, self.length, budget)?;
            let cost = policy::indexing_cost(self.views[number].preparation, self.element_bytes());
            let reserve = policy::reserve(self.length);
            if self.weight.weighed() < self.length
                || budget.spend_on_building(cost, reserve).is_err()
            {
                return Ok(false);
            }
        }
        let view = &mut self.views[number];
        view.begin_index(reader, elements, room);
        self.lacked_room = view.index.is_none();
        Ok(view.index.is_some())
    }

    /// Weighs up to `count` more elements, and has the view's index cover them, for as long as the budget lasts.
    #[inline(never)]
    fn cover(
        &mut self,
        number: usize,
        reader: Reader,
        elements: &[Obj],
        count: usize,
        budget: &mut Budget,
    ) -> Result<(), OutOfStep> {
        let view = &mut self.views[number];
        let reserve = policy::reserve(self.length);
        let is_growing = view.first_uncovered_row(self.length).is_some();
        let covered = view.covered_elements().filter(|_| is_growing).unwrap_or(usize::MAX);
        let start = covered.min(self.weight.weighed());
        let end = self.length.min(start + count);
        for batch_start in (start..end).step_by(BATCH) {
            if budget.available() <= reserve {
                break;
            }
            let leading = &elements[..end.min(batch_start + BATCH)];
            let weighed = self.weight.extend(reader, leading)?;
            budget.charge(policy::weighing_cost(weighed));
            if is_growing {
                let usual = self.weight.bytes_for(self.length) / self.length
                    * (leading.len() - batch_start);
                let cost = policy::indexing_cost(view.preparation, weighed.max(usual));
                if budget.spend_on_building(cost, reserve).is_err() {
                    break;
                }
                view.extend(reader, leading);
            }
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
        budget: &mut Budget,
    ) -> Result<(), OutOfStep> {
        let is_push =
            splice == Splice::appending(self.length, 1) && elements.len() == self.length + 1;
        if is_push && self.push_word(&elements[self.length]).is_some() {
            return Ok(());
        }
        self.apply_any(reader, splice, elements, values, budget)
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
        budget: &mut Budget,
    ) -> Result<(), OutOfStep> {
        if self.length + splice.added != elements.len() + splice.removed
            || elements.len() >= MAX_LENGTH
        {
            return Err(OutOfStep);
        }
        self.length = elements.len();
        self.weight.apply(reader, splice, elements, values, budget)?;
        self.views.iter_mut().for_each(|view| view.apply(reader, splice, elements));
        Ok(())
    }
}
