//! Guessing what has become of a list since it was last searched, and why. Only advice depends on it.
//!
//! Keeping a reference would make the program copy the list, so lists are told apart as the cache does it.
//! The cache's own table will not do, since it never hears of a search that ends early or has no index.

use super::call::{Call, Ownership};
use super::places::Places;
use super::prices;
use crate::cache::{MIN_LENGTH, Relation, Sightings, Tracking, WORTH_ANNOUNCING};
use crate::operations::State;
use crate::tcl::{Interp, Obj, dialect};
use foldhash::HashMap;
use foldhash::fast::FixedState;
use rustlist_report::{CallKind, Cause, Change, Lineage, SitePlace};
use rustlist_script::clues::{Clues, Vicinity};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

const MAX_SITES: usize = 4096;
const MAX_SORTED: usize = 4;

/// What is noted of a list before its search, which may edit it.
pub enum Sight {
    /// No text could tell us more.
    Explained(Lineage),
    /// It is not the value that was searched before.
    Other(OtherList),
}

pub struct OtherList {
    /// It has elements of a list that was seen just before.
    is_copy: bool,
    /// What has happened to it, if it turns out to have the array of the list before it.
    if_in_place: Lineage,
    copying: Duration,
    contents: Contents,
}

#[derive(Default)]
struct Contents {
    /// Where the elements are. An edit that copies nothing leaves them there, even in a new value.
    array: Range<usize>,
    /// A hash of the length, and of the texts at both ends and in the middle.
    sample: u64,
    /// Hashes of the texts there, which outlast edits at both ends, and a round as text.
    middle: [u64; 5],
    /// A hash of all the texts. It is made only where the list may be the one before, made anew.
    whole: Option<u64>,
}

fn hash_of_text(element: &Obj) -> u64 {
    let text = element.ready_text().map(|text| &text[..text.len().min(256)]);
    FixedState::default().hash_one(text)
}

/// This makes no text, so equal values that have none may seem to differ.
fn hash_of_all(elements: &[Obj]) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    for element in elements {
        match (element.known_text(), element.known_integer()) {
            (Some(text), _) => text.hash(&mut hasher),
            (None, Some(number)) => number.hash(&mut hasher),
            (None, None) => element.address().hash(&mut hasher),
        }
    }
    hasher.finish()
}

impl Contents {
    fn of(elements: &[Obj]) -> Contents {
        let length = elements.len();
        let middle = std::array::from_fn(|offset| hash_of_text(&elements[length / 2 + offset]));
        let ends = [&elements[0], &elements[length - 1]].map(hash_of_text);
        let array = elements.as_ptr_range();
        Contents {
            array: array.start.addr()..array.end.addr(),
            sample: FixedState::default().hash_one((length, ends, middle)),
            middle,
            whole: None,
        }
    }

    fn resembles(&self, other: &Contents) -> bool {
        let common = self.middle.iter().filter(|hash| other.middle.contains(hash));
        common.count() > self.middle.len() / 2
    }
}

#[derive(Default)]
struct SiteHistory {
    /// This keeps another site from getting its address.
    _place: Option<Arc<SitePlace>>,
    previous: Contents,
    clues: Clues,
    uses: u64,
}

struct Sorted {
    address: usize,
    sample: u64,
    time: Duration,
}

#[derive(Default)]
pub struct History {
    sightings: RefCell<Sightings>,
    /// What `lsort` has lately returned and nothing has searched yet. The latest is first.
    sorted: RefCell<VecDeque<Sorted>>,
    /// By the address of a site's place.
    sites: RefCell<HashMap<usize, SiteHistory>>,
}

fn lineage(change: Change, cause: Option<Cause>) -> Lineage {
    Lineage { change, cause, making: Duration::ZERO }
}

impl History {
    pub fn note_sorted(&self, interp: &Interp, list: &Obj, time: Duration) {
        if let Some(elements) =
            interp.reader().ready_elements(list).filter(|all| all.len() >= MIN_LENGTH)
        {
            let mut sorted = self.sorted.borrow_mut();
            sorted.truncate(MAX_SORTED - 1);
            sorted.push_front(Sorted {
                address: list.address(),
                sample: Contents::of(elements).sample,
                time,
            });
        }
    }

    fn time_of_sorting(&self, list: &Obj, contents: &Contents) -> Option<Duration> {
        let mut sorted = self.sorted.borrow_mut();
        let is_it = |old: &Sorted| old.address == list.address() && old.sample == contents.sample;
        let position = sorted.iter().position(is_it)?;
        sorted.remove(position).map(|old| old.time)
    }

    pub fn see(&self, state: &State, interp: &Interp, call: &Call) -> Sight {
        let Call { list, ownership, size, kind, .. } = *call;
        // A sort takes the same time whatever has become of its list.
        if kind == CallKind::Lsort {
            return Sight::Explained(Lineage::default());
        }
        let is_long = size >= MIN_LENGTH;
        let is_kept = matches!(ownership, Ownership::Stored | Ownership::Shared);
        let elements = interp.reader().ready_elements(list).unwrap_or_default();
        if is_long && call.conversion.is_some() {
            return Sight::Explained(lineage(Change::New, Some(Cause::Text)));
        }
        if elements.len() < MIN_LENGTH {
            let change = if is_kept && !is_long { Change::None } else { Change::New };
            return Sight::Explained(lineage(change, None));
        }

        let mut sightings = self.sightings.borrow_mut();
        let relation =
            if is_kept { sightings.relate(list.address(), elements) } else { Relation::Unrelated };
        let contents = Contents::of(elements);
        if let Some(making) = self.time_of_sorting(list, &contents) {
            let is_edited = matches!(relation, Relation::EditedInPlace | Relation::EditedCopy);
            let change = if is_edited { Change::Edited } else { Change::New };
            return Sight::Explained(Lineage { change, cause: Some(Cause::Sorted), making });
        }

        // Rewritten edits leave a list of this length to the built-ins on purpose.
        let if_in_place = if state.is_rewriting.get() && size < WORTH_ANNOUNCING {
            Lineage::default()
        } else {
            lineage(
                Change::Edited,
                state.cache.is_edited_unannounced(list).then_some(Cause::Edited),
            )
        };
        match (relation, state.cache.tracking_of(list)) {
            (_, Tracking::Held) | (Relation::Same, Tracking::None) => {
                Sight::Explained(Lineage::default())
            }
            (Relation::Same | Relation::EditedInPlace, _) => Sight::Explained(if_in_place),
            _ => Sight::Other(OtherList {
                is_copy: matches!(relation, Relation::EditedCopy | Relation::Twin),
                if_in_place,
                copying: prices::of_copying(elements).0,
                contents,
            }),
        }
    }

    /// Must be called during the search's command.
    pub fn explain(
        &self,
        interp: &mut Interp,
        places: &Places,
        place: &Arc<SitePlace>,
        call: &Call,
        sight: Sight,
    ) -> Lineage {
        let mut list = match sight {
            Sight::Explained(lineage) => return lineage,
            Sight::Other(list) => list,
        };
        let mut sites = self.sites.borrow_mut();
        if sites.len() > MAX_SITES {
            sites.clear();
        }
        let new = || SiteHistory { _place: Some(place.clone()), ..SiteHistory::default() };
        let site = sites.entry(Arc::as_ptr(place).addr()).or_insert_with(new);
        site.uses += 1;
        // The first rounds of a loop are unlike the later ones: its list may still be an argument.
        if site.uses.is_power_of_two() && site.uses.ilog2() % 3 == 1 {
            site.clues = gather(interp, places, place, call);
        }
        if list.contents.sample == site.previous.sample && !site.clues.is_derived {
            list.contents.whole = interp.reader().ready_elements(call.list).map(hash_of_all);
        }
        let lineage = list.explain(&site.previous, site.clues, call.ownership);
        site.previous = list.contents;
        lineage
    }
}

impl OtherList {
    fn explain(&self, previous: &Contents, clues: Clues, ownership: Ownership) -> Lineage {
        let Contents { array, whole, .. } = &self.contents;
        let is_in_place = array.start < previous.array.end && previous.array.start < array.end;
        let is_alike = whole.is_some() && *whole == previous.whole;
        let is_akin = self.is_copy || self.contents.resembles(previous);
        let is_edited = is_akin && ownership != Ownership::Temporary && !is_alike;
        let cause = match ownership {
            _ if clues.is_of_keys => Cause::Keys,
            _ if clues.is_cut => Cause::Cut,
            Ownership::Stored | Ownership::Shared if clues.is_passed => Cause::Passed,
            _ if is_edited && is_in_place => return self.if_in_place.clone(),
            // Our own commands would have to copy a shared list too.
            Ownership::Stored if is_edited && clues.is_assigned => Cause::Edited,
            _ if is_edited => Cause::Copied,
            _ if is_alike => Cause::Remade,
            _ => Cause::Varying,
        };
        let change = if is_edited && cause != Cause::Keys { Change::Edited } else { Change::New };
        let is_free = dialect::SHARES_RANGES && (cause == Cause::Cut || (is_edited && is_in_place));
        Lineage {
            change,
            cause: Some(cause),
            making: if is_free { Duration::ZERO } else { self.copying },
        }
    }
}

#[cold]
fn gather(interp: &mut Interp, places: &Places, place: &SitePlace, call: &Call) -> Clues {
    let procedure = interp.current_procedure();
    let body = procedure.as_ref().and_then(|name| interp.body_of(name));
    let parameter = procedure.and_then(|name| interp.parameter_given(&name, call.list));

    let text = match &body {
        Some(body) => body.text().to_vec(),
        None => places.lines_around(interp, place),
    };
    let interp = RefCell::new(interp);
    Clues::of(&Vicinity {
        text: &text,
        line: if place.source.is_empty() { &text } else { &place.source },
        parameter: parameter.as_ref().map(|name| name.text()),
        is_procedure: &|name| interp.borrow_mut().procedure_named(name).is_some(),
    })
}
