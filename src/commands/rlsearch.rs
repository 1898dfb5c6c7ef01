//! `rlsearch ?options? list pattern`

use crate::operations::{State, lsearch};
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

pub struct Rlsearch;

impl Command for Rlsearch {
    type State = State;

    #[inline(always)]
    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        lsearch::run(state, interp, words)
    }
}
