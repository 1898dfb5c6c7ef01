//! What the `rustlist` program asks of each Tcl below it. The program compiles this file too.

use std::env::var_os;
use std::path::PathBuf;
use std::sync::OnceLock;

/// Set to one of the two values below. Without it there is no launch.
pub const RUN: &str = "RUSTLIST_RUN";
pub const WITH_REWRITING: &str = "rewrite";
pub const WITHOUT_REWRITING: &str = "lsearch";

/// Each of these names the folder in which a process leaves a file.
pub const CHECK: &str = "RUSTLIST_CHECK";
pub const TRY: &str = "RUSTLIST_TRY";

/// A process's file is named by its id, a hyphen, a time and this extension.
pub const JOURNAL_EXTENSION: &str = "journal";

/// Which subcommand has started the command.
pub enum Errand {
    Run,
    /// Searches are compared, and the process's file has the report.
    Check(PathBuf),
    /// The process's file only shows that we have reached it.
    Try(PathBuf),
}

pub struct Launch {
    pub rewrites: bool,
    pub errand: Errand,
}

impl Launch {
    /// The environment is read once, since a program may clear it later.
    pub fn current() -> Option<&'static Launch> {
        static CURRENT: OnceLock<Option<Launch>> = OnceLock::new();
        CURRENT.get_or_init(Launch::from_environment).as_ref()
    }

    fn from_environment() -> Option<Launch> {
        let rewrites = match var_os(RUN)?.to_str()? {
            WITH_REWRITING => true,
            WITHOUT_REWRITING => false,
            _ => return None,
        };
        let errand = match (var_os(CHECK), var_os(TRY)) {
            (Some(folder), _) => Errand::Check(folder.into()),
            (None, Some(folder)) => Errand::Try(folder.into()),
            (None, None) => Errand::Run,
        };
        Some(Launch { rewrites, errand })
    }

    pub fn compares(&self) -> bool {
        matches!(self.errand, Errand::Check(_))
    }
}
