//! What the commands of forms keep in one interpreter, and how they are registered.

use super::guard_commands::GuardCommands;
use super::loans::Loans;
use crate::operations::{State, find_text};
use crate::rewrite::monitor::{self, MonitorSlot};
use crate::tcl::{Command, Interp, Obj, Result};
use std::ffi::CStr;
use std::rc::Rc;

/// What those commands keep in one interpreter.
pub struct RewriteState {
    pub state: Rc<State>,
    pub monitor: Rc<MonitorSlot>,
    pub guards: GuardCommands,
    pub loans: Loans,
}

impl RewriteState {
    pub fn new(state: &Rc<State>, interp: &Interp) -> RewriteState {
        RewriteState {
            state: state.clone(),
            monitor: monitor::slot_of(interp),
            guards: GuardCommands::default(),
            loans: Loans::new(&state.cache),
        }
    }

    /// What `$value in $list` gives. The `words` of the math function begin with its name and those two.
    #[inline(always)]
    pub fn contains(&self, interp: &mut Interp, words: &[Obj]) -> Result<bool> {
        match self.monitor.get() {
            Some(monitor) => monitor.contains(&self.state, interp, words),
            None => find_text::contains(&self.state, interp, &words[2], &words[1]),
        }
    }
}

/// A command that a form calls. It is in `::tcl`, which a program that clears out an interpreter has to leave.
pub struct SiteCommand {
    pub name: &'static CStr,
    pub register: fn(&mut Interp, &CStr, &Rc<RewriteState>),
}

impl SiteCommand {
    pub const fn of<C: Command<State = RewriteState>>(name: &'static CStr) -> SiteCommand {
        SiteCommand { name, register: Interp::register::<C> }
    }
}
