//! Running a command so that it cannot tell that we did, and ending as it has.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "portable.rs")]
mod system;

pub use system::{Supervisor, end, is_running, replace_with};

use std::fmt;
use std::process::ExitStatus;
use std::time::Duration;

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Status(i32),
    #[cfg_attr(not(unix), allow(dead_code))]
    Signal(i32),
}

impl Ending {
    pub const SUCCESS: Ending = Ending::Status(0);
    pub const DIFFERENCE: Ending = Ending::Status(1);

    /// The signal or the exception, if that is one by which a program crashes.
    pub fn crash(self) -> Option<String> {
        system::crash(self)
    }

    /// What a shell would put into `$?`.
    pub fn status(self) -> i32 {
        match self {
            Ending::Status(status) => status,
            Ending::Signal(signal) => 128 + signal,
        }
    }
}

impl From<ExitStatus> for Ending {
    fn from(status: ExitStatus) -> Ending {
        #[cfg(unix)]
        if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
            return Ending::Signal(signal);
        }
        Ending::Status(status.code().expect("a process without a signal has a status"))
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Ending::Status(status) => write!(formatter, "exit status {status}"),
            Ending::Signal(signal) => write!(formatter, "killed by signal {signal}"),
        }
    }
}

/// A command that has been waited for.
pub struct Finished {
    pub ending: Ending,
    /// That of all its processes, where the system tells.
    pub processor_time: Option<Duration>,
    /// The signal by which the user has meanwhile asked us to stop.
    pub interruption: Option<Ending>,
}
