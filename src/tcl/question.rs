//! Asking the running Tcl how it behaves.

use super::private::PrivateInterp;
use std::sync::OnceLock;

/// A script of ours, which is run in a new interpreter when its result is first needed.
pub struct Question {
    script: &'static str,
    reply: OnceLock<Reply>,
}

struct Reply {
    /// The result or the error message.
    text: Vec<u8>,
    has_failed: bool,
}

impl Question {
    pub const fn new(script: &'static str) -> Question {
        Question { script, reply: OnceLock::new() }
    }

    fn reply(&self) -> &Reply {
        self.reply.get_or_init(|| {
            let mut fresh = PrivateInterp::new();
            let has_failed = fresh.evaluate(self.script).is_err();
            Reply { text: fresh.result().text().to_vec(), has_failed }
        })
    }

    pub fn text(&self) -> &[u8] {
        &self.reply().text
    }

    pub fn fails(&self) -> bool {
        self.reply().has_failed
    }

    pub fn gives(&self, result: &str) -> bool {
        !self.fails() && self.text() == result.as_bytes()
    }
}
