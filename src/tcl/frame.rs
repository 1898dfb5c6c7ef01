//! Where the command that is running was called from.

use super::{Function, Interp, OwnedObj};

/// What `info frame` knows.
pub struct Frame {
    pub command: OwnedObj,
    pub file: Option<OwnedObj>,
    pub line: Option<usize>,
    /// The procedure or method that the call is in.
    pub caller: Option<OwnedObj>,
}

impl Interp {
    /// This overwrites the interpreter's result.
    pub fn frame(&mut self) -> Frame {
        // A script gives it a frame to count from. Called directly with none, it crashes.
        let is_builtin = |function: Function| function.is_builtin(b"tcl::info::frame");
        let description = Function::of(self.find_command(c"::tcl::info::frame"))
            .is_some_and(is_builtin)
            .then(|| self.evaluate("::tcl::info::frame -1").ok());
        let description = description.flatten().unwrap_or_else(OwnedObj::empty);
        let pairs = self.reader().quiet().elements(&description).unwrap_or(&[]).as_chunks().0;
        let field = |name: &str| {
            pairs
                .iter()
                .find(|[key, _]| key.text() == name.as_bytes())
                .map(|[_, value]| value.retained())
        };
        Frame {
            command: field("cmd").unwrap_or_else(OwnedObj::empty),
            file: field("file"),
            line: field("line").and_then(|line| str::from_utf8(line.text()).ok()?.parse().ok()),
            caller: field("proc").or_else(|| field("method")),
        }
    }
}
