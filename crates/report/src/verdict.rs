//! The top of the report: whether rustlist is safe here, what it would save, and what to type.

use super::Report;
use super::audience::{Audience, Ink, Starter};
use super::units::{counted, duration, percentage, share};
use std::time::Duration;

/// A smaller share of the run is no reason to adopt us.
const WORTHWHILE_SHARE: f64 = 0.05;
/// Nor is less time. Windows counts processor time in ticks, so a short run can seem to take none.
const WORTHWHILE_TIME: Duration = Duration::from_millis(1);
/// No run saves all of its time, whatever the errors of an estimate come to.
const MOST_SAVED: f64 = 0.999;

/// What `rustlist run` would do to the time of the run.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Prospect {
    Gain(Duration),
    SmallGain(Duration),
    Loss(Duration),
}

impl Prospect {
    fn new(saved_ns: i64, plain_run: Duration) -> Self {
        let amount = Duration::from_nanos(saved_ns.unsigned_abs());
        if saved_ns < 0 {
            Self::Loss(amount)
        } else if amount < WORTHWHILE_TIME || share(amount, plain_run) < WORTHWHILE_SHARE {
            Self::SmallGain(amount)
        } else {
            Self::Gain(amount)
        }
    }
}

impl Report {
    pub(super) fn verdict(&self, audience: &Audience) -> Vec<String> {
        let mut lines = vec![self.on_answers(audience)];
        let prospect = Prospect::new(self.saved_by_run(), self.plain_run());
        // Edits can gain with no call at all. Otherwise no call means that we know nothing.
        if self.search_calls() + self.sort_calls() > 0 || matches!(prospect, Prospect::Gain(_)) {
            let run = duration(self.plain_run());
            lines.push(format!("Without rustlist the run takes about {run} of processor time."));
            lines.push(self.on_saving(prospect, audience));
        }
        lines.extend(self.on_what_is_missing());
        lines.extend(self.next_step(prospect, audience));
        lines
    }

    fn on_answers(&self, audience: &Audience) -> String {
        let counts = [(self.search_calls(), "search"), (self.sort_calls(), "sort")];
        let made = counts.into_iter().filter(|&(count, _)| count > 0);
        let made: Vec<_> = made.map(|(count, noun)| counted(count, noun)).collect();
        let compared = made.join(" and ");
        let (ink, sentence) = match (made.len(), self.differences()) {
            (0, _) => (
                Ink::Yellow,
                "No search was compared, and no sort, so this run shows neither whether the answers agree nor what they would gain."
                    .to_owned(),
            ),
            (_, 0) => (Ink::Green, format!("No answer differed from the built-in's, in {compared}.")),
            (_, count) => {
                let calls = counted(count, "call");
                (Ink::Red, format!("The answers differed in {calls} of {compared}: see below before you adopt rustlist."))
            }
        };
        audience.painted(ink, &sentence)
    }

    fn on_saving(&self, prospect: Prospect, audience: &Audience) -> String {
        let subject = if self.has_rewritten {
            "rustlist run"
        } else {
            "On lsearch and lsort alone, rustlist run"
        };
        let amount = |time: Duration, most: f64| {
            format!("{} ({})", duration(time), percentage(share(time, self.plain_run()).min(most)))
        };
        let (ink, predicate) = match prospect {
            Prospect::Gain(time) => {
                (Ink::Green, format!("would save about {}", amount(time, MOST_SAVED)))
            }
            // The verdict on those is not to be taken for one on the program.
            _ if !self.has_rewritten => {
                return "Its calls of lsearch and lsort have little to gain.".into();
            }
            Prospect::SmallGain(time) => {
                (Ink::Yellow, format!("would save only about {}", amount(time, MOST_SAVED)))
            }
            Prospect::Loss(time) => (
                Ink::Red,
                format!("would be a loss: it would be slower by about {}", amount(time, f64::MAX)),
            ),
        };
        audience.painted(ink, &format!("{subject} {predicate}."))
    }

    fn on_what_is_missing(&self) -> Option<String> {
        let count = self.blind_spots().len() as u64;
        let places = counted(count, "place");
        match (self.has_rewritten, count) {
            (true, 0) => None,
            (true, _) => Some(format!("We could not see {places} with in or ni, listed below, so there may be more to gain.")),
            (false, _) => Some(
                "Without -rewrite we could see neither in and ni nor the edits of lists, so there may be much more to gain."
                    .to_owned(),
            ),
        }
    }

    fn next_step(&self, prospect: Prospect, audience: &Audience) -> Vec<String> {
        let mut lines = Vec::new();
        let own_install = match audience.starter {
            Starter::Program => "take -compare out of the program's install, and ",
            Starter::Check | Starter::RunTcl => "",
        };
        let mut add = |purpose: &str, subcommand: &str| {
            lines.push(format!("{purpose}, {own_install}type:"));
            lines.push(audience.to_type(subcommand));
        };
        // What this run has not checked is not recommended.
        let run = if self.has_rewritten { "run" } else { "run --no-rewrite" };
        match prospect {
            Prospect::Gain(_) if self.differences() == 0 => add("To get the saving", run),
            Prospect::Gain(_) => add("If the program can do with our answers", run),
            _ if self.has_rewritten => {
                add("To measure the effect, if the command is safe to repeat", "try")
            }
            _ => {}
        }
        if !self.has_rewritten {
            add("To see the rest", "check");
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gain_needs_both_its_share_and_its_time() {
        let saved = Duration::from_millis(2);
        assert_eq!(Prospect::new(2_000_000, 10 * saved), Prospect::Gain(saved));
        assert_eq!(Prospect::new(2_000_000, 100 * saved), Prospect::SmallGain(saved));

        let within_one_tick = Duration::from_nanos(300);
        assert_eq!(Prospect::new(300, within_one_tick), Prospect::SmallGain(within_one_tick));
    }
}
