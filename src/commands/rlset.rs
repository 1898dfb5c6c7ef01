//! `rlset varName ?index ...? newValue`

use crate::operations::{State, lset};
use crate::tcl::messages::{self, Usage};
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

pub struct Rlset;

impl Command for Rlset {
    type State = State;

    #[inline(always)]
    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, name, indices @ .., value] = words else {
            return messages::wrong_arguments(interp, words, Usage::Lset);
        };
        state.cache.tick();
        lset::set(state, interp, name, indices, value)
    }
}
