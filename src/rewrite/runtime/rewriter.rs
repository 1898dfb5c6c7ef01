//! Running the finder on a script of one interpreter.

use super::script::TclScript;
use super::sites::SiteCommands;
use crate::operations::State;
use crate::rewrite::finder::{Hints, Request, SeenJoins};
use crate::rewrite::idioms;
use crate::tcl::{Interp, JoinedLines, Obj};
use std::cell::RefCell;
use std::rc::Rc;

/// What rewriting keeps for one interpreter. Rewritten code needs it for as long as that lives.
pub struct Rewriter {
    pub(super) commands: SiteCommands,
    /// Made for the first body that may have a site.
    pub(super) joined_lines: RefCell<Option<JoinedLines>>,
    pub(super) seen_joins: RefCell<SeenJoins>,
}

impl Rewriter {
    /// The interpreter's rewriter, with the commands that rewritten code calls.
    pub fn of(state: &Rc<State>, interp: &mut Interp) -> Rc<Rewriter> {
        let rewriter = interp.attach(|| {
            Rc::new(Rewriter {
                commands: SiteCommands::new(state),
                joined_lines: RefCell::default(),
                seen_joins: RefCell::default(),
            })
        });
        rewriter.commands.register(interp);
        rewriter
    }

    /// The text that Tcl is to get for `script`, unless that is the script itself.
    pub fn rewrite(
        &self,
        interp: &mut Interp,
        script: &Obj,
        hints: Hints,
        request: &Request,
    ) -> Option<Vec<u8>> {
        let guards = &self.commands.workshop.guards;
        let script = TclScript { value: script, interp, guards };
        let rewritten = idioms::rewrite(&script, hints, request)?;
        guards.note_body(interp, request.namespace, &rewritten.text);
        self.commands.arguments.note(&rewritten.arguments);
        self.commands.are_in_place(interp).then_some(rewritten.text)
    }
}
