//! Guessing what has become of a list since it was last searched. Only advice depends on it.
//!
//! Keeping a reference would make the program copy the list, so a few marks of each are kept instead.

use super::element_price::ElementPrice;
use super::report::{Change, Lineage};
use crate::cache::{Interest, MIN_LENGTH, WORTH_ANNOUNCING};
use crate::operations::State;
use crate::tcl::{Interp, Obj};
use foldhash::fast::FixedState;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::time::Duration;

/// So many lists are known, and so many elements at each end of each.
const LISTS: usize = 64;
const END: usize = 6;

#[derive(Clone, Copy)]
struct Marks {
    address: usize,
    length: usize,
    head: [u64; END],
    tail: [u64; END],
}

fn mark(element: &Obj) -> u64 {
    let state = FixedState::default();
    match element.harmless_text() {
        Some(text) => state.hash_one(&text[..text.len().min(256)]),
        None => state.hash_one(element.address()),
    }
}

impl Marks {
    fn of(list: &Obj, elements: &[Obj]) -> Marks {
        let from = |start: usize| std::array::from_fn(|offset| mark(&elements[start + offset]));
        Marks {
            address: list.address(),
            length: elements.len(),
            head: from(0),
            tail: from(elements.len() - END),
        }
    }

    /// Whether `elements`, which have the marks `now`, seem to be these with more at the end.
    fn has_grown_to(&self, now: &Marks, elements: &[Obj]) -> bool {
        self.length < now.length
            && self.head == now.head
            && self.tail[END - 1] == mark(&elements[self.length - 1])
    }

    fn has_contents_of(&self, other: &Marks) -> bool {
        self.length == other.length && self.head == other.head && self.tail == other.tail
    }

    fn resembles(&self, other: &Marks) -> bool {
        let overlap =
            |ours: &[u64], theirs: &[u64]| ours.iter().filter(|mark| theirs.contains(mark)).count();
        self.length.abs_diff(other.length) <= self.length / 2
            && overlap(&self.head, &other.head).max(overlap(&self.tail, &other.tail)) > END / 2
    }
}

/// The lists that were searched last, the latest first.
#[derive(Default)]
pub struct History {
    lists: RefCell<VecDeque<Marks>>,
    copy_price: ElementPrice,
}

impl History {
    pub fn was_searched_last(&self, list: &Obj, length: usize) -> bool {
        let is_it = |marks: &Marks| marks.address == list.address() && marks.length == length;
        self.lists.borrow().front().is_some_and(is_it)
    }

    /// A temporary list is one that only the call refers to.
    pub fn see(&self, state: &State, interp: &Interp, list: &Obj, is_temporary: bool) -> Lineage {
        let ready = interp.reader().ready_elements(list);
        let Some(elements) = ready.filter(|_| !is_temporary) else {
            return Change::New.into();
        };
        if elements.len() < MIN_LENGTH {
            return Change::None.into();
        }
        let now = Marks::of(list, elements);
        let mut known = self.lists.borrow_mut();
        let in_place =
            known.iter().position(|old| old.address == now.address && old.resembles(&now));
        let earlier = in_place.or_else(|| known.iter().position(|old| old.resembles(&now)));
        let has_grown_by_one = known.front().is_some_and(|last| last.length + 1 == now.length);
        let earlier = earlier.and_then(|number| known.remove(number));
        known.truncate(LISTS - 1);
        known.push_front(now);

        let interest = state.cache.interest_in(list);
        let change = match earlier {
            _ if interest == Interest::Holds => Change::None,
            None if has_grown_by_one => Change::Reordered,
            None => Change::New,
            Some(old) if old.has_grown_to(&now, elements) => {
                if in_place.is_some() {
                    Change::Appended
                } else {
                    Change::Altered
                }
            }
            Some(old) if !old.has_contents_of(&now) => Change::Altered,
            Some(_) if in_place.is_none() => Change::New,
            Some(_) if interest == Interest::Watches => Change::Altered,
            Some(_) => Change::None,
        };
        // Rewritten edits leave a list of this length to the built-ins on purpose.
        let is_edit = matches!(change, Change::Appended | Change::Altered);
        if is_edit && state.is_rewriting.get() && elements.len() < WORTH_ANNOUNCING {
            return Change::None.into();
        }
        let is_copy = change == Change::Altered && in_place.is_none();
        let copying = if is_copy { self.copy_price.of_copying(elements) } else { Duration::ZERO };
        Lineage { change, copying }
    }
}
