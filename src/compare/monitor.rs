//! Comparing the searches of rewritten code, and adding up what rewriting costs and spares beside them.

use super::observer::Observer;
use super::{key_searches, operators, prices, scripts, searches, stopwatch};
use crate::operations::State;
use crate::rewrite::monitor::{Event, InPlace, KeySearch, Keys, Monitor};
use crate::tcl::{Interp, Obj, Result};
use rustlist_report::{Obstacle, Overheads};

pub struct Comparer;

impl Monitor for Comparer {
    fn note(&self, state: &State, interp: &mut Interp, event: Event) {
        let prices = prices::known();
        let mut overheads = Overheads::default();
        match event {
            Event::Call => overheads.rewriting = prices.call,
            Event::Guard => {
                overheads.rewriting = prices.guard;
                overheads.comparing = prices.call;
            }
            Event::CopySpared(list) => {
                let elements = interp.reader().ready_elements(list).unwrap_or_default();
                (overheads.spared, overheads.comparing) = prices::of_copying(elements);
            }
            Event::Sourcing { path, is_reached: false } => {
                return scripts::note_file(state, interp, path, Obstacle::ReadByHost);
            }
            Event::Sourcing { path, is_reached: true } => {
                scripts::note_running_file(state, interp);
                return scripts::note_file(state, interp, path, Obstacle::OutOfReach);
            }
            Event::Rewritten { subject, text, replaced } => {
                return scripts::note_rewriting(state, interp, subject, text, replaced);
            }
        }
        Observer::of(interp).charge(interp, overheads);
    }

    fn time(&self, interp: &mut Interp, work: &mut dyn FnMut(&mut Interp)) {
        let observer = Observer::of(interp);
        let comparing_before = observer.charged_for_comparing();
        let ((), time) = stopwatch::timed(|| work(interp));
        // The work may have sent us events, whose time has been counted already.
        let rewriting = time.saturating_sub(observer.charged_for_comparing() - comparing_before);
        let comparing = stopwatch::cost_of_timing();
        observer.charge(interp, Overheads { rewriting, comparing, ..Overheads::default() });
    }

    fn contains(&self, state: &State, interp: &mut Interp, words: &[Obj]) -> Result<bool> {
        operators::membership(state, interp, words)
    }

    fn has_key(
        &self,
        state: &State,
        interp: &mut Interp,
        search: KeySearch,
        keys: &dyn Keys,
        key: &Obj,
    ) -> Result<bool> {
        key_searches::is_among(state, interp, search, keys, key)
    }

    fn filter(
        &self,
        state: &State,
        interp: &mut Interp,
        words: &[Obj],
        in_place: InPlace,
    ) -> Result<()> {
        searches::filter(state, interp, words, in_place)
    }
}
