//! Turning the searches and sorts of one interpreter into figures, at a cost that a long flow can bear.

use super::call::{Call, Measurement};
use super::own_report::OwnReport;
use super::places::Places;
use super::sampler::{Sample, Sampler, Sampling, SearchOutcome};
use super::texts::ScannedTexts;
use super::{journal, stopwatch};
use crate::tcl::{HeldSignals, InOperator, Interp, OwnedObj, forks};
use rustlist_report::{Repeats, Report, SitePlace};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

/// What a child shares with its parent, since each takes a private interpreter.
#[derive(Default)]
pub struct Instruments {
    pub places: Places,
    pub operator: RefCell<Option<InOperator>>,
    /// What our way to Tcl's `in` takes for an empty list.
    pub operator_set_up: Cell<Duration>,
    /// The word `-exact`, which Tcl parses only once.
    pub exact: OnceCell<OwnedObj>,
}

#[derive(Default)]
pub struct Observer {
    pub instruments: Rc<Instruments>,
    sampler: RefCell<Sampler>,
    scanned_texts: ScannedTexts,
    /// `None` if only `rustlist check` is to hear of the calls.
    own_report: RefCell<Option<Rc<OwnReport>>>,
    /// What this run has spent on all the calls so far.
    pub time_in_calls: Cell<Duration>,
    forks: Cell<u32>,
}

impl Observer {
    #[inline(always)]
    pub fn of(interp: &Interp) -> Rc<Observer> {
        interp.attach(|| {
            let instruments = interp.attach(|| interp.attached_to_parent().unwrap_or_default());
            Rc::new(Observer { instruments, ..Observer::default() })
        })
    }

    /// From now on calls go to this report, and to that of `rustlist check`.
    pub fn report_to(&self, own_report: Option<Rc<OwnReport>>) {
        self.own_report.replace(own_report);
        self.sampler.borrow_mut().forget();
    }

    /// Makes a change to each report.
    #[inline]
    pub fn update(&self, is_difference: bool, mut change: impl FnMut(&mut Report)) {
        journal::update(is_difference, &mut change);
        if let Some(own_report) = &*self.own_report.borrow() {
            change(&mut own_report.borrow_mut());
        }
    }

    /// Has `run_both` make the call, maybe more than once, and tells the reports. Returns whether Tcl was
    /// asked for its place.
    #[inline(always)]
    pub fn watch(
        &self,
        interp: &mut Interp,
        call: &Call,
        mut run_both: impl FnMut(&mut Interp, &mut Measurement),
    ) -> bool {
        // A forked child has a new journal, which does not read its parent's counts.
        if self.forks.replace(forks()) != forks() {
            self.sampler.borrow_mut().forget();
        }
        let shape = call.shape();
        let sampling = self.sampler.borrow_mut().admit(&shape);
        if sampling == Sampling::Count {
            let mut measured = Measurement::default();
            run_both(interp, &mut measured);
            if let Some(time) = self.sampler.borrow_mut().count(&shape, measured.outcome(call.size))
            {
                self.time_in_calls.update(|sum| sum + time);
                return false;
            }
        }
        self.time(interp, call, sampling, &mut run_both)
    }

    /// Adds the call to the reports, and has it stand for later ones if it is located.
    #[inline(never)]
    fn time(
        &self,
        interp: &mut Interp,
        call: &Call,
        sampling: Sampling,
        run_both: &mut dyn FnMut(&mut Interp, &mut Measurement),
    ) -> bool {
        let began = stopwatch::now();
        let mut measured = Measurement { is_timed: true, ..Measurement::default() };
        run_both(interp, &mut measured);
        if measured.is_quick {
            measured.untimed_call =
                stopwatch::repeated(|| run_both(interp, &mut Measurement::default()));
        }
        let outcome = measured.outcome(call.size);
        let conversion = self.scanned_texts.conversion(interp, call, measured.our_text.take());
        let (place, is_located) = self.place_of(interp, call, sampling, outcome);

        let mut figures = call.figures(&measured, conversion);
        let is_steady =
            call.list_state(&measured).is_steady() && conversion.rustlist <= conversion.builtin;
        let repeats =
            (is_located && is_steady).then(|| Repeats::new(place.clone(), figures.clone()));

        figures.located_calls = is_located.into();
        let ended = stopwatch::now();
        self.sampler.borrow_mut().earn(ended);
        figures.comparing = measured.beforehand + conversion.builtin + ended.saturating_sub(began);
        self.time_in_calls.update(|sum| sum + figures.comparing);
        self.update(figures.findings.differences.count > 0, |report| {
            report.add(&place, &figures, 1);
            repeats.iter().for_each(|repeats| report.follow(repeats));
        });
        if is_located {
            self.sampler.borrow_mut().add(Sample { place, shape: call.shape(), outcome, repeats });
        }
        is_located
    }

    /// Also returns whether Tcl was asked for it.
    fn place_of(
        &self,
        interp: &mut Interp,
        call: &Call,
        sampling: Sampling,
        outcome: SearchOutcome,
    ) -> (Arc<SitePlace>, bool) {
        let guess = self.sampler.borrow_mut().guess_place(&call.shape(), outcome);
        let must_ask = sampling == Sampling::TimeAndLocate || guess.is_none();
        let held = if must_ask { HeldSignals::beside(interp) } else { None };
        // Where asking Tcl could lose a signal, any guess will do. With none, the call counts under its procedure.
        if let (None, Some(place)) = (&held, guess) {
            return (place, false);
        }
        let places = &self.instruments.places;
        let (place, time) = stopwatch::timed(|| {
            let location = held.and_then(|held| places.locator.file_and_line(&held, interp));
            places.of_call(interp, call, location)
        });
        self.sampler.borrow_mut().pay(time);
        (place, true)
    }
}
