//! The commands that grow a list in the place of `list {*}`.

use crate::rewrite::shared::{RewriteState, SiteCommand, superseding};
use crate::tcl::{Command, Interp, ListEdit, Obj, OwnedObj, Result, Tail, TailCommand};
use std::rc::Rc;

pub const COMMANDS: &[SiteCommand] = &[
    SiteCommand::with_tail::<Extend>(c"::tcl::rustlistExtend"),
    SiteCommand::with_tail::<Join>(c"::tcl::rustlistJoin"),
    SiteCommand::of::<CheckList>(c"::tcl::rustlistCheck"),
];

/// `::tcl::rustlistExtend list marker list value ?value ...?`
struct Extend;

impl TailCommand for Extend {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        let [_, command, _, list, values @ ..] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"list marker list ?value ...?"));
        };
        if rewriting.builtins.plain(interp, command).is_none() {
            return hand_over(interp, command, [list, &OwnedObj::list_of(values)]);
        }
        match superseding::length_if_worthwhile(&rewriting.state, interp, list) {
            Some(end) => superseding::set_result(rewriting, interp, list, end..end, values)
                .map(|()| Tail::Done),
            None => join_copy(interp, list, &OwnedObj::list_of(values)),
        }
    }
}

/// `::tcl::rustlistJoin list marker list marker list`
struct Join;

impl TailCommand for Join {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        let [_, command, _, list, _, other] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"list marker list marker list"));
        };
        if rewriting.builtins.plain(interp, command).is_none() {
            return hand_over(interp, command, [list, other]);
        }
        let Some(end) = superseding::length_if_worthwhile(&rewriting.state, interp, list) else {
            return join_copy(interp, list, other);
        };
        let values: Vec<_> = interp.reader().elements(other)?.iter().map(Obj::retained).collect();
        let values = OwnedObj::as_objs(&values);
        superseding::set_result(rewriting, interp, list, end..end, values).map(|()| Tail::Done)
    }
}

/// `::tcl::rustlistCheck list list`, which returns its last argument.
struct CheckList;

impl Command for CheckList {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, command, list] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"list list"));
        };
        if !list.is_list() && rewriting.builtins.plain(interp, command).is_none() {
            interp.reader().length(list)?;
        }
        interp.set_result(list);
        Ok(())
    }
}

fn join_copy(interp: &mut Interp, list: &Obj, other: &Obj) -> Result<Tail> {
    let mut copy = ListEdit::new(interp, list.duplicate());
    copy.append_list(other)?;
    let copy = copy.finish();
    interp.set_result(&copy);
    Ok(Tail::Done)
}

/// Has Tcl call the program's own `list` with the elements of both.
#[cold]
fn hand_over(interp: &mut Interp, command: &Obj, lists: [&Obj; 2]) -> Result<Tail> {
    let mut call = ListEdit::new(interp, OwnedObj::list_of(std::slice::from_ref(command)));
    lists.into_iter().try_for_each(|list| call.append_list(list))?;
    Ok(Tail::HandOverList(call.finish()))
}
