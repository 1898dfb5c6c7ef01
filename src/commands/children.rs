//! `rustlist install -children`: standing in for `interp`, to install in each child that it creates.

use super::install::{self, InstallOptions};
use crate::operations::State;
use crate::tcl::{Function, Interp, Obj, Replacement, Result, replacement};
use std::rc::Rc;

pub static INTERP: Replacement<Children> = replacement!(Children, c"interp", run);

pub struct Children {
    pub parent: Rc<State>,
    pub options: InstallOptions,
}

impl Children {
    fn adopt(&self, child: &mut Interp) -> Result<()> {
        let state = child.attach(|| State::new(self.parent.report.clone()));
        // A safe child gets none of our commands, with which it could raise the cache's limit or read the report.
        if !child.is_safe() {
            super::register(child);
            child.provide_package()?;
        }
        install::apply(&state, child, self.options, None)
    }
}

fn run(children: &Children, interp: &mut Interp, original: &Function, words: &[Obj]) -> Result<()> {
    original.call(interp, words)?;
    if words.get(1).is_some_and(|verb| b"create".starts_with(verb.text())) {
        let path = interp.result();
        // If the child's start-up script has replaced a built-in, the child does without us.
        interp.in_child(&path, |child| drop(child.preserving_state(|child| children.adopt(child))));
        interp.set_result(&path);
    }
    Ok(())
}
