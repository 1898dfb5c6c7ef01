//! The math functions for `in` and `ni`.

use crate::rewrite::shared::{RewriteState, SiteCommand};
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

pub const COMMANDS: &[SiteCommand] = &[
    SiteCommand::of::<Membership<true>>(c"::tcl::mathfunc::rustlistIn"),
    SiteCommand::of::<Membership<false>>(c"::tcl::mathfunc::rustlistNi"),
];

/// `rustlistIn(value, list)` with or without a tag, and `rustlistNi` if `IS_IN` is false.
struct Membership<const IS_IN: bool>;

impl<const IS_IN: bool> Command for Membership<IS_IN> {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let ([_, _, _] | [_, _, _, _]) = words else {
            return Err(interp.wrong_arguments(&words[..1], c"value list"));
        };
        let is_found = rewriting.contains(interp, words)?;
        interp.set_integer_result((is_found == IS_IN).into());
        Ok(())
    }
}
