//! `rustlist install -children`: standing in for `interp`, to install in each child that it creates.

use super::install::{self, Options};
use crate::engine::State;
use crate::tcl::{Command, Foreign, Interp, Obj, Replacement, Result};
use std::cell::Cell;
use std::rc::Rc;

pub struct Children {
    parent: Rc<State>,
    builtin: Replacement,
    options: Cell<Options>,
}

impl Children {
    pub fn start(
        state: &Rc<State>,
        interp: &mut Interp,
        options: Options,
    ) -> std::result::Result<(), Foreign> {
        let children = interp.attach(|| {
            Rc::new(Children {
                parent: state.clone(),
                builtin: Replacement::new(c"interp"),
                options: Cell::default(),
            })
        });
        children.options.set(options);
        children.builtin.install_anywhere::<Children>(&children, interp)
    }

    pub fn stop(interp: &mut Interp) {
        if let Some(children) = interp.attached::<Children>() {
            children.builtin.uninstall_anywhere(interp);
        }
    }

    fn adopt(&self, child: &mut Interp) -> Result<()> {
        let state = child.attach(|| State::new(self.parent.report.clone()));
        // A safe child gets none of our commands, with which it could raise the cache's limit or read the report.
        if !child.is_safe() {
            super::register(child);
            child.provide_package()?;
        }
        install::apply(&state, child, self.options.get(), None)
    }
}

impl Command for Children {
    type State = Children;

    fn run(children: &Rc<Children>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        children.builtin.call_original(interp, words)?;
        if words.get(1).is_some_and(|verb| b"create".starts_with(verb.text())) {
            let path = interp.result();
            // If the child's start-up script has replaced a built-in, the child does without us.
            interp.in_child(&path, |child| {
                drop(child.preserving_state(|child| children.adopt(child)))
            });
            interp.set_result(&path);
        }
        Ok(())
    }
}
