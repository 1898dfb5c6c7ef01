//! Asking the running Tcl how it behaves.

use super::private::PrivateInterp;
use std::sync::OnceLock;

/// A script of ours, which is run in a new interpreter when its result is first needed.
pub struct Question {
    script: &'static str,
    /// The result or the error message, and whether it is the latter.
    answer: OnceLock<(Vec<u8>, bool)>,
}

impl Question {
    pub const fn new(script: &'static str) -> Question {
        Question { script, answer: OnceLock::new() }
    }

    fn answer(&self) -> &(Vec<u8>, bool) {
        self.answer.get_or_init(|| {
            let mut fresh = PrivateInterp::new();
            let has_failed = fresh.evaluate(self.script).is_err();
            (fresh.result().text().to_vec(), has_failed)
        })
    }

    pub fn text(&self) -> &[u8] {
        &self.answer().0
    }

    pub fn fails(&self) -> bool {
        self.answer().1
    }

    pub fn gives(&self, result: &str) -> bool {
        !self.fails() && self.text() == result.as_bytes()
    }
}
