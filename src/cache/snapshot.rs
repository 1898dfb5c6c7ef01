//! A list's elements as they last were, and the indexes over them.
//!
//! It refers to each element, so none is freed or edited, and none's address is reused. It is
//! always true to itself; how far it is true of the list is for its owner to find out.

use super::diff::{self, Edit};
use super::view::View;
use super::{cost, growth};
use crate::tcl::{Obj, OwnedObj, Reader, Scale};

pub struct Snapshot {
    elements: Vec<OwnedObj>,
    pub views: Vec<View>,
    /// The bytes that the elements keep alive. Between weighings it only grows.
    pub weight: usize,
    /// The weight at the last weighing, and how many elements have gone since.
    weighed: usize,
    turnover: usize,
    /// What may be spent on following edits.
    pub credit: usize,
}

fn weigh(reader: Reader, values: &[Obj], budget: usize) -> Option<usize> {
    let mut scale = Scale::new(reader, budget / cost::VISIT);
    values.iter().try_for_each(|value| scale.add(value))?;
    Some(scale.bytes)
}

impl Snapshot {
    /// `None` if it would take more than `room`, or cost more than `budget` to weigh.
    pub fn new(reader: Reader, live: &[Obj], room: usize, budget: usize) -> Option<Snapshot> {
        if live.len() >= (room / Scale::LIGHTEST).min(u32::MAX as usize / 2) {
            return None;
        }
        let (mut elements, mut scale) = (Vec::new(), Scale::new(reader, budget / cost::VISIT));
        growth::reserve(&mut elements, live.len())?;
        for (position, element) in live.iter().enumerate() {
            live.get(position + 64).into_iter().for_each(Obj::prefetch);
            scale.add(element)?;
            if scale.bytes + size_of_val(live) > room {
                return None;
            }
            elements.push(element.retained());
        }
        let weight = scale.bytes;
        let credit = live.len() * cost::REMEMBER / 2;
        Some(Snapshot { elements, views: Vec::new(), weight, weighed: weight, turnover: 0, credit })
    }

    #[inline(always)]
    pub fn elements(&self) -> &[Obj] {
        OwnedObj::as_objs(&self.elements)
    }

    /// The memory that is ours alone.
    pub fn own_bytes(&self) -> usize {
        growth::bytes(&self.elements) + self.views.iter().map(View::bytes).sum::<usize>()
    }

    /// What an index has to earn before it is built.
    pub fn index_price(&self) -> usize {
        (self.elements.len() * cost::REMEMBER).max(self.weight / cost::BYTES_PER_UNIT)
    }

    pub fn build_index(&mut self, view: usize, reader: Reader, room: usize) {
        self.views[view].build(reader, OwnedObj::as_objs(&self.elements), room);
    }

    #[inline]
    pub fn earn(&mut self, units: usize) {
        self.credit = (self.credit + units).min(4 * self.index_price());
    }

    /// Lets go of an element, so that it can be edited in place. Its row is out of date until
    /// replaced, which no comparison can miss: `stand_in` is in no list.
    pub fn release(&mut self, position: usize, stand_in: &OwnedObj) {
        if let Some(element) = self.elements.get_mut(position) {
            *element = stand_in.clone();
        }
    }

    /// The edits that lead to `live`, which agrees before `from`, if the credit covers them.
    pub fn edits_to(&mut self, live: &[Obj], from: usize) -> Option<Vec<Edit>> {
        let (edits, spent) =
            diff::edits(Obj::addresses(self.elements()), Obj::addresses(live), from, self.credit)?;
        self.credit = self.credit.saturating_sub(spent);
        Some(edits)
    }

    /// Takes the edit's new elements from `live`. After a failure the snapshot is of no more use.
    pub fn apply(&mut self, reader: Reader, live: &[Obj], edit: Edit) -> Option<()> {
        let added = &live[edit.at..][..edit.added];
        let weight = weigh(reader, added, self.credit)?;
        // An element of ordinary weight has been paid for with the edit.
        let surcharge = (weight / cost::BYTES_PER_UNIT).saturating_sub(edit.added * cost::REMEMBER);
        self.credit = self.credit.checked_sub(surcharge)?;
        growth::reserve(&mut self.elements, edit.added.saturating_sub(edit.removed))?;
        self.elements.splice(edit.at..edit.at + edit.removed, added.iter().map(Obj::retained));
        let elements = OwnedObj::as_objs(&self.elements);
        self.views.iter_mut().for_each(|view| view.follow(reader, elements, edit));
        self.weight += weight;
        self.turnover += edit.removed;
        if self.turnover > elements.len() / 2 || self.weight > 2 * self.weighed {
            self.weight = weigh(reader, elements, self.weight)?;
            (self.weighed, self.turnover) = (self.weight, 0);
        }
        (elements.len() < u32::MAX as usize / 2).then_some(())
    }

    /// Whether most elements have no owner but us, which they would if the list still had them.
    pub fn is_abandoned(&self) -> bool {
        let sample = self.elements.iter().step_by(self.elements.len() / 8 + 1);
        sample.filter(|element| element.references() == 1).count() > 4
    }
}
