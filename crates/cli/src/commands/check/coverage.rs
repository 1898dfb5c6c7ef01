//! Which of a command's processes the report is of, and what has become of the others.

use crate::journals::Collected;
use crate::process::Ending;
use rustlist_report::{Audience, Ink};
use std::time::Duration;

pub struct Coverage<'a> {
    pub collected: &'a Collected,
    pub ending: Ending,
    /// The processor time that no journal accounts for, if the system counts that of processes.
    pub time_unreached: Option<Duration>,
    pub audience: &'a Audience,
}

impl Coverage<'_> {
    pub fn on_crash(&self) -> Vec<String> {
        let Some(signal) = self.ending.crash() else { return Vec::new() };
        let sentence = format!("The command crashed, with {signal}.");
        let advice = "Run it without rustlist, to see whether it crashes then too.";
        vec![self.audience.painted(Ink::Red, &sentence), advice.to_owned()]
    }

    /// The lines that come before the report, since they limit all that it says. `remedy` is for
    /// the processes that were not reached.
    pub fn warnings(&self, remedy: &str) -> Vec<String> {
        let mut lines = self.on_crash();
        // Only of the command itself do we know how it has ended.
        let killed = match self.ending {
            _ if self.ending.crash().is_some() => about(
                self.collected.killed,
                "ended before it could report",
                "ended before they could report",
                ", so searches may be missing",
            ),
            Ending::Signal(_) => self.on_killed(", so searches may be missing"),
            Ending::Status(_) => {
                self.on_killed(", or crashed, or left by _exit or exec, so searches may be missing")
            }
        };
        lines.extend(killed.map(|sentence| self.audience.painted(Ink::Yellow, &sentence)));
        if let Some(time) = self.time_unreached.filter(|&time| self.is_most(time)) {
            let sentence = format!(
                "Most of the processor time, {}, was in processes where no Tcl was reached.",
                self.collected.report.amount(time)
            );
            lines.extend([self.audience.painted(Ink::Yellow, &sentence), remedy.to_owned()]);
        }
        lines
    }

    fn on_killed(&self, consequence: &str) -> Option<String> {
        let of_one = "was killed before it could report";
        about(self.collected.killed, of_one, "were killed before they could report", consequence)
    }

    /// A Tcl whose journal is not up to date may have had any of the time.
    fn is_most(&self, time_unreached: Duration) -> bool {
        self.collected.is_complete() && 2 * time_unreached > self.collected.report.plain_run()
    }

    /// The lines that come after the report.
    pub fn summary(&self) -> Vec<String> {
        let Collected { processes, running, unreadable, unsaved, plain, .. } = self.collected;
        let mut lines = vec![match processes {
            1 => "Tcl was reached in 1 process.".to_owned(),
            count => format!("Tcl was reached in {count} processes."),
        }];
        lines.extend(self.on_lesser_part());
        lines.extend(about(*running, "is", "are", " still running, so searches may be missing"));
        lines.extend(about(
            *unreadable,
            "has",
            "have",
            " left findings that this version cannot read",
        ));
        lines.extend(about(
            *unsaved,
            "could not save its findings",
            "could not save their findings",
            ", as under \"ulimit -f\" or on a full disk, so searches may be missing",
        ));
        lines.extend(plain.lines());
        lines
    }

    fn on_lesser_part(&self) -> Option<String> {
        let bound = if self.collected.is_complete() { "" } else { "at most " };
        let amount = match self.time_unreached.filter(|&time| !self.is_most(time))? {
            Duration::ZERO => "next to no processor time".to_owned(),
            time => format!("{bound}{} of the processor time", self.collected.report.amount(time)),
        };
        Some(format!("Processes where no Tcl was reached took {amount}."))
    }
}

/// A sentence on so many processes, if there are any.
fn about(count: usize, of_one: &str, of_several: &str, consequence: &str) -> Option<String> {
    match count {
        0 => None,
        1 => Some(format!("1 process {of_one}{consequence}.")),
        _ => Some(format!("{count} processes {of_several}{consequence}.")),
    }
}
