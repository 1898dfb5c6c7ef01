//! The math functions that `in` and `ni` are rewritten to.

use crate::compare;
use crate::operations::{State, find_text};
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

/// `rustlistIn(value, list)`, and `rustlistNi` if `IS_IN` is false.
pub struct Membership<const IS_IN: bool>;

impl<const IS_IN: bool> Command for Membership<IS_IN> {
    type State = State;

    #[inline(always)]
    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, value, list] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"value list"));
        };
        let is_found = if state.is_comparing.get() {
            compare::membership(state, interp, value, list)?
        } else {
            find_text::contains(state, interp, list, value)?
        };
        interp.set_integer_result((is_found == IS_IN).into());
        Ok(())
    }
}
