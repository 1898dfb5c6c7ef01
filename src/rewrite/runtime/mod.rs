//! Getting at scripts before Tcl compiles them, and hiding that we did.

mod continued_lines;
mod definitions;
pub mod expect;
mod files;
mod introspection;
mod restoring;
mod rewriter;
mod script;
mod sites;
mod source;

pub use super::shared::guard_commands::stand_down as disable_guards;
pub use rewriter::Rewriter;
pub use source::before_file;

use crate::operations::State;
use crate::tcl::{FoundCommand, Function, Interp, Replacement};
use definitions::DEFINERS;
use introspection::{INTROSPECTORS, Originals};
use std::rc::Rc;

/// A built-in that rewriting needs has been replaced.
pub struct Missing(pub &'static [u8]);

/// Replacements, each with the command that it is to stand in for.
struct Matched<S: 'static>(Vec<(&'static Replacement<S>, FoundCommand)>);

impl<S> Matched<S> {
    fn find(interp: &mut Interp, all: &'static [Replacement<S>]) -> Result<Matched<S>, Missing> {
        let mut matched = Vec::new();
        for replacement in all.iter().filter(|it| Function::exists(it.builtin())) {
            let command = replacement.find_again(interp).ok_or(Missing(replacement.builtin()))?;
            matched.push((replacement, command));
        }
        Ok(Matched(matched))
    }

    fn install(self, state: &Rc<S>, interp: &Interp) {
        for (replacement, command) in self.0 {
            let _ = replacement.install(state, interp, command);
        }
    }
}

/// The built-ins that rewriting stands in for, wherever the program has moved them.
pub struct FoundCommands {
    introspectors: Matched<Originals>,
    definers: Matched<Rewriter>,
}

impl FoundCommands {
    /// This changes nothing.
    pub fn find(interp: &mut Interp) -> Result<FoundCommands, Missing> {
        Ok(FoundCommands {
            introspectors: Matched::find(interp, &INTROSPECTORS)?,
            definers: Matched::find(interp, &DEFINERS)?,
        })
    }
}

pub fn start(state: &Rc<State>, interp: &mut Interp, found: FoundCommands) {
    let rewriter = Rewriter::of(state, interp);
    found.introspectors.install(&Rc::default(), interp);
    found.definers.install(&rewriter, interp);
    source::start(state, Some(rewriter), interp);
}

/// Rewrites nothing, but tells the monitor what files there are.
pub fn only_listen(state: &Rc<State>, interp: &mut Interp) {
    DEFINERS.iter().for_each(|replacement| replacement.uninstall(interp));
    source::start(state, None, interp);
}

/// `info body` and its like stay ours, for the sake of what has been rewritten.
pub fn stop(interp: &mut Interp) {
    DEFINERS.iter().for_each(|replacement| replacement.uninstall(interp));
    source::stop(interp);
}
