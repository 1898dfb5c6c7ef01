//! The commands that rewritten code calls.
//!
//! They are in `::tcl` itself, which a program that clears out an interpreter has to leave.

use super::Hooks;
use super::edit_command::Edit;
use super::introspection::RestoreArguments;
use super::loans::{LendForAppend, LendForSet, NoteIndex, Reclaim};
use crate::compare;
use crate::operations::find_text;
use crate::tcl::{Command, Function, Interp, Obj, OwnedObj, Result};
use std::cell::RefCell;
use std::ffi::CStr;
use std::rc::Rc;

type Registration = fn(&mut Interp, &CStr, &Rc<Hooks>);

const COMMANDS: [(&CStr, Registration); 8] = [
    (c"::tcl::mathfunc::rustlistIn", Interp::register::<Membership<true>>),
    (c"::tcl::mathfunc::rustlistNi", Interp::register::<Membership<false>>),
    (c"::tcl::rustlistEdit", Interp::register_non_recursive::<Edit>),
    (c"::tcl::rustlistAppend", Interp::register::<LendForAppend>),
    (c"::tcl::rustlistIndex", Interp::register::<NoteIndex>),
    (c"::tcl::rustlistSet", Interp::register::<LendForSet>),
    (c"::tcl::rustlistReclaim", Interp::register::<Reclaim>),
    (c"::tcl::rustlistRestore", Interp::register::<RestoreArguments>),
];

/// Each command's name, which remembers what it means, and the function that it was registered with.
#[derive(Default)]
pub struct Commands(RefCell<Vec<(OwnedObj, Option<Function>)>>);

impl Commands {
    pub fn register(&self, hooks: &Rc<Hooks>, interp: &mut Interp) {
        if self.0.borrow().is_empty() || !self.are_in_place(interp) {
            let registered = COMMANDS.map(|(name, register)| {
                register(interp, name, hooks);
                (OwnedObj::string(name.to_bytes()), interp.global_function(name))
            });
            self.0.replace(registered.into());
        }
    }

    /// False once the program has deleted or replaced one.
    pub fn are_in_place(&self, interp: &mut Interp) -> bool {
        self.0.borrow().iter().all(|(name, function)| interp.function(name) == *function)
    }
}

/// `rustlistIn(value, list)`, and `rustlistNi` if `IS_IN` is false.
struct Membership<const IS_IN: bool>;

impl<const IS_IN: bool> Command for Membership<IS_IN> {
    type State = Hooks;

    #[inline(always)]
    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, value, list] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"value list"));
        };
        let is_found = if hooks.state.is_comparing.get() {
            compare::membership(&hooks.state, interp, value, list)?
        } else {
            find_text::contains(&hooks.state, interp, list, value)?
        };
        interp.set_integer_result((is_found == IS_IN).into());
        Ok(())
    }
}
