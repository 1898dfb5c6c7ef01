//! The commands that the lending idioms put around `lappend`, `dict lappend` and `lset`.

use crate::cache::Splice;
use crate::rewrite::shared::loans::Loan;
use crate::rewrite::shared::{RewriteState, SiteCommand};
use crate::tcl::{Command, Interp, Obj, Result};
use rustlist_script::idioms::SHORTEST_LENT;
use std::rc::Rc;

const _: () = assert!(SHORTEST_LENT == crate::cache::WORTH_ANNOUNCING);

pub const COMMANDS: &[SiteCommand] = &[
    SiteCommand::of::<ExpectsEdit>(c"::tcl::rustlistExpects"),
    SiteCommand::of::<LendForAppend>(c"::tcl::rustlistAppend"),
    SiteCommand::of::<LendForSet>(c"::tcl::rustlistSet"),
    SiteCommand::of::<NoteIndex>(c"::tcl::rustlistIndex"),
    SiteCommand::of::<Reclaim>(c"::tcl::rustlistReclaim"),
    SiteCommand::of::<ReclaimUnder>(c"::tcl::rustlistReclaimUnder"),
];

/// `::tcl::rustlistExpects`, which says whether the others may have anything to do.
struct ExpectsEdit;

impl Command for ExpectsEdit {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, _: &[Obj]) -> Result<()> {
        interp.set_integer_result(rewriting.state.cache.has_edits_to_come().into());
        Ok(())
    }
}

/// `::tcl::rustlistAppend label count value`
struct LendForAppend;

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
            let plan = |interp: &mut Interp, list: &Obj| Loan::appending(interp, list, added);
            rewriting.loans.begin(interp, label, added, plan);
        }
        interp.set_result(value);
        Ok(())
    }
}

/// `::tcl::rustlistSet label value`
struct LendForSet;

impl Command for LendForSet {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, label, value] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"variable value"));
        };
        let index = rewriting.loans.index.take();
        if rewriting.state.cache.expects_edit() {
            rewriting.loans.begin(interp, label, Splice::replacing(0).size(), |interp, list| {
                Loan::setting(interp, list, index.as_deref()?, value)
            });
        }
        interp.set_result(value);
        Ok(())
    }
}

/// `::tcl::rustlistIndex index`
struct NoteIndex;

impl Command for NoteIndex {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, index] = words else { return Err(interp.wrong_arguments(&words[..1], c"index")) };
        rewriting.loans.index.set(Some(index.retained()));
        interp.set_result(index);
        Ok(())
    }
}

/// `::tcl::rustlistReclaim list`
struct Reclaim;

impl Command for Reclaim {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, list] = words else { return Err(interp.wrong_arguments(&words[..1], c"list")) };
        if let Some(edit) = rewriting.loans.take_edit() {
            let was_alone = edit.was_alone(interp);
            rewriting.loans.finish(interp, edit, was_alone.then_some(list));
        }
        interp.set_result(list);
        Ok(())
    }
}

/// `::tcl::rustlistReclaimUnder dictionary`
struct ReclaimUnder;

impl Command for ReclaimUnder {
    type State = RewriteState;

    #[inline(always)]
    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, dictionary] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"dictionary"));
        };
        let key = rewriting.loans.index.take();
        if let Some(edit) = rewriting.loans.take_edit() {
            let was_alone = edit.was_alone(interp);
            let key = key
                .filter(|key| was_alone && dictionary.is_dict() && key.harmless_text().is_some());
            let list = key.and_then(|key| interp.dict_value(dictionary, &key).ok()?);
            rewriting.loans.finish(interp, edit, list.as_deref());
        }
        interp.set_result(dictionary);
        Ok(())
    }
}
