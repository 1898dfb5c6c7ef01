//! What one run of a search gave, and how long it took.

use super::report::clip;
use super::stopwatch;
use crate::tcl::{Interp, Obj, OwnedObj, Result};
use std::time::Duration;

pub struct Answer {
    pub outcome: Result<()>,
    /// The result, or the error message.
    result: OwnedObj,
    error_code: Option<OwnedObj>,
    pub time: Duration,
}

impl Answer {
    pub fn of(interp: &mut Interp, run: impl FnOnce(&mut Interp) -> Result<()>) -> Answer {
        let (outcome, time) = stopwatch::timed(|| run(interp));
        let result = interp.result();
        let error_code = outcome.is_err().then(|| interp.error_code());
        Answer { outcome, result, error_code, time }
    }

    fn code_text(&self) -> Option<&[u8]> {
        self.error_code.as_deref().map(Obj::text)
    }

    pub fn agrees_with(&self, other: &Answer) -> bool {
        self.result.text() == other.result.text() && self.code_text() == other.code_text()
    }

    pub fn describe(&self) -> Vec<u8> {
        let result = clip(self.result.text());
        match self.code_text() {
            None => [b"\"", &*result, b"\""].concat(),
            Some(code) => [b"error \"", &*result, b"\" (", &clip(code), b")"].concat(),
        }
    }
}
