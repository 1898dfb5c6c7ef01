//! `rlappend varName ?value ...?`

use crate::operations::{State, edit};
use crate::tcl::messages::{self, Usage};
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

pub struct Rlappend;

impl Command for Rlappend {
    type State = State;

    #[inline(always)]
    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, name, values @ ..] = words else {
            return messages::wrong_arguments(interp, words, Usage::Lappend);
        };
        state.cache.tick();
        edit::append(state, interp, name, values)
    }
}
