//! Why we could not do our own part.

use std::ffi::OsStr;
use std::io::{self, ErrorKind};

/// These are the statuses that `env` and `timeout` use, so that a script can tell them from the command's.
const OUR_OWN: i32 = 125;
const CANNOT_RUN: i32 = 126;
const NOT_FOUND: i32 = 127;

pub struct Failure {
    pub message: String,
    pub status: i32,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn new(message: String) -> Failure {
        Failure { message, status: OUR_OWN }
    }

    pub fn not_found(message: String) -> Failure {
        Failure { message, status: NOT_FOUND }
    }

    pub fn to_start(program: &OsStr, error: &io::Error) -> Failure {
        let message = format!("cannot run \"{}\": {error}", program.display());
        let status = if error.kind() == ErrorKind::NotFound { NOT_FOUND } else { CANNOT_RUN };
        Failure { message, status }
    }
}

pub trait Context<T> {
    /// `task` goes on from "cannot".
    fn or_cannot(self, task: &str) -> Result<T>;
}

impl<T> Context<T> for io::Result<T> {
    fn or_cannot(self, task: &str) -> Result<T> {
        self.map_err(|error| Failure::new(format!("cannot {task}: {error}")))
    }
}
