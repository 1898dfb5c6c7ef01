//! The commands that are put around a `lappend`.

use crate::rewrite::shared::RewriteState;
use crate::tcl::{Command, Interp, Obj, Result};
use rustlist_script::idioms::SHORTEST_LENT;
use std::rc::Rc;

const _: () = assert!(SHORTEST_LENT == crate::cache::WORTH_ANNOUNCING);

/// `::tcl::rustlistExpects`, which says whether the others may have anything to do.
pub struct ExpectsEdit;

impl Command for ExpectsEdit {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, _: &[Obj]) -> Result<()> {
        interp.set_integer_result(rewriting.state.cache.has_edits_to_come().into());
        Ok(())
    }
}

/// `::tcl::rustlistAppend label count value`
pub struct LendForAppend;

impl Command for LendForAppend {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, label, count, value] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"variable count value"));
        };
        if rewriting.state.cache.expects_edit() {
            // The program may share this word, and would then find it a number.
            let added = str::from_utf8(count.text()).ok().and_then(|it| it.parse::<u16>().ok());
            let added = usize::from(added.unwrap_or(0));
            rewriting.loans.begin(interp, label, added);
        }
        interp.set_result(value);
        Ok(())
    }
}

/// `::tcl::rustlistReclaim list`
pub struct Reclaim;

impl Command for Reclaim {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, list] = words else { return Err(interp.wrong_arguments(&words[..1], c"list")) };
        rewriting.loans.finish(interp, list);
        interp.set_result(list);
        Ok(())
    }
}
