//! The commands that rewritten code calls.
//!
//! They are in `::tcl` itself, which a program that clears out an interpreter has to leave.

use super::edit_command::{Edit, Editor};
use super::introspection::{RestoreArguments, RewrittenArguments};
use super::loans::{LendForAppend, LendForSet, Loans, NoteIndex, Reclaim};
use super::membership::Membership;
use crate::operations::State;
use crate::tcl::{Command, Function, Interp, OwnedObj};
use std::cell::RefCell;
use std::ffi::CStr;
use std::rc::Rc;

/// Those commands in one interpreter, with what they keep.
pub struct SiteCommands {
    state: Rc<State>,
    editor: Rc<Editor>,
    loans: Rc<Loans>,
    pub arguments: Rc<RewrittenArguments>,
    registered: RefCell<Vec<Registered>>,
}

struct Registered {
    /// As a value, which remembers the command that it means.
    name: OwnedObj,
    function: Option<Function>,
}

impl Registered {
    fn of(interp: &Interp, name: &CStr) -> Registered {
        Registered {
            name: OwnedObj::string(name.to_bytes()),
            function: interp.global_function(name),
        }
    }
}

fn add<C: Command>(interp: &mut Interp, name: &CStr, state: &Rc<C::State>) -> Registered {
    interp.register::<C>(name, state);
    Registered::of(interp, name)
}

fn add_non_recursive<C: Command>(
    interp: &mut Interp,
    name: &CStr,
    state: &Rc<C::State>,
) -> Registered {
    interp.register_non_recursive::<C>(name, state);
    Registered::of(interp, name)
}

impl SiteCommands {
    pub fn new(state: &Rc<State>) -> SiteCommands {
        SiteCommands {
            state: state.clone(),
            editor: Rc::new(Editor::new(state)),
            loans: Rc::new(Loans::new(state)),
            arguments: Rc::default(),
            registered: RefCell::default(),
        }
    }

    /// Makes the commands, unless they are all there.
    pub fn register(&self, interp: &mut Interp) {
        if !self.registered.borrow().is_empty() && self.are_in_place(interp) {
            return;
        }
        self.registered.replace(vec![
            add::<Membership<true>>(interp, c"::tcl::mathfunc::rustlistIn", &self.state),
            add::<Membership<false>>(interp, c"::tcl::mathfunc::rustlistNi", &self.state),
            add_non_recursive::<Edit>(interp, c"::tcl::rustlistEdit", &self.editor),
            add::<LendForAppend>(interp, c"::tcl::rustlistAppend", &self.loans),
            add::<NoteIndex>(interp, c"::tcl::rustlistIndex", &self.loans),
            add::<LendForSet>(interp, c"::tcl::rustlistSet", &self.loans),
            add::<Reclaim>(interp, c"::tcl::rustlistReclaim", &self.loans),
            add::<RestoreArguments>(interp, c"::tcl::rustlistRestore", &self.arguments),
        ]);
    }

    /// False once the program has deleted or replaced one.
    pub fn are_in_place(&self, interp: &mut Interp) -> bool {
        let registered = self.registered.borrow();
        registered.iter().all(|command| interp.function(&command.name) == command.function)
    }
}
