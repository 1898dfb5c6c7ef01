//! `dict lappend` to a list that is searched, which then keeps its index.
//!
//! ```tcl
//! dict lappend d k $x
//! ```
//!
//! `dict lappend d k $x` becomes
//! `::tcl::rustlistReclaimUnder [dict lappend d [::tcl::rustlistIndex k] [::tcl::rustlistAppend d 1 $x]]`, which is
//! exact as `lending.rs` says. The last command finds the list under its key in the edit's result. A loan
//! only ends well if the edit is byte code, so this is a site only where Tcl compiles it.

use super::idiom::Idiom;
use super::lending::{self, APPEND, INDEX};
use crate::rewrite::finder::shapes::{self, Wrapper};
use crate::rewrite::finder::syntax::{Word, is_plain_name};
use crate::rewrite::finder::{Form, Matches, Rule, Surroundings, guard};

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        // That of `append.rs` finds it.
        hints: &[],
        matches: Matches::Commands(form),
        inverse: &[
            guard::undo_commands,
            |text| RECLAIM_UNDER.undo(text),
            |text| INDEX.undo(text),
            |text| APPEND.undo(text),
        ],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
};

const RECLAIM_UNDER: Wrapper = Wrapper { opening: "::tcl::rustlistReclaimUnder [", own_words: 0 };

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let [command, verb, variable, key, value] = words else { return None };
    let name = variable.literal().filter(|name| is_plain_name(name))?;
    let is_compiled = surroundings.assigned.is_some() && surroundings.is_compiled;
    if verb.literal()? != b"lappend"
        || !is_compiled
        || !surroundings.runs(command, "dict")
        || !lending::is_searched(surroundings, variable)
    {
        return None;
    }
    let wrappers = [
        RECLAIM_UNDER.around(shapes::wrappable(surroundings.text(), words)?, &[]),
        INDEX.around(key.range(), &[]),
        APPEND.around(value.range(), &[name, b"1"]),
    ];
    lending::form(surroundings, words, None, wrappers.concat())
}

#[cfg(has_tcl)]
mod run_time {
    use crate::rewrite::work::{APPEND, EXPECTS, INDEX, SiteCommand, Workshop};
    use crate::tcl::{Command, Interp, Obj, Result};
    use std::rc::Rc;

    pub const COMMANDS: &[SiteCommand] =
        &[EXPECTS, INDEX, APPEND, SiteCommand::of::<ReclaimUnder>(c"::tcl::rustlistReclaimUnder")];

    /// `::tcl::rustlistReclaimUnder dictionary`
    struct ReclaimUnder;

    impl Command for ReclaimUnder {
        type State = Workshop;

        #[inline(always)]
        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, dictionary] = words else {
                return Err(interp.wrong_arguments(&words[..1], c"dictionary"));
            };
            let key = workshop.loans.index.take();
            if let Some(edit) = workshop.loans.take_edit() {
                let was_alone = edit.was_alone(interp);
                let key = key.filter(|key| {
                    was_alone && dictionary.is_dict() && key.harmless_text().is_some()
                });
                let list = key.and_then(|key| interp.dict_value(dictionary, &key).ok()?);
                workshop.loans.finish(interp, edit, list.as_deref());
            }
            interp.set_result(dictionary);
            Ok(())
        }
    }
}
