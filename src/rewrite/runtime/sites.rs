//! Making the commands that rewritten code calls.
//!
//! They are in `::tcl`, where Tcl's own ensembles live, so a program's clean-up leaves them. Before each rewrite
//! we check that all are still ours, and otherwise leave the text alone.

use super::restoring::{RestoreArguments, RewrittenArguments};
use crate::operations::State;
use crate::rewrite::commands;
use crate::rewrite::shared::RewriteState;
use crate::tcl::{Function, Interp, OwnedObj};
use std::cell::RefCell;
use std::ffi::CStr;
use std::rc::Rc;

const RESTORE: &CStr = c"::tcl::rustlistRestore";

/// Those commands in one interpreter, with what they keep.
pub struct SiteCommands {
    pub rewriting: Rc<RewriteState>,
    pub arguments: Rc<RewrittenArguments>,
    /// Each name is a value, which remembers the command that it means.
    registered: RefCell<Vec<(OwnedObj, Option<Function>)>>,
}

impl SiteCommands {
    pub fn new(state: &Rc<State>, interp: &Interp) -> SiteCommands {
        SiteCommands {
            rewriting: Rc::new(RewriteState::new(state, interp)),
            arguments: Rc::default(),
            registered: RefCell::default(),
        }
    }

    /// Makes the commands, unless they are all there.
    pub fn register(&self, interp: &mut Interp) {
        self.rewriting.guards.register(interp);
        if !self.registered.borrow().is_empty() && self.are_in_place(interp) {
            return;
        }
        interp.register::<RestoreArguments>(RESTORE, &self.arguments);
        for (name, register) in commands::ALL {
            register(interp, name, &self.rewriting);
        }
        let names = commands::ALL.into_iter().map(|(name, _)| name).chain([RESTORE]);
        let describe =
            |name: &CStr| (OwnedObj::string(name.to_bytes()), interp.global_function(name));
        self.registered.replace(names.map(describe).collect());
    }

    /// False once the program has deleted or replaced one.
    pub fn are_in_place(&self, interp: &mut Interp) -> bool {
        let registered = self.registered.borrow();
        registered.iter().all(|(name, function)| interp.function(name) == *function)
    }
}
