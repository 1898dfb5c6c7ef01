//! The command that does the work of `ledit` and `lpop`.

use crate::operations::edit;
use crate::rewrite::shared::{RewriteState, SiteCommand};
use crate::tcl::{Interp, Obj, Result, Tail, TailCommand};
use rustlist_script::names::unqualified;
use std::rc::Rc;

pub const COMMANDS: &[SiteCommand] =
    &[SiteCommand::with_tail::<EditInPlace>(c"::tcl::rustlistInPlace")];

/// `::tcl::rustlistInPlace command ?arg ...?`, which does what `command ?arg ...?` does.
struct EditInPlace;

impl TailCommand for EditInPlace {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        let [_, command, arguments @ ..] = words else {
            return Err(interp.wrong_arguments(words, c"command ?arg ...?"));
        };
        let state = &rewriting.state;
        if !state.cache.expects_edit() || rewriting.builtins.plain(interp, command).is_none() {
            return Ok(Tail::HandOver(1));
        }
        state.cache.tick();
        match (unqualified(command.text()), arguments) {
            (b"ledit", [name, first, last, values @ ..]) => {
                edit::replace(state, interp, name, [first, last], values)?
            }
            (b"lpop", [name] | [name, _]) => edit::pop(state, interp, name, arguments.get(1))?,
            _ => return Ok(Tail::HandOver(1)),
        }
        Ok(Tail::Done)
    }
}
