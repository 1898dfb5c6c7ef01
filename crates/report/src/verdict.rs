//! The top of the report: whether rustlist is safe here, what it would save, and what to type.

use super::Report;
use super::audience::{Audience, Ink, Starter};
use super::savings::NOTABLE_TIME;
use super::site::SiteKind;
use super::units::{counted, duration, percentage, share};
use std::time::Duration;

/// A smaller gain or loss is not worth a figure.
const NOTABLE_SHARE: f64 = 0.01;

impl Report {
    pub(super) fn verdict(&self, audience: &Audience) -> Vec<String> {
        let mut lines = vec![self.on_answers(audience)];
        if self.has_crashed {
            return lines;
        }
        let run = duration(self.plain_run());
        lines.push(format!("Without rustlist the run takes about {run} of processor time."));
        if self.sites().next().is_some() {
            let time = self.amount(self.builtin_time());
            lines.push(format!("The searches and sorts that were seen take {time}."));
            lines.push(self.on_saving(audience));
        }
        if self.has_rewritten {
            lines.push("The cost of rewriting and of short sites is not counted. To measure it, use rustlist try --rewrite.".into());
        }
        let unseen = self.blind_spots().len() as u64;
        if unseen > 0 {
            let places = counted(unseen, "place");
            lines.push(format!(
                "We could not see {places} with in or ni, listed below, so there may be more to gain."
            ));
        }
        if self.is_worthwhile() {
            let purpose = match self.differences() {
                0 => "To get the saving",
                _ => "If the program can do with our answers",
            };
            lines.extend(step(purpose, &format!("run{}", self.mode()), audience));
        } else {
            lines.push("Commands such as lassign, lreplace and concat were not timed.".into());
        }
        if unseen > 0 && !self.has_rewritten {
            lines.extend(step("To see the rest", "check --rewrite", audience));
        }
        lines
    }

    /// A part of the plain run, with its share.
    pub fn amount(&self, time: Duration) -> String {
        let part = share(time, self.plain_run());
        format!("{} ({})", duration(time), percentage(part))
    }

    fn on_answers(&self, audience: &Audience) -> String {
        let counts = [
            (self.compared_calls(SiteKind::Search), "search"),
            (self.compared_calls(SiteKind::Sort), "sort"),
        ];
        let made = counts.into_iter().filter(|&(count, _)| count > 0);
        let made: Vec<_> = made.map(|(count, noun)| counted(count, noun)).collect();
        let compared = made.join(" and ");
        let (ink, sentence) = match (made.len(), self.differences()) {
            (0, _) => (
                Ink::Yellow,
                "No search was compared, and no sort, so this run does not show whether the answers agree."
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

    fn on_saving(&self, audience: &Audience) -> String {
        let difference = Duration::from_nanos(self.saving().unsigned_abs());
        if difference < NOTABLE_TIME || share(difference, self.plain_run()) < NOTABLE_SHARE {
            return "On those, we measured no difference that matters.".to_owned();
        }
        let amount = self.amount(difference);
        let (ink, predicate) = match self.saving() {
            ..0 => (Ink::Red, format!("would be a loss of about {amount}")),
            _ if self.is_worthwhile() => (Ink::Green, format!("would save about {amount}")),
            _ => (Ink::Yellow, format!("would save only about {amount} on those")),
        };
        audience.painted(ink, &format!("rustlist run{} {predicate}.", self.mode()))
    }
}

fn step(purpose: &str, subcommand: &str, audience: &Audience) -> [String; 2] {
    let own_install = match audience.starter {
        Starter::Program => "take -compare out of the program's install, and ",
        Starter::Check | Starter::RunTcl => "",
    };
    [format!("{purpose}, {own_install}type:"), audience.to_type(subcommand)]
}
