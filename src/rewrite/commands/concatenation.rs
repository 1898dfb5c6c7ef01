//! The command that grows a list in the place of `concat`.

use crate::rewrite::shared::{RewriteState, SiteCommand, superseding};
use crate::tcl::{Interp, Obj, OwnedObj, Result, Tail, TailCommand};
use smallvec::SmallVec;
use std::rc::Rc;

pub const COMMANDS: &[SiteCommand] = &[SiteCommand::with_tail::<Concat>(c"::tcl::rustlistConcat")];

/// `::tcl::rustlistConcat concat list ?arg ...?`
struct Concat;

impl TailCommand for Concat {
    type State = RewriteState;

    fn run(rewriting: &Rc<RewriteState>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        let [_, command, list, later @ ..] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"concat list ?arg ...?"));
        };
        let Some(builtin) = rewriting.builtins.plain(interp, command) else {
            return Ok(Tail::HandOver(1));
        };
        if let Some(end) = superseding::length_if_worthwhile(&rewriting.state, interp, list)
            && let Some(added) = joined_elements(interp, later)
        {
            let added = OwnedObj::as_objs(&added);
            superseding::set_result(rewriting, interp, list, end..end, added)?;
            return Ok(Tail::Done);
        }
        Ok(Tail::Call(builtin))
    }
}

/// The elements of the later arguments. `None` if one of those may make the built-in join texts.
#[inline(always)]
fn joined_elements(interp: &Interp, later: &[Obj]) -> Option<SmallVec<[OwnedObj; 4]>> {
    let mut joined = SmallVec::new();
    for argument in later {
        match argument.known_text() {
            None => {}
            // On Tcl 8 an empty list always has a text.
            Some(b"") => continue,
            Some(_) => return None,
        }
        let elements = interp.reader().ready_elements(argument)?;
        if elements.first().is_some_and(|first| first.text().starts_with(b"#")) {
            return None;
        }
        elements.iter().for_each(|element| joined.push(element.retained()));
    }
    Some(joined)
}
