//! What rewriting costs a program beside its searches, and what rewritten edits spare it.

use super::element_price::ElementPrice;
use super::observer::Observer;
use super::stopwatch;
use crate::tcl::{Interp, Obj};
use rustlist_report::Overheads;
use std::rc::Rc;
use std::time::Duration;

/// What the built-in does to a whole list for one edit.
#[derive(Clone, Copy, PartialEq)]
pub enum PlainWork {
    Nothing,
    CopyElements,
}

/// Runs `work`, which `rustlist run` does too, and a plain run does not.
pub fn as_rewriting<T>(interp: &mut Interp, work: impl FnOnce(&mut Interp) -> T) -> T {
    let observer = Observer::of(interp);
    let comparing_before = observer.charged_for_comparing();
    let (outcome, time) = stopwatch::timed(|| work(interp));
    let rewriting = time.saturating_sub(observer.charged_for_comparing() - comparing_before);
    let comparing = 2 * stopwatch::reading_cost();
    observer.charge(interp, Overheads { rewriting, comparing, ..Overheads::default() });
    outcome
}

/// A form has called a command of ours.
pub fn note_call(interp: &mut Interp) {
    let observer = Observer::of(interp);
    let rewriting = observer.instruments.gauge.borrow().latest().call;
    observer.charge(interp, Overheads { rewriting, ..Overheads::default() });
}

/// An edit's guard is about to run, and has called us only to say so.
pub fn note_guard(interp: &mut Interp) {
    let observer = Observer::of(interp);
    let prices = observer.instruments.gauge.borrow().latest();
    observer.charge(
        interp,
        Overheads { rewriting: prices.guard, comparing: prices.call, ..Overheads::default() },
    );
}

/// Counts the `work` that a rewritten edit of `list` is about to spare the program.
pub fn note_spared(interp: &mut Interp, list: &Obj, work: PlainWork) {
    let observer = Observer::of(interp);
    let (spared, time) = stopwatch::timed(|| match work {
        PlainWork::Nothing => Duration::ZERO,
        PlainWork::CopyElements => {
            let price: Rc<ElementPrice> = interp.attach(Rc::default);
            price.of_copying(interp.reader().ready_elements(list).unwrap_or_default())
        }
    });
    let comparing = time + 2 * stopwatch::reading_cost();
    observer.charge(interp, Overheads { spared, comparing, ..Overheads::default() });
}
