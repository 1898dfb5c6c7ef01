//! A list's elements as they last were.
//!
//! It refers to each element, so none is freed or edited, and none's address is reused. An equal
//! address therefore proves an equal value.

use super::splice::Splice;
use crate::allocation::{self, NoMemory};
use crate::tcl::{Obj, OwnedObj};

pub struct Snapshot(Vec<OwnedObj>);

impl Snapshot {
    pub fn of(live: &[Obj]) -> Result<Snapshot, NoMemory> {
        let mut elements = allocation::with_room(live.len())?;
        for (position, element) in live.iter().enumerate() {
            if let Some(later) = live.get(position + 64) {
                later.prefetch();
            }
            elements.push(element.retained());
        }
        Ok(Snapshot(elements))
    }

    #[inline(always)]
    pub fn elements(&self) -> &[Obj] {
        OwnedObj::as_objs(&self.0)
    }

    pub fn bytes(&self) -> usize {
        allocation::bytes(&self.0)
    }

    /// Takes the splice's new elements from the same place in `live`.
    pub fn apply(&mut self, splice: Splice, live: &[Obj]) -> Result<(), NoMemory> {
        allocation::reserve(&mut self.0, splice.added.saturating_sub(splice.removed))?;
        let added = live[splice.at..][..splice.added].iter().map(Obj::retained);
        if splice.at == self.0.len() {
            self.0.extend(added);
        } else {
            self.0.splice(splice.at..splice.at + splice.removed, added);
            allocation::trim(&mut self.0);
        }
        Ok(())
    }

    /// Whether most elements have no owner but us, which they would if the list still had them. It looks at
    /// a few, and at the fewest for a list that is alive.
    #[inline]
    pub fn is_abandoned(&self) -> bool {
        const SAMPLES: usize = 8;
        let sample = self.0.iter().step_by(self.0.len() / SAMPLES + 1);
        sample.filter(|element| element.references() > 1).nth(SAMPLES / 2 - 1).is_none()
    }
}
