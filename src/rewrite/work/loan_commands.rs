//! The commands that several lending idioms put around an edit.

use super::loans::Loan;
use super::workshop::{SiteCommand, Workshop};
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

pub const APPEND: SiteCommand = SiteCommand::of::<LendForAppend>(c"::tcl::rustlistAppend");
pub const EXPECTS: SiteCommand = SiteCommand::of::<ExpectsEdit>(c"::tcl::rustlistExpects");
pub const INDEX: SiteCommand = SiteCommand::of::<NoteIndex>(c"::tcl::rustlistIndex");
pub const RECLAIM: SiteCommand = SiteCommand::of::<Reclaim>(c"::tcl::rustlistReclaim");

/// `::tcl::rustlistExpects`, which says whether the others may have anything to do.
struct ExpectsEdit;

impl Command for ExpectsEdit {
    type State = Workshop;

    #[inline(always)]
    fn run(workshop: &Rc<Workshop>, interp: &mut Interp, _: &[Obj]) -> Result<()> {
        interp.set_integer_result(workshop.state.cache.has_edits_to_come().into());
        Ok(())
    }
}

/// `::tcl::rustlistAppend label count value`
struct LendForAppend;

impl Command for LendForAppend {
    type State = Workshop;

    #[inline(always)]
    fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, label, count, value] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"variable count value"));
        };
        if workshop.state.cache.expects_edit() {
            // The program may share this word, and would then find it a number.
            let added = str::from_utf8(count.text()).ok().and_then(|it| it.parse::<u16>().ok());
            let added = usize::from(added.unwrap_or(0));
            let plan = |interp: &mut Interp, list: &Obj| Loan::appending(interp, list, added);
            workshop.loans.begin(interp, label, added, plan);
        }
        interp.set_result(value);
        Ok(())
    }
}

/// `::tcl::rustlistIndex index`
struct NoteIndex;

impl Command for NoteIndex {
    type State = Workshop;

    #[inline(always)]
    fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, index] = words else { return Err(interp.wrong_arguments(&words[..1], c"index")) };
        workshop.loans.index.set(Some(index.retained()));
        interp.set_result(index);
        Ok(())
    }
}

/// `::tcl::rustlistReclaim list`
struct Reclaim;

impl Command for Reclaim {
    type State = Workshop;

    #[inline(always)]
    fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, list] = words else { return Err(interp.wrong_arguments(&words[..1], c"list")) };
        if let Some(edit) = workshop.loans.take_edit() {
            let was_alone = edit.was_alone(interp);
            workshop.loans.finish(interp, edit, was_alone.then_some(list));
        }
        interp.set_result(list);
        Ok(())
    }
}
