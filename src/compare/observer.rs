//! Turning the searches and sorts of one interpreter into observations, at a cost that a long flow can bear.

use super::call::{Call, Measurement, TextHandling};
use super::journal;
use super::own_report::OwnReport;
use super::places::Places;
use super::sampler::{CallShape, Sample, Sampler, Sampling, SearchOutcome};
use super::stopwatch;
use super::texts::{self, ScannedTexts};
use super::timing::Timing;
use crate::operations::State;
use crate::tcl::{HeldSignals, InOperator, Interp, OwnedObj, forks};
use rustlist_report::{CallKind, ListState, Observation, Repeats, Report, SitePlace, Times};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

/// A timed call that has yet to be filed, so that its caller can add what it knows.
pub struct TimedCall {
    pub seen: Observation,
    /// What checking it takes without a stopwatch.
    checking: Duration,
    /// What `rustlist run` would spend at this call alone, on converting a text that it has scanned before.
    late_conversion: Duration,
    place: Arc<SitePlace>,
    pub is_new_place: bool,
    shape: CallShape,
    outcome: SearchOutcome,
    /// Since when we have been busy with it, but for the time that is the program's.
    entered: Duration,
}

/// What a child shares with its parent, since each takes a private interpreter.
#[derive(Default)]
pub struct Instruments {
    pub places: Places,
    pub operator: RefCell<Option<InOperator>>,
}

impl Instruments {
    fn of(interp: &Interp) -> Rc<Instruments> {
        interp.attach(|| interp.attached_to_parent().unwrap_or_default())
    }
}

pub struct Observer {
    pub instruments: Rc<Instruments>,
    /// The word `-exact`, which Tcl parses only once.
    pub exact: OwnedObj,
    /// What our way to Tcl's `in` took for an empty list.
    pub operator_set_up: Cell<Duration>,
    sampler: RefCell<Sampler>,
    scanned_texts: ScannedTexts,
    /// `None` if only `rustlist check` is to hear of the calls.
    own_report: RefCell<Option<Rc<OwnReport>>>,
    forks: Cell<u32>,
}

impl Observer {
    #[inline(always)]
    pub fn of(interp: &Interp) -> Rc<Observer> {
        interp.attached().unwrap_or_else(|| interp.attach(|| Observer::new(interp)))
    }

    #[cold]
    fn new(interp: &Interp) -> Rc<Observer> {
        Rc::new(Observer {
            instruments: Instruments::of(interp),
            exact: OwnedObj::string("-exact"),
            operator_set_up: Cell::default(),
            sampler: RefCell::default(),
            scanned_texts: ScannedTexts::default(),
            own_report: RefCell::default(),
            forks: Cell::new(forks()),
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

    /// Has `run_both` make the search, maybe more than once. `None` if nothing is left to do.
    #[inline(always)]
    pub fn watch(
        &self,
        state: &State,
        interp: &mut Interp,
        call: &Call,
        mut run_both: impl FnMut(&mut Interp, Timing, &mut Measurement),
    ) -> Option<Box<TimedCall>> {
        // A forked child has a new journal, which does not read its parent's counts.
        if self.forks.replace(forks()) != forks() {
            self.sampler.borrow_mut().forget();
        }
        let shape = call.shape();
        let sampling = self.sampler.borrow_mut().admit(&shape);
        if sampling == Sampling::Count {
            let mut measured = Measurement::default();
            run_both(interp, Timing::Skipped, &mut measured);
            if self.sampler.borrow_mut().count(&shape, measured.outcome(call.size)) {
                return None;
            }
        }
        Some(self.time(state, interp, call, sampling, &mut run_both))
    }

    #[inline(never)]
    fn time(
        &self,
        state: &State,
        interp: &mut Interp,
        call: &Call,
        sampling: Sampling,
        run_both: &mut dyn FnMut(&mut Interp, Timing, &mut Measurement),
    ) -> Box<TimedCall> {
        let mut entered = stopwatch::now();
        self.sampler.borrow_mut().earn(entered);

        state.cache.take_list_state();
        let timing = if call.is_quick() { Timing::Repeatable } else { Timing::Once };
        let mut measured = Measurement::default();
        run_both(interp, timing, &mut measured);
        let list_state = call.list_state(state.cache.take_list_state());
        let checking = if timing == Timing::Repeatable {
            stopwatch::repeated(|| run_both(interp, Timing::Skipped, &mut Measurement::default()))
        } else {
            measured.untimed_builtin.unwrap_or(measured.builtin) + measured.rustlist
        };
        entered += measured.converting;

        let shape = call.shape();
        let outcome = measured.outcome(call.size);
        let guess = || self.sampler.borrow_mut().guess_place(&shape, outcome);
        let trusted_guess = if sampling == Sampling::TimeAndLocate { None } else { guess() };
        let held = if trusted_guess.is_none() { HeldSignals::beside(interp) } else { None };
        // Where asking Tcl could lose a signal, any guess will do.
        let guess = if held.is_none() { trusted_guess.or_else(guess) } else { None };
        let is_located = guess.is_none();
        let (place, is_new_place) = guess.map_or_else(
            || self.locate(interp, call.kind, call.lines_below, held),
            |place| (place, false),
        );
        let text_handling = measured.text_handling;
        let seen = Observation {
            kind: call.kind,
            is_located,
            size: call.size,
            times: Times { builtin: measured.builtin, rustlist: measured.rustlist },
            list_state,
            findings: measured.findings,
            ..Observation::default()
        };
        let late_conversion = Duration::ZERO;
        let mut timed = Box::new(TimedCall {
            seen,
            checking,
            late_conversion,
            place,
            is_new_place,
            shape,
            outcome,
            entered,
        });
        self.add_conversion(interp, call, text_handling, &mut timed);
        timed
    }

    /// Adds what each side spends on making the list from a text.
    fn add_conversion(
        &self,
        interp: &Interp,
        call: &Call,
        ours: TextHandling,
        timed: &mut TimedCall,
    ) {
        let Call { list, size, .. } = *call;
        let Some(conversion) = call.conversion else {
            return timed.late_conversion = self.scanned_texts.take(list, size);
        };
        // The program frees the elements later, in what would seem to be its own time.
        let freeing = match ours {
            TextHandling::Scanned => texts::time_of_freeing(interp, list),
            TextHandling::Nothing | TextHandling::Converted => Duration::ZERO,
        };
        let converting = conversion.time + freeing;
        timed.entered = timed.entered.saturating_sub(converting);
        timed.checking += converting + stopwatch::cost_of_timing();
        let seen = &mut timed.seen;
        seen.converting = converting;
        seen.times.builtin += converting;
        match ours {
            TextHandling::Nothing => {
                seen.times.rustlist += converting;
            }
            TextHandling::Converted => {}
            TextHandling::Scanned => self.scanned_texts.add(list, size, converting),
        }
    }

    /// Unless signals are `held`, the call counts under its procedure.
    fn locate(
        &self,
        interp: &mut Interp,
        kind: CallKind,
        lines_below: usize,
        held: Option<HeldSignals>,
    ) -> (Arc<SitePlace>, bool) {
        let places = &self.instruments.places;
        let (found, time) = stopwatch::timed(|| {
            let location = held.and_then(|held| places.locator.file_and_line(&held, interp));
            places.of_call(interp, kind, lines_below, location)
        });
        self.sampler.borrow_mut().pay(time);
        found
    }

    /// Adds the call to the reports, and has it stand for later ones if it was sampled.
    #[allow(
        clippy::boxed_local,
        reason = "a call that is only counted is not to make room for one"
    )]
    pub fn file(&self, timed: Box<TimedCall>) {
        let TimedCall {
            mut seen, checking, late_conversion, place, shape, outcome, entered, ..
        } = *timed;
        let is_steady = !matches!(seen.list_state, ListState::Edited | ListState::Fresh);
        let repeats = (seen.is_located && is_steady).then(|| {
            let each = Observation { is_located: false, comparing: checking, ..seen.clone() };
            Repeats::new(place.clone(), each)
        });
        seen.times.rustlist += late_conversion;
        seen.comparing = stopwatch::since(entered);
        let is_difference = seen.findings.as_ref().is_some_and(|it| it.difference.is_some());
        self.update(is_difference, |report| {
            report.record(&place, &seen);
            repeats.iter().for_each(|repeats| report.follow(repeats));
        });
        if seen.is_located {
            self.sampler.borrow_mut().add(Sample { place, shape, outcome, repeats });
        }
    }
}
