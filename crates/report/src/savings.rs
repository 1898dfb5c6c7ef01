//! What the run would take plainly, and what it would save in the mode that was checked.

use super::Report;
use super::list_state::ListState;
use super::site::Site;
use super::units::share;
use serde::{Deserialize, Serialize};
use std::ops::Add;
use std::time::Duration;

/// A smaller share of the run is no reason to adopt us.
const WORTHWHILE_SHARE: f64 = 0.05;
/// Nor is less time. Windows counts processor time in ticks, so a short run can seem to take none.
pub const NOTABLE_TIME: Duration = Duration::from_millis(1);
/// Two times whose ratio is smaller are equal within the noise.
const NOISE: f64 = 1.15;
/// An `in` that ends within about this time is short, however long its list is.
const SHORT_OPERATION: Duration = Duration::from_nanos(500);

/// What some calls have taken on each side.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Times {
    pub builtin: Duration,
    pub rustlist: Duration,
}

impl Times {
    pub fn both(time: Duration) -> Times {
        Times { builtin: time, rustlist: time }
    }

    pub fn map(self, change: impl Fn(Duration) -> Duration) -> Times {
        Times { builtin: change(self.builtin), rustlist: change(self.rustlist) }
    }

    /// In nanoseconds. A loss is negative.
    pub fn saving(self) -> i64 {
        let Times { builtin, rustlist } = self;
        let is_noise = builtin.max(rustlist) < builtin.min(rustlist).mul_f64(NOISE);
        if is_noise { 0 } else { builtin.as_nanos() as i64 - rustlist.as_nanos() as i64 }
    }
}

impl Add for Times {
    type Output = Times;

    fn add(self, other: Times) -> Times {
        Times { builtin: self.builtin + other.builtin, rustlist: self.rustlist + other.rustlist }
    }
}

impl Site {
    /// A short `in` counts for nothing, since its guard or its call may cost more than the search that we time.
    pub fn saving(&self) -> i64 {
        let is_short = self.list_state() == ListState::Short
            || self.times.builtin < SHORT_OPERATION.mul_f64(self.calls as f64);
        if is_short { self.command_times.saving() } else { self.times.saving() }
    }
}

impl Report {
    pub(super) fn builtin_time(&self) -> Duration {
        self.sites().map(|(_, site)| site.times.builtin).sum()
    }

    /// How long the program would have run so far without us.
    pub fn plain_run(&self) -> Duration {
        let in_calls: Duration = self.sites().map(|(_, site)| site.comparing).sum();
        self.elapsed.saturating_sub(in_calls) + self.builtin_time()
    }

    /// In nanoseconds. A loss is negative.
    pub(super) fn saving(&self) -> i64 {
        self.sites().map(|(_, site)| site.saving()).sum()
    }

    /// The option of `rustlist run` and `try` for the mode that this run has checked, with a space before it.
    pub(super) fn mode(&self) -> &'static str {
        if self.has_rewritten { " --rewrite" } else { "" }
    }

    pub(super) fn is_worthwhile(&self) -> bool {
        let saved = Duration::from_nanos(self.saving().max(0) as u64);
        !self.has_crashed
            && saved >= NOTABLE_TIME
            && share(saved, self.plain_run()) >= WORTHWHILE_SHARE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gain_needs_its_share_of_the_run_and_more_than_a_tick_of_the_clock() {
        let is_worthwhile = |(saved_us, other_work_us)| {
            let mut report = Report::default();
            report.elapsed = Duration::from_micros(other_work_us);
            let times = Times { builtin: Duration::from_micros(saved_us), ..Times::default() };
            let call = Site { calls: 1, times, command_times: times, ..Site::default() };
            report.add(&crate::SitePlace { name: Vec::new(), source: Vec::new() }, &call, 1);
            report.is_worthwhile()
        };
        let runs = [(4000, 100_000), (6000, 100_000), (1, 0)];
        assert_eq!(runs.map(is_worthwhile), [false, true, false]);
    }

    #[test]
    fn a_difference_within_the_noise_is_neither_a_gain_nor_a_loss() {
        let builtin = Duration::from_nanos(100);
        let saving = |ours| Times { builtin, rustlist: Duration::from_nanos(ours) }.saving();
        assert_eq!([50, 90, 110, 200].map(saving), [50, 0, 0, -100]);
    }
}
