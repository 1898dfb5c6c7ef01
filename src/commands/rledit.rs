//! `rledit listVar first last ?element ...?`

use crate::operations::{State, edit};
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

pub struct Rledit;

impl Command for Rledit {
    type State = State;

    #[inline(always)]
    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, name, first, last, values @ ..] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"listVar first last ?element ...?"));
        };
        state.cache.tick();
        edit::replace(state, interp, name, [first, last], values)
    }
}
