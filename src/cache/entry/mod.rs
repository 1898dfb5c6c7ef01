//! One remembered list: what we know of it, and how we tell that this is still true.
//!
//! ```text
//!   first seen unchanged                                       first seen changing
//!            |                                                          |
//!            v          many searches with no unannounced edit          v
//!        +------+ <----------------------------------------------- +---------+
//!        | Held |                                                  | Watched |
//!        +------+ -----------------------------------------------> +---------+
//!          |  ^       a built-in has edited a copy, which is searched
//!     lend |  | take back, after one `lappend`
//!          v  |
//!        +------+
//!        | Lent |
//!        +------+
//! ```
//!
//! From any state the store drops an entry whose list has gone, that cannot pay for following an edit, or that the
//! limit has no room for. A lent one is dropped if anything else comes first.

mod following;
pub mod serving;
mod validation;

use super::Search;
use super::budget::{Budget, Units};
use super::hold::Hold;
use super::indexes::Indexes;
use super::policy::HoldDelay;
use super::sightings::Sighting;
use super::splice::OutOfStep;
use crate::tcl::{Obj, OwnedObj, SizeEstimate};
use rustlist_report::ListState;
use rustlist_search::Clue;
use std::time::{Duration, Instant};
use validation::Validation;

/// A watched list may be gone without a sign, so it is forgotten when unused for this long.
const IDLE: Duration = Duration::from_secs(1);

const MAX_LABELS: usize = 4;

/// Why a list gets no entry.
pub enum Refusal {
    OverLimit,
    /// It takes this deposit, which is more than was thought.
    NotYet(Units),
    /// There is no memory, or weighing the list would cost more than has been saved.
    TooCostly,
}

impl From<OutOfStep> for Refusal {
    fn from(_: OutOfStep) -> Refusal {
        Refusal::TooCostly
    }
}

pub struct Entry {
    pub indexes: Indexes,
    validation: Validation,
    hold_delay: HoldDelay,
    budget: Budget,
    /// The labels of the variables through which rewritten sites have edited the list. They are our
    /// guess at which list the next edit with such a label will be of.
    labels: Vec<OwnedObj>,
}

impl Entry {
    pub fn new(
        search: &Search,
        clue: &Clue,
        sighting: &Sighting,
        limit: usize,
    ) -> Result<Entry, Refusal> {
        let indexes = Indexes::new(search, clue, sighting.budget.available())?;
        let snapshot_cost = sighting.snapshot_cost();
        if !sighting.budget.is_ready_for(indexes.deposit() + snapshot_cost) {
            return Err(Refusal::NotYet(indexes.deposit()));
        }
        if indexes.element_bytes() + size_of_val(search.table.elements) > limit {
            return Err(Refusal::OverLimit);
        }
        let validation = if sighting.has_changed {
            Validation::watching(search.table.elements)?
        } else {
            Validation::Held(Hold::new(search.list))
        };
        let mut budget = sighting.budget.for_entry();
        budget.charge(snapshot_cost);
        Ok(Entry {
            indexes,
            validation,
            hold_delay: sighting.hold_delay,
            budget,
            labels: Vec::new(),
        })
    }

    #[inline]
    pub fn is_held(&self) -> bool {
        matches!(self.validation, Validation::Held(_))
    }

    /// For a search of the `live` elements that has just been served.
    #[inline]
    pub fn state(&self, live: &[Obj], used_index: bool) -> ListState {
        let unchanged = if used_index { ListState::Indexed } else { ListState::Scanned };
        let Validation::Watched(watch) = &self.validation else { return unchanged };
        let known = watch.snapshot.elements();
        if !used_index && !share_an_end(known, live) {
            ListState::Fresh
        } else if watch.was_surprised {
            ListState::Edited
        } else {
            unchanged
        }
    }

    #[inline]
    pub fn has_label(&self, label: &Obj) -> bool {
        self.labels.iter().any(|own| own.text() == label.text())
    }

    pub fn add_label(&mut self, label: &Obj) {
        if !self.has_label(label) {
            self.labels.truncate(MAX_LABELS - 1);
            self.labels.insert(0, label.retained());
        }
    }

    pub fn is_orphan(&self) -> bool {
        matches!(&self.validation, Validation::Held(hold) if hold.is_orphan())
    }

    /// A test for a dropped list that is quick enough for every call. It misses one that several
    /// interpreters hold.
    #[inline]
    pub fn is_abandoned(&self) -> bool {
        match &self.validation {
            Validation::Watched(watch) => watch.snapshot.is_abandoned(),
            Validation::Held(hold) => hold.list().references() == 1,
            Validation::Lent => false,
        }
    }

    /// What an edited copy of the list should start with, if it cannot take over this entry.
    pub fn hold_delay_of_copy(&self) -> HoldDelay {
        if self.is_held() { self.hold_delay.after_broken_hold() } else { self.hold_delay }
    }

    pub fn seems_dropped(&self, now: Instant) -> bool {
        match &self.validation {
            Validation::Watched(watch) => {
                watch.snapshot.is_abandoned() || now - watch.searched_at > IDLE
            }
            Validation::Held(hold) => hold.is_orphan(),
            Validation::Lent => true,
        }
    }

    pub fn has_paid(&self) -> bool {
        self.budget.has_paid()
    }

    /// The memory that the script would not need without us.
    #[inline]
    pub fn own_bytes(&self) -> usize {
        let snapshot = match &self.validation {
            Validation::Watched(watch) => watch.snapshot.bytes(),
            Validation::Held(_) | Validation::Lent => 0,
        };
        size_of::<Entry>() + snapshot + self.indexes.index_bytes()
    }

    /// All the memory that the entry keeps alive.
    #[inline]
    pub fn bytes(&self) -> usize {
        let list = match &self.validation {
            Validation::Watched(_) | Validation::Lent => 0,
            Validation::Held(hold) => SizeEstimate::shell(hold.list(), self.indexes.length),
        };
        self.own_bytes() + self.indexes.element_bytes() + list
    }

    #[inline]
    pub fn held_list(&self) -> Option<&Obj> {
        match &self.validation {
            Validation::Held(hold) => Some(hold.list()),
            Validation::Watched(_) | Validation::Lent => None,
        }
    }

    #[inline(always)]
    pub fn hold(&mut self) -> Option<&mut OwnedObj> {
        match &mut self.validation {
            Validation::Held(hold) => Some(hold.reference()),
            Validation::Watched(_) | Validation::Lent => None,
        }
    }

    /// Lets go of a held list, so that Tcl can edit it in place.
    #[inline]
    pub fn lend(&mut self) {
        self.validation = Validation::Lent;
    }

    /// Becomes the entry of `list`, which is one announced edit away from the list that it had.
    #[inline]
    pub fn move_to(&mut self, list: &Obj) {
        if !matches!(self.validation, Validation::Watched(_)) {
            self.validation = Validation::Held(Hold::new(list));
        }
    }
}

fn share_an_end(one: &[Obj], other: &[Obj]) -> bool {
    let [one, other] = [one, other].map(Obj::addresses);
    one.first() == other.first() || one.last() == other.last()
}
