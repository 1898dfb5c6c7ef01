//! The math functions for `in` and `ni`.

use crate::operations::find_text;
use crate::rewrite::shared::RewriteState;
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

/// `rustlistIn(value, list)` with or without a tag, and `rustlistNi` if `IS_IN` is false.
pub struct Membership<const IS_IN: bool>;

impl<const IS_IN: bool> Command for Membership<IS_IN> {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let ([_, value, list] | [_, value, list, _]) = words else {
            return Err(interp.wrong_arguments(&words[..1], c"value list"));
        };
        let is_found = match rewriting.monitor.get() {
            Some(monitor) => monitor.contains(&rewriting.state, interp, words)?,
            None => find_text::contains(&rewriting.state, interp, list, value)?,
        };
        interp.set_integer_result((is_found == IS_IN).into());
        Ok(())
    }
}
