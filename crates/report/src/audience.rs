//! Who a report is written for, and on what they read it.

use super::quoting;
use std::env;
use std::path::PathBuf;

const BAR_LENGTH: usize = 20;

/// How the run that is reported on was started.
#[derive(Clone, Copy, PartialEq)]
pub enum Starter {
    Check,
    RunTcl,
    /// The program has a `rustlist install -compare` of its own.
    Program,
}

pub struct Audience {
    pub starter: Starter,
    /// What is typed for the `rustlist` program, and after its subcommand to run the same again.
    pub program: String,
    pub command: String,
    /// Paths are shown from here.
    pub folder: Option<PathBuf>,
    pub has_colour: bool,
}

#[derive(Clone, Copy)]
pub enum Ink {
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

/// Whether text for a stream is to have colour.
pub fn wants_colour(is_terminal: bool) -> bool {
    is_terminal
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|kind| kind != "dumb")
        // The console of an older Windows would show the codes.
        && (!cfg!(windows) || env::var_os("WT_SESSION").is_some())
}

impl Audience {
    pub fn painted(&self, ink: Ink, text: &str) -> String {
        if self.has_colour { format!("\x1b[{}m{text}\x1b[0m", ink as u8) } else { text.to_owned() }
    }

    pub(super) fn site(&self, name: &[u8]) -> String {
        self.painted(Ink::Bold, &quoting::site(name, self.folder.as_deref()))
    }

    /// In ASCII, since a flow's log may be in any encoding.
    pub(super) fn bar(&self, ink: Ink, share: f64) -> String {
        let filled = BAR_LENGTH.min((share * BAR_LENGTH as f64).round() as usize);
        let rest = self.painted(Ink::Faint, &".".repeat(BAR_LENGTH - filled));
        format!("[{}{rest}]", self.painted(ink, &"#".repeat(filled)))
    }

    /// A line with this subcommand, and any of its options, around the user's command.
    pub(super) fn to_type(&self, subcommand: &str) -> String {
        let line = format!("{} {subcommand} {}", self.program, self.command);
        format!("    {}", self.painted(Ink::Bold, &line))
    }
}
