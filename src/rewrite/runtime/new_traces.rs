//! Hearing of each new trace on a command, which Tcl tells no extension about.

use crate::rewrite::work::Workshop;
use crate::tcl::{Interp, Obj, Original, Replacement, Result, replacement};
use std::rc::Rc;

static TRACE: Replacement<Workshop> = replacement!(Workshop, c"trace", trace);

/// This lasts for as long as the interpreter, as rewritten code does. Without the built-in `trace`, a
/// site asks about traces at each call.
pub fn listen(workshop: &Rc<Workshop>, interp: &mut Interp) {
    let Some(command) = TRACE.find(interp, None) else { return };
    if TRACE.install(workshop, interp, command).is_ok() {
        workshop.builtins.hears_of_traces.set(true);
    }
}

fn trace(
    workshop: &Workshop,
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
) -> Result<()> {
    if let [_, _, kind, command, _, _] = words
        && b"execution".starts_with(kind.text())
    {
        workshop.builtins.forget();
        workshop.guards.note_trace(interp, command.text());
    }
    original.call(interp, words)
}
