//! The top of the report: where the time is, whether rustlist is safe here, what it would save, and what to type.

use super::Report;
use super::audience::{Audience, Ink, Starter, Unreached};
use super::estimates::{WORTHWHILE_TIME, Way};
use super::units::{counted, duration, percentage, share};
use std::time::Duration;

/// No part is all of the run, whatever the errors of an estimate come to.
pub const LARGEST_SHARE: f64 = 0.999;
/// Where lists are a small part of the run, a smaller loss is not worth a sentence.
const NOTABLE_LOSS: f64 = 0.01;

impl Report {
    pub(super) fn verdict(&self, audience: &Audience) -> Vec<String> {
        let mut lines = vec![self.on_answers(audience)];
        let run = duration(self.plain_run());
        lines.push(format!("Without rustlist the run takes about {run} of processor time."));
        let is_mostly_unreached = self.mostly_unreached(audience).is_some();
        if self.has_little_to_do_with_lists() && !is_mostly_unreached {
            lines.push(self.on_small_part());
        }
        lines.extend(self.ways_to_describe().into_iter().map(|way| self.on_saving(way, audience)));
        lines.extend(self.on_what_is_missing());
        match self.best_way() {
            Some(way) => lines.extend(self.recommendation(way, audience)),
            None if is_mostly_unreached => {
                lines.push("In the Tcl that was reached, there is little to gain.".into())
            }
            None => lines.extend(self.on_neither(audience)),
        }
        if self.has_more_to_see_by_rewriting() {
            lines.extend(step("To see the rest", "check --rewrite", audience));
        }
        lines
    }

    fn has_more_to_see_by_rewriting(&self) -> bool {
        !self.has_rewritten && !self.blind_spots().is_empty()
    }

    fn mostly_unreached<'a>(&self, audience: &'a Audience) -> Option<&'a Unreached> {
        audience.unreached.as_ref().filter(|unreached| 2 * unreached.time > self.plain_run())
    }

    /// This comes before all else, since the rest is then about the lesser part.
    pub(super) fn on_most_being_unreached(&self, audience: &Audience) -> Vec<String> {
        let Some(unreached) = self.mostly_unreached(audience) else { return Vec::new() };
        let verb = if unreached.is_upper_bound { "may have been" } else { "was" };
        let sentence = format!(
            "Most of the processor time, {}, {verb} in processes where no Tcl was reached.",
            self.amount(unreached.time)
        );
        vec![audience.painted(Ink::Yellow, &sentence), unreached.advice.clone()]
    }

    /// A sentence for the end, unless the report has begun with one.
    pub fn on_unreached(&self, audience: &Audience) -> Option<String> {
        let unreached = audience.unreached.as_ref()?;
        let bound = if unreached.is_upper_bound { "at most " } else { "" };
        let amount = match unreached.time {
            _ if self.mostly_unreached(audience).is_some() => return None,
            Duration::ZERO => "next to no processor time".to_owned(),
            time => format!("{bound}{} of the processor time", self.amount(time)),
        };
        Some(format!("Processes where no Tcl was reached took {amount}."))
    }

    /// A part of the plain run, with its share.
    pub(super) fn amount(&self, time: Duration) -> String {
        let part = share(time, self.plain_run()).min(LARGEST_SHARE);
        format!("{} ({})", duration(time), percentage(part))
    }

    fn on_answers(&self, audience: &Audience) -> String {
        let counts = [(self.search_calls(), "search"), (self.sort_calls(), "sort")];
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

    fn on_small_part(&self) -> String {
        let part = percentage(share(self.time_in_lists(), self.plain_run()));
        if self.blind_spots().is_empty() {
            format!(
                "Lists are a small part of the run: the searches and sorts that we saw take {part} of it."
            )
        } else {
            format!("The searches and sorts that we saw are a small part of the run: {part}.")
        }
    }

    /// The best is first.
    fn ways_to_describe(&self) -> Vec<Way> {
        let checked = self.checked_way();
        let loss = Duration::from_nanos((-self.saved_by(checked)).max(0) as u64);
        let is_notable_loss =
            loss >= WORTHWHILE_TIME && share(loss, self.plain_run()) >= NOTABLE_LOSS;
        let has_calls = self.sites().next().is_some();
        match self.best_way() {
            Some(best) if best == checked => vec![best],
            Some(best) => vec![best, checked],
            // The verdict on lsearch and lsort is not to be taken for one on the program.
            None if self.has_more_to_see_by_rewriting() => Vec::new(),
            None if !self.has_little_to_do_with_lists() => vec![checked],
            None if is_notable_loss && has_calls => vec![checked],
            None => Vec::new(),
        }
    }

    fn on_saving(&self, way: Way, audience: &Audience) -> String {
        let saved = self.saved_by(way);
        let time = Duration::from_nanos(saved.unsigned_abs());
        let (ink, predicate) = if saved < 0 {
            let part = percentage(share(time, self.plain_run()));
            let amount = format!("{} ({part})", duration(time));
            (Ink::Red, format!("would be a loss: it would be slower by about {amount}"))
        } else if !self.is_worthwhile(way) {
            (Ink::Yellow, format!("would save only about {}", self.amount(time)))
        } else if self.best_way() == Some(way) {
            (Ink::Green, format!("would save about {}", self.amount(time)))
        } else {
            (
                Ink::Faint,
                format!("would save about {}, so rewriting adds nothing here", self.amount(time)),
            )
        };
        audience.painted(ink, &format!("rustlist {} {predicate}.", way.subcommand()))
    }

    fn on_what_is_missing(&self) -> Option<String> {
        let count = self.blind_spots().len() as u64;
        let places = counted(count, "place");
        let sentence = format!(
            "We could not see {places} with in or ni, listed below, so there may be more to gain."
        );
        (count > 0).then_some(sentence)
    }

    fn recommendation(&self, way: Way, audience: &Audience) -> [String; 2] {
        let purpose = match self.differences() {
            0 => "To get the saving",
            _ => "If the program can do with our answers",
        };
        step(purpose, way.subcommand(), audience)
    }

    fn on_neither(&self, audience: &Audience) -> Vec<String> {
        let (sentence, trial) = match self.checked_way() {
            Way::Rewriting => (
                "On what we saw, we recommend neither rustlist run nor run --rewrite.",
                "try --rewrite --runs 5",
            ),
            Way::CommandsOnly => {
                ("Its calls of lsearch and lsort have little to gain.", "try --runs 5")
            }
        };
        let mut lines = vec![sentence.to_owned()];
        if !self.has_little_to_do_with_lists() {
            let purpose = "To measure the effect, if the command is safe to repeat";
            lines.extend(step(purpose, trial, audience));
        }
        lines
    }
}

fn step(purpose: &str, subcommand: &str, audience: &Audience) -> [String; 2] {
    let own_install = match audience.starter {
        Starter::Program => "take -compare out of the program's install, and ",
        Starter::Check | Starter::RunTcl => "",
    };
    [format!("{purpose}, {own_install}type:"), audience.to_type(subcommand)]
}
