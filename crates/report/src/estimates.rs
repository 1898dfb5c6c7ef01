//! What the run would take plainly, and what each way of running it would save.

use super::Report;
use super::site::Site;
use super::units::share;
use std::time::Duration;

/// A smaller share of the run is no reason to adopt us.
pub const WORTHWHILE_SHARE: f64 = 0.05;
/// Nor is less time. Windows counts processor time in ticks, so a short run can seem to take none.
pub const WORTHWHILE_TIME: Duration = Duration::from_millis(1);
/// Rewriting shows in `errorInfo`, so it has to take this share off the time that is left without it.
const WORTH_REWRITING: f64 = 0.02;

/// The nanoseconds for each element that the cache takes to find an edit which it was not told of.
const FINDING_AN_EDIT: f64 = 0.4;
/// With one edit in so many searches, the cache looks for one at each search.
const SEARCHES_TO_TRUST: u64 = 16;

/// How a command can be sped up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Rewriting,
    CommandsOnly,
}

impl Way {
    /// The words after `rustlist`.
    pub fn subcommand(self) -> &'static str {
        match self {
            Way::Rewriting => "run --rewrite",
            Way::CommandsOnly => "run",
        }
    }
}

fn nanoseconds(time: Duration) -> i64 {
    time.as_nanos() as i64
}

impl Site {
    pub fn saved_by_install(&self) -> Duration {
        self.builtin_commands.saturating_sub(self.rustlist_commands)
    }

    pub fn saved_by_rewrite(&self) -> Duration {
        self.builtin.saturating_sub(self.sped_up)
    }

    /// In nanoseconds. A loss is negative.
    pub fn saved_by(&self, way: Way) -> i64 {
        if way == Way::Rewriting {
            return nanoseconds(self.builtin) - nanoseconds(self.sped_up);
        }
        let saved = nanoseconds(self.builtin_commands) - nanoseconds(self.rustlist_commands);
        if self.calls_after_edits * SEARCHES_TO_TRUST < self.calls {
            return saved;
        }
        let finding_edits = (self.total_size as f64 * FINDING_AN_EDIT) as i64;
        saved - finding_edits.min(saved.max(0))
    }
}

impl Report {
    fn total(&self, time: impl Fn(&Site) -> Duration) -> Duration {
        self.sites().map(|(_, site)| time(site)).sum()
    }

    /// How long the program would have run so far without us.
    pub(super) fn plain_run(&self) -> Duration {
        let own_time = self.elapsed.saturating_sub(self.overheads.sum());
        own_time + self.total(|site| site.builtin)
    }

    /// The part of that which goes into the searches and sorts that we have seen.
    pub(super) fn time_in_lists(&self) -> Duration {
        self.total(|site| site.builtin).min(self.plain_run())
    }

    pub(super) fn has_little_to_do_with_lists(&self) -> bool {
        share(self.time_in_lists(), self.plain_run()) < WORTHWHILE_SHARE
    }

    /// The way that this run has checked.
    pub(super) fn checked_way(&self) -> Way {
        if self.has_rewritten { Way::Rewriting } else { Way::CommandsOnly }
    }

    /// In nanoseconds. A loss is negative.
    pub(super) fn saved_by(&self, way: Way) -> i64 {
        let at_sites: i64 = self.sites().map(|(_, site)| site.saved_by(way)).sum();
        let rewriting =
            if way == Way::Rewriting { self.overheads.rewriting } else { Duration::ZERO };
        at_sites - nanoseconds(self.overheads.loading + rewriting)
    }

    pub(super) fn is_worthwhile(&self, way: Way) -> bool {
        let saved = Duration::from_nanos(self.saved_by(way).max(0) as u64);
        saved >= WORTHWHILE_TIME && share(saved, self.plain_run()) >= WORTHWHILE_SHARE
    }

    /// `None` if the command is best run as it is. What this run has not checked is not recommended.
    pub(super) fn best_way(&self) -> Option<Way> {
        let left_by = |way| (nanoseconds(self.plain_run()) - self.saved_by(way)).max(0) as f64;
        let is_rewriting_better = !self.is_worthwhile(Way::CommandsOnly)
            || left_by(Way::Rewriting) < (1.0 - WORTH_REWRITING) * left_by(Way::CommandsOnly);
        let best = if is_rewriting_better { self.checked_way() } else { Way::CommandsOnly };
        self.is_worthwhile(best).then_some(best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{CallKind, Observation, SitePlace};

    fn call(kind: CallKind, builtin_ms: u64, ours_ms: u64) -> Observation {
        let [builtin, rustlist] = [builtin_ms, ours_ms].map(Duration::from_millis);
        Observation { kind, builtin, rustlist, sped_up: rustlist, ..Observation::default() }
    }

    /// The run has 100 ms of other work.
    fn best_way(calls: &[Observation]) -> Option<Way> {
        let mut report = Report::default();
        report.begin(true);
        report.elapsed = Duration::from_millis(100);
        for (line, seen) in calls.iter().enumerate() {
            let place = SitePlace { name: SitePlace::name_of(b"f", line), source: Vec::new() };
            report.record(&place, seen);
        }
        report.best_way()
    }

    #[test]
    fn rewriting_is_recommended_only_where_it_adds_to_the_gain() {
        let search = call(CallKind::Lsearch, 100, 1);
        let gaining = call(CallKind::Operator, 100, 1);
        let losing = call(CallKind::Operator, 50, 200);
        assert_eq!(best_way(&[search.clone(), gaining]), Some(Way::Rewriting));
        assert_eq!(best_way(&[search.clone(), losing.clone()]), Some(Way::CommandsOnly));
        assert_eq!(best_way(&[search]), Some(Way::CommandsOnly));
        assert_eq!(best_way(&[losing]), None);
    }

    #[test]
    fn a_search_whose_list_is_edited_gains_from_rewriting() {
        let search = call(CallKind::Lsearch, 100, 1);
        let edited = Observation { size: 50_000_000, follows_edit: true, ..search };
        assert_eq!(best_way(&[edited]), Some(Way::Rewriting));
    }

    #[test]
    fn a_gain_needs_its_share_of_the_run() {
        assert_eq!(best_way(&[call(CallKind::Operator, 4, 0)]), None);
        assert_eq!(best_way(&[call(CallKind::Operator, 6, 0)]), Some(Way::Rewriting));
    }

    #[test]
    fn a_gain_within_one_tick_of_the_clock_is_none() {
        let mut report = Report::default();
        let seen = Observation { builtin: Duration::from_nanos(300), ..Observation::default() };
        report.record(&SitePlace { name: Vec::new(), source: Vec::new() }, &seen);
        assert_eq!(report.best_way(), None);
    }
}
