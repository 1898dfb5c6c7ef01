//! Naming the cause of a list's change, from what has been seen of it and from the text around its search.

use super::call::{Call, Origin};
use super::clues::{Clues, Context};
use super::history::{Past, Provenance};
use super::places::Places;
use super::report::{Cause, Lineage, Place};
use crate::cache::MIN_LENGTH;
use crate::tcl::{Interp, dialect};
use foldhash::HashMap;
use std::cell::RefCell;
use std::ffi::CString;
use std::sync::Arc;
use std::time::Duration;

const MAX_SITES: usize = 4096;

struct Inquiry {
    /// This keeps another site from getting its address.
    _place: Arc<Place>,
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
        place: &Arc<Place>,
        call: &Call,
        past: Past,
    ) -> Lineage {
        let Past { change, provenance, mut making } = past;
        let cause = match provenance {
            _ if call.origin == Origin::Keys => (call.size >= MIN_LENGTH).then_some(Cause::Keys),
            Provenance::Steady => None,
            Provenance::Sorted => Some(Cause::Sorted),
            Provenance::Unannounced => Some(Cause::Edited),
            _ => Some(cause_of_copy(
                provenance,
                call.origin,
                self.clues(interp, places, place, call),
            )),
        };
        if cause == Some(Cause::Cut) && dialect::SHARES_RANGES {
            making = Duration::ZERO;
        }
        Lineage { change, cause, making }
    }

    fn clues(
        &self,
        interp: &mut Interp,
        places: &Places,
        place: &Arc<Place>,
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

fn cause_of_copy(provenance: Provenance, origin: Origin, clues: Clues) -> Cause {
    let is_stored = origin == Origin::Stored;
    match provenance {
        _ if clues.is_of_keys => Cause::Keys,
        _ if clues.is_cut => Cause::Cut,
        _ if clues.is_passed && is_stored => Cause::Passed,
        // Our own commands would have to copy a shared list too.
        Provenance::Copy { is_shared: false } if clues.is_assigned => Cause::Edited,
        Provenance::Copy { .. } => Cause::Copied,
        Provenance::Twin if clues.is_assigned && is_stored => Cause::Edited,
        Provenance::Twin => Cause::Remade,
        _ => Cause::Varying,
    }
}

#[cold]
fn gather(interp: &mut Interp, places: &Places, place: &Place, call: &Call) -> Clues {
    let locator = places.locator();
    let procedure = locator.current_procedure(interp);
    let body = procedure.as_ref().and_then(|name| interp.body_of(name));
    let parameter = procedure.and_then(|name| interp.parameter_given(&name, call.list));

    let text = match &body {
        Some(body) => body.text().to_vec(),
        None => places.lines_around(interp, place),
    };
    let text = String::from_utf8_lossy(&text);
    let line = String::from_utf8_lossy(&place.source);
    let is_procedure = |name: &str| {
        CString::new(name).is_ok_and(|name| locator.procedure_named(interp, &name).is_some())
    };
    Clues::of(&Context {
        text: &text,
        line: if line.is_empty() { &text } else { &line },
        parameter: parameter.as_ref().and_then(|name| str::from_utf8(name.text()).ok()),
        is_procedure: &is_procedure,
    })
}
