//! `rlsort ?options? list`

use crate::operations::lsort::{self, CommandSort};
use crate::tcl::{CallingCommand, Interp, Obj, Result};

pub struct Rlsort;

impl CallingCommand for Rlsort {
    type Caller = CommandSort;

    #[inline(always)]
    fn run(interp: &mut Interp, words: &[Obj]) -> Result<Option<Box<CommandSort>>> {
        lsort::run(interp, words)
    }
}
