//! What rewriting costs a program beside its searches, and what rewritten edits spare it.

use super::element_price::ElementPrice;
use super::observer::Observer;
use super::report::Overheads;
use super::stopwatch;
use crate::tcl::{Interp, Obj, OwnedObj};
use std::rc::Rc;
use std::time::Duration;

/// What the built-in does to a whole list for one edit.
#[derive(Clone, Copy, PartialEq)]
pub enum PlainWork {
    Nothing,
    CopyElements,
    /// The next search then has to parse that text.
    CopyText,
}

#[derive(Default)]
struct EditPrices {
    copying: ElementPrice,
    copying_text: ElementPrice,
    parsing: ElementPrice,
}

/// Runs `work`, which `rustlist run` does too, and a plain run does not.
pub fn as_toll<T>(interp: &mut Interp, work: impl FnOnce(&mut Interp) -> T) -> T {
    let observer = Observer::of(interp);
    let comparing_before = observer.charged_for_comparing();
    let (outcome, time) = stopwatch::timed(|| work(interp));
    let toll = time.saturating_sub(observer.charged_for_comparing() - comparing_before);
    let comparing = 2 * stopwatch::reading_cost();
    observer.charge(Overheads { toll, comparing, ..Overheads::default() });
    outcome
}

/// A form has called a command of ours.
pub fn note_call(interp: &Interp) {
    let observer = Observer::of(interp);
    let toll = observer.instruments.gauge.borrow().latest().call;
    observer.charge(Overheads { toll, ..Overheads::default() });
}

/// An edit's guard is about to run, and has called us only to say so.
pub fn note_guard(interp: &Interp) {
    let observer = Observer::of(interp);
    let prices = observer.instruments.gauge.borrow().latest();
    observer.charge(Overheads {
        toll: prices.guard,
        comparing: prices.call,
        ..Overheads::default()
    });
}

/// Counts the `work` that a rewritten edit of `list` is about to spare the program.
pub fn note_spared(interp: &Interp, list: &Obj, work: PlainWork) {
    let observer = Observer::of(interp);
    let (spared, time) = stopwatch::timed(|| {
        let prices: Rc<EditPrices> = interp.attach(Rc::default);
        let elements = interp.reader().ready_elements(list).unwrap_or_default();
        let length = elements.len();
        match work {
            PlainWork::Nothing => Duration::ZERO,
            PlainWork::CopyElements => prices.copying.of_copying(elements),
            PlainWork::CopyText if observer.history.was_searched_last(list, length) => {
                prices.parsing.times(length, || time_on_text(elements, |text| parse(interp, text)))
            }
            PlainWork::CopyText => {
                prices.copying_text.times(length, || time_on_text(elements, drop))
            }
        }
    });
    let comparing = time + 2 * stopwatch::reading_cost();
    observer.charge(Overheads { spared, comparing, ..Overheads::default() });
}

fn parse(interp: &Interp, text: OwnedObj) {
    let _ = interp.reader().quiet().length(&text);
}

/// What it takes to copy the text of a list, and do `work` with the copy.
fn time_on_text(elements: &[Obj], work: impl FnOnce(OwnedObj)) -> Duration {
    // The program's own list must not get a text, or it would be copied from then on.
    let list = OwnedObj::list_of(elements);
    let text = list.text();
    stopwatch::timed(|| work(OwnedObj::string(text))).1
}
