//! Guessing what has become of a list since it was last searched. Only advice depends on it.
//!
//! Keeping a reference would make the program copy the list, so a few marks of each are kept instead.

use super::call::{Call, Ownership};
use crate::cache::{MIN_LENGTH, Tracking, WORTH_ANNOUNCING};
use crate::operations::State;
use crate::tcl::{Interp, Obj};
use foldhash::fast::FixedState;
use rustlist_report::Change;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::ops::Range;
use std::time::Duration;

/// So many lists of each sort are known, and so many elements at each end of each.
const STORED_LISTS: usize = 64;
const PASSING_LISTS: usize = 4;
const END: usize = 6;

#[derive(Clone)]
struct Marks {
    address: usize,
    /// Where its elements are. An edit that copies nothing leaves them there, even in a new value.
    array: Range<usize>,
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
        let array = elements.as_ptr_range();
        Marks {
            address: list.address(),
            array: array.start.addr()..array.end.addr(),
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
            && (overlap(&self.head, &other.head) > END / 2
                || overlap(&self.tail, &other.tail) > END / 2)
    }

    fn shares_array_with(&self, other: &Marks) -> bool {
        self.array.start < other.array.end && other.array.start < self.array.end
    }
}

/// How the elements of a list have come to be where they are.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Provenance {
    /// Nothing has happened to it that slows a search.
    #[default]
    Steady,
    /// `lsort` has just made it.
    Sorted,
    /// It has been edited in place, and the cache has had to find out how.
    Unannounced,
    /// It is a changed copy of an earlier list.
    Copy,
    /// It is another value on the elements of an earlier list, as Tcl 9 makes of an edit at one end.
    Slice,
    /// It is new, with the ends of an earlier list. Its elements may be where that one had them.
    Twin {
        is_in_its_place: bool,
    },
    Stranger,
}

#[derive(Default)]
pub struct Past {
    pub change: Change,
    pub provenance: Provenance,
    /// What sorting or copying it takes.
    pub making: Duration,
}

/// In each, the latest is first.
#[derive(Default)]
pub struct History {
    stored: RefCell<VecDeque<Marks>>,
    /// These are kept apart, since a part of a stored list would be taken for its successor.
    temporary: RefCell<VecDeque<Marks>>,
    /// What `lsort` has returned and nothing has searched yet, with the time that it took.
    sorted: RefCell<VecDeque<(Marks, Duration)>>,
}

fn remember<T>(known: &mut VecDeque<T>, limit: usize, latest: T) {
    known.truncate(limit - 1);
    known.push_front(latest);
}

impl History {
    pub fn note_sorted(&self, interp: &Interp, list: &Obj, time: Duration) {
        let elements = interp.reader().ready_elements(list).unwrap_or_default();
        if elements.len() >= MIN_LENGTH {
            remember(
                &mut self.sorted.borrow_mut(),
                PASSING_LISTS,
                (Marks::of(list, elements), time),
            );
        }
    }

    pub fn see(&self, state: &State, interp: &Interp, call: &Call) -> Past {
        let elements = interp.reader().ready_elements(call.list).unwrap_or_default();
        if elements.len() < MIN_LENGTH || call.ownership == Ownership::Keys {
            let is_new = matches!(call.ownership, Ownership::Temporary | Ownership::Keys)
                || call.size >= MIN_LENGTH;
            let change = if is_new { Change::New } else { Change::None };
            return Past { change, ..Past::default() };
        }
        let now = Marks::of(call.list, elements);
        let sorting = self.time_of_sorting(&now);
        let (change, provenance) = if call.ownership == Ownership::Temporary {
            (Change::New, self.see_temporary(now))
        } else {
            self.see_stored(state, call.list, elements, now)
        };
        if let Some(making) = sorting {
            // The new list may have got the address of the one before it.
            let change = if change == Change::None { Change::New } else { change };
            return Past { change, provenance: Provenance::Sorted, making };
        }
        let making = match provenance {
            Provenance::Steady | Provenance::Unannounced | Provenance::Slice => Duration::ZERO,
            _ => super::prices::of_copying(elements).0,
        };
        Past { change, provenance, making }
    }

    fn time_of_sorting(&self, now: &Marks) -> Option<Duration> {
        let mut sorted = self.sorted.borrow_mut();
        let is_it = |(old, _): &(Marks, _)| old.address == now.address && old.has_contents_of(now);
        let place = sorted.iter().position(is_it)?;
        sorted.remove(place).map(|(_, time)| time)
    }

    fn see_temporary(&self, now: Marks) -> Provenance {
        let mut known = self.temporary.borrow_mut();
        let is_twin = known.iter().any(|old| old.has_contents_of(&now));
        remember(&mut known, PASSING_LISTS, now);
        if is_twin { Provenance::Twin { is_in_its_place: false } } else { Provenance::Stranger }
    }

    fn see_stored(
        &self,
        state: &State,
        list: &Obj,
        elements: &[Obj],
        now: Marks,
    ) -> (Change, Provenance) {
        let mut known = self.stored.borrow_mut();
        let in_place =
            known.iter().position(|old| old.address == now.address && old.resembles(&now));
        let earlier = in_place.or_else(|| known.iter().position(|old| old.resembles(&now)));
        let has_grown_by_one = known.front().is_some_and(|last| last.length + 1 == now.length);
        let earlier = earlier.and_then(|number| known.remove(number));
        remember(&mut known, STORED_LISTS, now.clone());

        let tracking = state.cache.tracking_of(list);
        let old = match earlier {
            _ if tracking == Tracking::Held => return (Change::None, Provenance::Steady),
            None if has_grown_by_one => return (Change::Reordered, Provenance::Stranger),
            None => return (Change::New, Provenance::Stranger),
            Some(old) => old,
        };
        let is_same_value = in_place.is_some();
        let change = if is_same_value && old.has_grown_to(&now, elements) {
            Change::Appended
        } else if !old.has_contents_of(&now) {
            Change::Altered
        } else if !is_same_value {
            return (
                Change::New,
                Provenance::Twin { is_in_its_place: old.shares_array_with(&now) },
            );
        } else if tracking == Tracking::Watched {
            Change::Altered
        } else {
            Change::None
        };

        let is_copy = !is_same_value && !old.shares_array_with(&now);
        // Rewritten edits leave a list of this length to the built-ins on purpose.
        let is_left_alone = state.is_rewriting.get() && elements.len() < WORTH_ANNOUNCING;
        if is_copy {
            (change, Provenance::Copy)
        } else if is_left_alone {
            (Change::None, Provenance::Steady)
        } else if state.cache.is_edited_unannounced(list) {
            (change, Provenance::Unannounced)
        } else if !is_same_value && tracking == Tracking::None {
            (change, Provenance::Slice)
        } else {
            (change, Provenance::Steady)
        }
    }
}
