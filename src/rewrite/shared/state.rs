//! What the commands of forms keep in one interpreter.

use super::guard_commands::GuardCommands;
use super::loans::Loans;
use crate::operations::State;
use crate::rewrite::monitor::MonitorSlot;
use crate::tcl::Interp;
use std::rc::Rc;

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
            monitor: interp.attach(Rc::default),
            guards: GuardCommands::default(),
            loans: Loans::new(&state.cache),
        }
    }
}
