//! What the `rustlist` program asks of each Tcl below it.

use std::env::{var, var_os};
use std::path::PathBuf;
use std::sync::{Once, OnceLock};

/// Set to one of the two values below. Without it there is no launch.
pub const RUN: &str = "RUSTLIST_RUN";
pub const WITH_REWRITING: &str = "rewrite";
pub const WITHOUT_REWRITING: &str = "lsearch";

/// The limit of each interpreter's cache, in bytes, if it is not to be the default.
pub const CACHE_LIMIT: &str = "RUSTLIST_CACHE_LIMIT";

/// Each of these names the folder in which a process leaves a file.
pub const CHECK: &str = "RUSTLIST_CHECK";
pub const TRY: &str = "RUSTLIST_TRY";

/// A process's file is named by its id, a hyphen, a time and this extension.
pub const JOURNAL_EXTENSION: &str = "journal";
/// It has this one until it is whole. A draft that stays shows that the process could not save.
pub const DRAFT_EXTENSION: &str = "draft";
/// The preloaded library leaves a link with this one, whose target says why a Tcl runs plainly.
pub const PLAIN_EXTENSION: &str = "plain";

/// Which subcommand has started the command.
pub enum LaunchMode {
    Run,
    /// Searches are compared, and the process's file has the report.
    Check(PathBuf),
    /// The process's file only shows that we have reached it.
    Try(PathBuf),
}

pub struct Launch {
    pub rewrites: bool,
    pub cache_limit: Option<usize>,
    pub mode: LaunchMode,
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
        let folder = |variable| var_os(variable).filter(|folder| !folder.is_empty());
        let mode = match (folder(CHECK), folder(TRY)) {
            (Some(folder), _) => LaunchMode::Check(folder.into()),
            (None, Some(folder)) => LaunchMode::Try(folder.into()),
            (None, None) => LaunchMode::Run,
        };
        let cache_limit = var(CACHE_LIMIT).ok().and_then(|bytes| bytes.parse().ok());
        Some(Launch { rewrites, cache_limit, mode })
    }

    /// Under `rustlist run`, keeps the message of a panic out of the program's standard error. The hook
    /// belongs to our own copy of the standard library, so other Rust code in the process keeps its own.
    /// A command that panics still has the message in its error.
    pub fn silence_panics() {
        static SILENCED: Once = Once::new();
        if let Some(Launch { mode: LaunchMode::Run, .. }) = Launch::current() {
            SILENCED.call_once(|| std::panic::set_hook(Box::new(|_| ())));
        }
    }

    pub fn compares(&self) -> bool {
        matches!(self.mode, LaunchMode::Check(_))
    }
}
