//! Choosing the calls that are located, and guessing the site of the others.
//!
//! Asking Tcl where a call is takes as long as fifty short searches. So calls are sorted into *streams*,
//! by their signature and the length of their list, which can be seen at once. A stream mostly comes
//! from one site. A stream is sampled at random, less often as it goes on. Beyond that, every call is
//! located for as long as the *credit* lasts, so the counts of a short run, and of slow searches, are exact.

use super::report::{Findings, Repeats};
use foldhash::HashMap;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

const MAX_STREAMS: usize = 8192;
const MAX_SITES_IN_STREAM: usize = 48;
/// A stream of so many calls has one in each quarter of that sampled, up to the longest mean gap.
const CALLS_PER_GAP: u32 = 4;
const LONGEST_MEAN_GAP: u32 = 256;
/// After one list has been searched this often, another hints at another site.
const HABIT: u32 = 128;

const MAX_CREDIT: u32 = 4096;
/// The program earns a credit in this time, which is about fifteen times what it is spent on.
const TIME_PER_CREDIT: Duration = Duration::from_micros(50);

/// What can be seen of a call at once.
#[derive(Clone, Copy)]
pub struct Traits {
    pub stream: u64,
    /// Whether no other site can be in this stream.
    pub is_unique: bool,
    pub list_address: usize,
    pub sought_address: usize,
}

/// The latest call that was located at one site.
pub struct Sample {
    pub site: Rc<[u8]>,
    pub traits: Traits,
    pub findings: [bool; 3],
    /// `None` for a long list, each search of which is timed.
    pub repeats: Option<Repeats>,
}

#[derive(Default)]
pub struct Stream {
    /// The latest is last.
    samples: Vec<Sample>,
    /// Since a new site last showed up.
    calls: u32,
    until_sample: u32,
    latest_list: usize,
    calls_with_list: u32,
}

impl Stream {
    /// Counts a call, and says whether it is to be sampled.
    #[inline]
    fn advance(&mut self, traits: &Traits) -> bool {
        self.calls = self.calls.saturating_add(1);
        self.until_sample = self.until_sample.saturating_sub(1);
        let is_same_list = traits.list_address == self.latest_list;
        let breaks_habit = !is_same_list && self.calls_with_list >= HABIT;
        self.latest_list = traits.list_address;
        self.calls_with_list =
            if is_same_list { self.calls_with_list.saturating_add(1) } else { 0 };
        self.until_sample == 0 || breaks_habit
    }

    /// The sample that is most like this call. A variable's list, and a pattern that is written
    /// out, stay at their addresses.
    #[inline]
    pub fn likest(&mut self, traits: &Traits, findings: &Findings) -> Option<&mut Sample> {
        let kinds = findings.kinds();
        let likeness = |sample: &&mut Sample| {
            u8::from(sample.traits.list_address == traits.list_address)
                + u8::from(sample.traits.sought_address == traits.sought_address)
        };
        self.samples.iter_mut().filter(|sample| sample.findings == kinds).max_by_key(likeness)
    }

    fn add(&mut self, sample: Sample, random: u32) {
        let is_its_site = |old: &Sample| old.site == sample.site && old.findings == sample.findings;
        match self.samples.iter().position(is_its_site) {
            Some(place) => drop(self.samples.remove(place)),
            None if self.samples.len() == MAX_SITES_IN_STREAM => drop(self.samples.remove(0)),
            None => self.calls = 0,
        }
        self.samples.push(sample);
        let mean_gap = (self.calls / CALLS_PER_GAP).clamp(1, LONGEST_MEAN_GAP);
        self.until_sample = 1 + random % (2 * mean_gap - 1);
    }
}

pub struct Sampler {
    streams: HashMap<u64, Rc<RefCell<Stream>>>,
    credit: u32,
    /// The processor time up to which credit has been given.
    credited: Duration,
    /// A fixed gap could keep step with a loop, and always miss one of its sites.
    random: u32,
}

impl Default for Sampler {
    fn default() -> Sampler {
        let streams = HashMap::default();
        Sampler { streams, credit: MAX_CREDIT, credited: Duration::ZERO, random: 1 }
    }
}

impl Sampler {
    /// The stream of a call, and whether that call is to be located.
    #[inline]
    pub fn admit(&mut self, traits: &Traits) -> (Rc<RefCell<Stream>>, bool) {
        if self.streams.len() > MAX_STREAMS {
            self.forget();
        }
        let stream = self.streams.entry(traits.stream).or_default().clone();
        let mut is_due = stream.borrow_mut().advance(traits);
        if !is_due && !traits.is_unique && self.credit > 0 {
            self.credit -= 1;
            is_due = true;
        }
        (stream, is_due)
    }

    pub fn add(&mut self, stream: &mut Stream, sample: Sample) {
        // Marsaglia's xorshift.
        self.random ^= self.random << 13;
        self.random ^= self.random >> 17;
        self.random ^= self.random << 5;
        stream.add(sample, self.random);
    }

    /// `now` is the thread's processor time.
    #[inline]
    pub fn earn(&mut self, now: Duration) {
        let time = now.saturating_sub(self.credited);
        if time >= TIME_PER_CREDIT {
            let earned = time.div_duration_f32(TIME_PER_CREDIT) as u32;
            self.credit = self.credit.saturating_add(earned).min(MAX_CREDIT);
            self.credited = now;
        }
    }

    /// Has the next call of each stream sampled.
    pub fn forget(&mut self) {
        self.streams.clear();
    }
}
