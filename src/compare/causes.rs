//! Naming the cause of a list's change, from what has been seen of it and from the text around its search.

use super::call::{Call, Ownership};
use super::history::{Past, Provenance};
use super::places::Places;
use crate::cache::MIN_LENGTH;
use crate::tcl::{Interp, dialect};
use foldhash::HashMap;
use rustlist_report::{Cause, Lineage, SitePlace};
use rustlist_script::clues::{Clues, Vicinity};
use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

const MAX_SITES: usize = 4096;

struct Inquiry {
    /// This keeps another site from getting its address.
    _place: Arc<SitePlace>,
    clues: Clues,
    uses: u64,
}

/// By the address of a site's place.
#[derive(Default)]
pub struct Inquiries(RefCell<HashMap<usize, Inquiry>>);

impl Inquiries {
    /// Must be called during the search's command.
    pub fn explain(
        &self,
        interp: &mut Interp,
        places: &Places,
        place: &Arc<SitePlace>,
        call: &Call,
        past: Past,
    ) -> Lineage {
        let Past { change, provenance, mut making } = past;
        let cause = match provenance {
            _ if call.ownership == Ownership::Keys => {
                (call.size >= MIN_LENGTH).then_some(Cause::Keys)
            }
            Provenance::Steady => None,
            Provenance::Sorted => Some(Cause::Sorted),
            Provenance::Unannounced => Some(Cause::Edited),
            _ => cause_of_copy(provenance, call.ownership, self.clues(interp, places, place, call)),
        };
        if cause.is_none() || (cause == Some(Cause::Cut) && dialect::SHARES_RANGES) {
            making = Duration::ZERO;
        }
        Lineage { change, cause, making }
    }

    fn clues(
        &self,
        interp: &mut Interp,
        places: &Places,
        place: &Arc<SitePlace>,
        call: &Call,
    ) -> Clues {
        let mut inquiries = self.0.borrow_mut();
        if inquiries.len() > MAX_SITES {
            inquiries.clear();
        }
        let new = || Inquiry { _place: place.clone(), clues: Clues::default(), uses: 0 };
        let inquiry = inquiries.entry(Arc::as_ptr(place).addr()).or_insert_with(new);
        inquiry.uses += 1;
        // The first rounds of a loop are unlike the later ones: its list may still be an argument.
        if inquiry.uses.is_power_of_two() && inquiry.uses.ilog2() % 3 == 1 {
            inquiry.clues = gather(interp, places, place, call);
        }
        inquiry.clues
    }
}

fn cause_of_copy(provenance: Provenance, ownership: Ownership, clues: Clues) -> Option<Cause> {
    let is_kept = ownership != Ownership::Temporary;
    let is_edited = match provenance {
        // An edit in the middle leaves the ends as they were, and a rewritten one copies nothing.
        Provenance::Twin { is_in_its_place: true } if clues.is_derived && !clues.is_passed => {
            return None;
        }
        Provenance::Twin { .. } => is_kept && clues.is_derived,
        _ => provenance == Provenance::Copy,
    };
    Some(match provenance {
        _ if clues.is_of_keys => Cause::Keys,
        _ if clues.is_cut => Cause::Cut,
        _ if clues.is_passed && is_kept => Cause::Passed,
        // Our own commands would have to copy a shared list too.
        _ if is_edited && clues.is_assigned && ownership == Ownership::Stored => Cause::Edited,
        // A rewritten edit of a list that has no index looks the same.
        Provenance::Slice => return None,
        _ if is_edited => Cause::Copied,
        Provenance::Twin { .. } => Cause::Remade,
        _ => Cause::Varying,
    })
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
    let is_procedure = |name: &[u8]| interp.borrow_mut().procedure_named(name).is_some();
    Clues::of(&Vicinity {
        text: &text,
        line: if place.source.is_empty() { &text } else { &place.source },
        parameter: parameter.as_ref().map(|name| name.text()),
        is_procedure: &is_procedure,
    })
}
