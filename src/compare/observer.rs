//! Turning the searches of one interpreter into observations, at a cost that a long flow can bear.

use super::history::History;
use super::journal;
use super::own_report::OwnReport;
use super::places::Places;
use super::prices::{PriceGauge, Prices};
use super::report::{Findings, Observation, Overheads, Repeats, Report};
use super::sampler::{Sample, Sampler, Stream, Traits};
use super::stopwatch;
use super::timing::Timing;
use crate::cache::MIN_LENGTH;
use crate::operations::State;
use crate::tcl::{Interp, Obj, forks};
use foldhash::fast::FixedState;
use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;
use std::rc::Rc;
use std::time::Duration;

/// The reports lack at most this much of an interpreter's overheads.
const MAX_UNFILED: Duration = Duration::from_micros(50);

/// One search that is about to be made.
pub struct Call<'a> {
    pub list: &'a Obj,
    pub sought: &'a Obj,
    pub size: usize,
    /// Whether only the call refers to the list.
    pub is_temporary: bool,
    pub is_operator: bool,
    pub signature: Signature,
}

/// A hash of what is the same at each call from one site.
#[derive(Clone, Copy)]
pub enum Signature {
    /// No other site has it.
    Unique(u64),
    Shared(u64),
}

/// What running a search both ways has shown.
#[derive(Default)]
pub struct Trial {
    pub builtin: Duration,
    pub rustlist: Duration,
    /// What the program would have spent on its values with either search.
    pub converting: Duration,
    pub findings: Findings,
}

/// A timed call that has yet to be filed, so that its caller can add what it knows.
pub struct Unfiled {
    pub seen: Observation,
    pub prices: Prices,
    /// What the call costs this run beyond our function, whether it is timed or not.
    pub around: Duration,
    site: Rc<[u8]>,
    stream: Rc<RefCell<Stream>>,
    traits: Traits,
    /// Since when we have been busy with it, but for the time that is the program's.
    entered: Duration,
}

impl Unfiled {
    /// The list was made just before the call, has been freed since, and is not needed under `rustlist run`.
    pub fn add_spared_list(&mut self, making: Duration, freeing: Duration) {
        self.seen.spared = making + freeing;
        self.entered = self.entered.saturating_sub(making);
    }
}

/// What a child shares with its parent, since each takes a private interpreter.
#[derive(Default)]
pub struct Instruments {
    pub places: Places,
    pub gauge: RefCell<PriceGauge>,
}

impl Instruments {
    pub fn of(interp: &Interp) -> Rc<Instruments> {
        interp.attach(Rc::default)
    }
}

pub struct Observer {
    pub instruments: Rc<Instruments>,
    pub history: History,
    sampler: RefCell<Sampler>,
    /// `None` if only `rustlist check` is to hear of the calls.
    own_report: RefCell<Option<Rc<OwnReport>>>,
    unfiled_overheads: Cell<Overheads>,
    forks: Cell<u32>,
}

impl Call<'_> {
    /// The searches of one stream take about the same time, if their list is short.
    #[inline]
    fn traits(&self) -> Traits {
        let (Signature::Unique(hash) | Signature::Shared(hash)) = self.signature;
        let size_class = if self.size < MIN_LENGTH {
            self.size
        } else {
            MIN_LENGTH + self.size.ilog2() as usize
        };
        Traits {
            stream: FixedState::default().hash_one((hash, size_class)),
            is_unique: matches!(self.signature, Signature::Unique(_)),
            list_address: self.list.address(),
            sought_address: self.sought.address(),
        }
    }
}

impl Observer {
    #[inline]
    pub fn of(interp: &Interp) -> Rc<Observer> {
        interp.attach(|| {
            Rc::new(Observer {
                instruments: Instruments::of(interp),
                history: History::default(),
                sampler: RefCell::default(),
                own_report: RefCell::default(),
                unfiled_overheads: Cell::default(),
                forks: Cell::new(forks()),
            })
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

    #[inline]
    pub fn charge(&self, overheads: Overheads) {
        let mut sum = self.unfiled_overheads.take();
        sum += overheads;
        if sum.sum() < MAX_UNFILED {
            return self.unfiled_overheads.set(sum);
        }
        // A program that searches nothing has no other occasion to measure prices.
        let now = stopwatch::now();
        self.instruments.gauge.borrow_mut().prices(now);
        sum.comparing += stopwatch::since(now);
        self.update(false, |report| report.overheads += sum);
    }

    /// Has `run_both` make the search. `None` if that was all that the call needs.
    #[inline(always)]
    pub fn watch(
        &self,
        state: &State,
        interp: &mut Interp,
        call: &Call,
        mut run_both: impl FnMut(&mut Interp, Timing) -> Trial,
    ) -> Option<Unfiled> {
        // A forked child has a new journal, which does not read its parent's counts.
        if self.forks.replace(forks()) != forks() {
            self.sampler.borrow_mut().forget();
        }
        let traits = call.traits();
        let (stream, is_due) = self.sampler.borrow_mut().admit(&traits);
        if call.size < MIN_LENGTH && !is_due {
            let findings = run_both(interp, Timing::Skipped).findings;
            let mut samples = stream.borrow_mut();
            if let Some(Sample { repeats: Some(repeats), .. }) = samples.likest(&traits, &findings)
            {
                repeats.count();
                return None;
            }
        }
        Some(self.time(state, interp, call, stream, is_due, &mut run_both))
    }

    #[inline(never)]
    fn time(
        &self,
        state: &State,
        interp: &mut Interp,
        call: &Call,
        stream: Rc<RefCell<Stream>>,
        is_due: bool,
        run_both: &mut dyn FnMut(&mut Interp, Timing) -> Trial,
    ) -> Unfiled {
        let entered = stopwatch::now();
        let traits = call.traits();
        let lineage = self.history.see(state, interp, call.list, call.is_temporary);
        let hits = state.cache.hits();
        let timing = if call.size < MIN_LENGTH { Timing::Repeatable } else { Timing::Once };
        let Trial { builtin, rustlist, converting, findings } = run_both(interp, timing);

        let guess = stream.borrow_mut().likest(&traits, &findings).map(|it| it.site.clone());
        let guess = guess.filter(|_| !is_due);
        let is_located = guess.is_none();
        let site =
            guess.unwrap_or_else(|| self.instruments.places.of_call(interp, call.is_operator));
        self.sampler.borrow_mut().earn(entered);
        let seen = Observation {
            is_operator: call.is_operator,
            is_located,
            size: call.size,
            builtin,
            rustlist,
            sped_up: rustlist,
            spared: Duration::ZERO,
            comparing: Duration::ZERO,
            lineage,
            used_index: state.cache.hits() > hits,
            findings,
        };
        let prices = self.instruments.gauge.borrow_mut().prices(entered);
        let entered = entered + converting;
        Unfiled { seen, prices, around: Duration::ZERO, site, stream, traits, entered }
    }

    /// Adds the call to the reports, and has it stand for later ones if it was sampled.
    pub fn file(&self, unfiled: Unfiled) {
        let Unfiled { mut seen, prices, around, site, stream, traits, entered } = unfiled;
        // Our own steps for a call that is only counted take about as long as one call into us.
        let untimed = around + prices.call;
        let repeats = (seen.size < MIN_LENGTH).then(|| {
            let comparing = seen.builtin + seen.rustlist + seen.spared + untimed;
            let each = Observation { is_located: false, comparing, ..seen.clone() };
            Repeats::new(site.to_vec(), each)
        });
        seen.comparing = stopwatch::since(entered) + stopwatch::reading_cost() + untimed;
        self.update(seen.findings.difference.is_some(), |report| {
            report.record(&site, &seen);
            repeats.iter().for_each(|repeats| report.follow(repeats));
        });
        if seen.is_located {
            let sample = Sample { site, traits, findings: seen.findings.kinds(), repeats };
            self.sampler.borrow_mut().add(&mut stream.borrow_mut(), sample);
        }
    }
}
