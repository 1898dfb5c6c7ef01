//! Hearing of each new trace on a command, which Tcl tells no extension about.

use crate::rewrite::shared::RewriteState;
use crate::tcl::{Interp, Obj, Original, Replacement, Result, replacement};
use std::rc::Rc;

static TRACE: Replacement<RewriteState> = replacement!(RewriteState, c"trace", trace);

/// This lasts for as long as the interpreter, as rewritten code does. Without the built-in `trace`, a
/// site asks about traces at each call.
pub fn listen(rewriting: &Rc<RewriteState>, interp: &mut Interp) {
    let Some(command) = TRACE.find(interp, None) else { return };
    if TRACE.install(rewriting, interp, command).is_ok() {
        rewriting.builtins.hears_of_traces.set(true);
    }
}

fn trace(
    rewriting: &RewriteState,
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
) -> Result<()> {
    if let [_, _, kind, command, _, _] = words
        && b"execution".starts_with(kind.text())
    {
        rewriting.builtins.forget();
        rewriting.guards.note_trace(interp, command.text());
    }
    original.call(interp, words)
}
