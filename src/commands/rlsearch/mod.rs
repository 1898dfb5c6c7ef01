//! `rlsearch ?options? list pattern`

mod options;
mod output;

pub use options::{MAX_EXPANDED, Options};

use super::State;
use crate::search::Hits;
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

pub struct Rlsearch;

impl Command for Rlsearch {
    type State = State;

    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, switches @ .., list, pattern] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"?-option value ...? list pattern"));
        };
        let mut options = Options::new();
        options.read(interp, switches)?;
        options.check(interp)?;
        let mut hits = Hits::default();
        let was_searched = options.query.find(state, interp, list, pattern, &mut hits)?;
        output::set_result(interp, &options, list, &hits, was_searched)
    }
}
