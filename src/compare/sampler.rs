//! Choosing the calls that are timed and located, and finding the sample that stands for each other call.
//!
//! Asking Tcl where a call is takes as long as fifty short searches. So calls are sorted into *streams*, by
//! what can be seen of them at once, and a stream mostly comes from one site. It is sampled at random, less
//! often as it goes on. Beyond that, every call is sampled for as long as the *credit* lasts, so the figures
//! of a short run, and of slow searches, are exact.

use crate::cache::MIN_LENGTH;
use foldhash::HashMap;
use foldhash::quality::FixedState;
use rustlist_report::{Repeats, SitePlace};
use std::hash::BuildHasher;
use std::sync::Arc;
use std::time::Duration;

const MAX_STREAMS: usize = 8192;
const MAX_SAMPLES_IN_STREAM: usize = 48;
/// The mean gap between samples grows by one with so many calls, up to the longest.
const CALLS_PER_GAP: u32 = 4;
const LONGEST_MEAN_GAP: u32 = 256;
/// After one list has been searched this often, another hints at another site.
const HABIT: u32 = 128;

const MAX_CREDIT: u32 = 4096;
/// The program earns a credit in this time, but not for so many times as long as locating has taken.
const TIME_PER_CREDIT: Duration = Duration::from_micros(50);
const UNEARNING_TIMES: u32 = 8;

/// What can be seen of a call at once.
#[derive(Clone, Copy)]
pub struct CallShape {
    pub stream: u64,
    pub size: usize,
    pub list_address: usize,
    pub sought_address: usize,
}

/// How a search has turned out. Only a sample that has turned out alike can stand for it.
#[derive(Clone, Copy, PartialEq)]
pub struct SearchOutcome {
    /// Which kinds of finding it has, if any.
    pub findings: Option<[bool; 3]>,
    /// The order of magnitude of the elements that it has passed.
    pub depth: u8,
}

/// The latest call that was located at one site, of those with one outcome.
pub struct Sample {
    pub place: Arc<SitePlace>,
    pub shape: CallShape,
    pub outcome: SearchOutcome,
    /// `None` for a long list that changes, since then we have to see each step.
    pub repeats: Option<Repeats>,
}

impl Sample {
    #[inline]
    fn may_stand_for(&self, shape: &CallShape) -> bool {
        let is_same_list =
            self.shape.list_address == shape.list_address && self.shape.size == shape.size;
        self.repeats.is_some() && (shape.size < MIN_LENGTH || is_same_list)
    }
}

/// What is to be done for a call, besides checking its answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Sampling {
    Count,
    Time,
    TimeAndLocate,
}

#[derive(Default)]
struct Stream {
    /// The latest is last.
    samples: Vec<Sample>,
    /// Since a new kind of sample last showed up.
    calls: u32,
    until_sample: u32,
    latest_list: usize,
    calls_with_list: u32,
}

impl Stream {
    /// Counts a call, and says whether it is to be sampled.
    #[inline]
    fn advance(&mut self, shape: &CallShape) -> bool {
        self.calls = self.calls.saturating_add(1);
        self.until_sample = self.until_sample.saturating_sub(1);
        let is_same_list = shape.list_address == self.latest_list;
        let breaks_habit = !is_same_list && self.calls_with_list >= HABIT;
        self.latest_list = shape.list_address;
        self.calls_with_list =
            if is_same_list { self.calls_with_list.saturating_add(1) } else { 0 };
        self.until_sample == 0 || breaks_habit
    }

    /// A variable's list, and a pattern that is written out, stay at their addresses, and a list that
    /// changes stays about as long. Among equals the latest wins, which gives each site its share
    /// on average, since samples are taken at random.
    #[inline]
    fn likest(&mut self, shape: &CallShape, outcome: SearchOutcome) -> Option<&mut Sample> {
        let likeness = |sample: &&mut Sample| {
            u8::from(sample.shape.list_address == shape.list_address)
                + u8::from(sample.shape.sought_address == shape.sought_address)
                + u8::from(sample.shape.size.abs_diff(shape.size) <= shape.size / 2)
        };
        self.samples.iter_mut().filter(|sample| sample.outcome == outcome).max_by_key(likeness)
    }

    fn add(&mut self, sample: Sample, random: u32) {
        let is_its_kind =
            |old: &Sample| old.outcome == sample.outcome && old.place.name == sample.place.name;
        match self.samples.iter().position(is_its_kind) {
            Some(place) => drop(self.samples.remove(place)),
            None if self.samples.len() == MAX_SAMPLES_IN_STREAM => drop(self.samples.remove(0)),
            None => self.calls = 0,
        }
        self.samples.push(sample);
        let mean_gap = (self.calls / CALLS_PER_GAP).clamp(1, LONGEST_MEAN_GAP);
        self.until_sample = 1 + random % (2 * mean_gap - 1);
    }
}

#[derive(Default)]
pub struct Sampler {
    streams: HashMap<u64, Stream>,
    used_credit: u32,
    /// The processor time up to which credit has been given.
    credited: Duration,
    samples_taken: u64,
}

impl Sampler {
    #[inline]
    pub fn admit(&mut self, shape: &CallShape) -> Sampling {
        let Some(stream) = self.streams.get_mut(&shape.stream) else {
            return Sampling::TimeAndLocate;
        };
        if stream.advance(shape) {
            Sampling::TimeAndLocate
        } else if self.used_credit < MAX_CREDIT {
            self.used_credit += 1;
            Sampling::TimeAndLocate
        } else if stream.samples.iter().any(|sample| sample.may_stand_for(shape)) {
            Sampling::Count
        } else {
            Sampling::Time
        }
    }

    /// Counts a call under the sample that is most like it. Returns what it is taken to have cost, if there is one.
    #[inline]
    pub fn count(&mut self, shape: &CallShape, outcome: SearchOutcome) -> Option<Duration> {
        let sample = self.likest(shape, outcome).filter(|sample| sample.may_stand_for(shape));
        sample.and_then(|sample| sample.repeats.as_mut()).map(Repeats::count)
    }

    pub fn guess_place(
        &mut self,
        shape: &CallShape,
        outcome: SearchOutcome,
    ) -> Option<Arc<SitePlace>> {
        self.likest(shape, outcome).map(|sample| sample.place.clone())
    }

    #[inline]
    fn likest(&mut self, shape: &CallShape, outcome: SearchOutcome) -> Option<&mut Sample> {
        self.streams.get_mut(&shape.stream)?.likest(shape, outcome)
    }

    pub fn add(&mut self, sample: Sample) {
        if self.streams.len() > MAX_STREAMS {
            self.forget();
        }
        self.samples_taken += 1;
        // A fixed gap could keep step with a loop, and always miss one of its sites.
        let random = FixedState::default().hash_one(self.samples_taken) as u32;
        self.streams.entry(sample.shape.stream).or_default().add(sample, random);
    }

    /// `now` is the thread's processor time.
    #[inline]
    pub fn earn(&mut self, now: Duration) {
        let time = now.saturating_sub(self.credited);
        if time >= TIME_PER_CREDIT {
            let earned = time.div_duration_f32(TIME_PER_CREDIT) as u32;
            self.used_credit = self.used_credit.saturating_sub(earned);
            self.credited = now;
        }
    }

    /// Locating a call has taken this long. In a long procedure that is slow, and must not earn its own credit.
    pub fn pay(&mut self, time: Duration) {
        self.credited += UNEARNING_TIMES * time;
    }

    /// Has the next call of each stream sampled.
    pub fn forget(&mut self) {
        self.streams.clear();
    }
}
