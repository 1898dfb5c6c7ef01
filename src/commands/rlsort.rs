//! `rlsort ?options? list`

use crate::operations::State;
use crate::operations::lsort::{self, CommandSort};
use crate::tcl::{CallingCommand, Interp, Obj, Result};

pub struct Rlsort;

impl CallingCommand for Rlsort {
    type State = State;
    type Caller = CommandSort;

    #[inline(always)]
    fn run(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<Option<Box<CommandSort>>> {
        state.cache.tick();
        lsort::run(interp, words)
    }
}
