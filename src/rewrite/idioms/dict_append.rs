//! `dict lappend` to a list that is searched, which then keeps its index.
//!
//! ```tcl
//! dict lappend d k $x
//! ```
//!
//! `dict lappend d k $x` becomes
//! `::tcl::rustlistReclaimUnder [dict lappend d [::tcl::rustlistIndex k] [::tcl::rustlistAppend d 1 $x]]`, which is
//! exact as `lending.rs` says. The last command finds the list under its key in the edit's result.

use super::idiom::Idiom;
use super::lending::{self, APPEND, INDEX};
use crate::rewrite::finder::shapes::{self, Wrapper};
use crate::rewrite::finder::syntax::{Word, is_in_name};
use crate::rewrite::finder::{Form, Matches, Rule, Source, Surroundings, guard};

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        // That of `append.rs` finds it.
        hints: &[],
        matches: Matches::Commands(form),
        inverse: &[
            guard::undo_commands,
            |text| RECLAIM_UNDER.undo(text),
            |text| RECLAIM_NAMED.undo(text),
            |text| INDEX.undo(text),
            |text| APPEND.undo(text),
        ],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
};

const RECLAIM_UNDER: Wrapper = Wrapper { opening: "::tcl::rustlistReclaimUnder [", own_words: 0 };
/// For an edit that Tcl calls as a command, which looks the variable up by the name that is its label.
const RECLAIM_NAMED: Wrapper = Wrapper { opening: "::tcl::rustlistReclaimNamed [", own_words: 0 };

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let [command, verb, variable, key, .., last] = words else { return None };
    if verb.literal()? != b"lappend"
        || !surroundings.runs(command, "dict")
        || !lending::is_searched(surroundings, variable)
    {
        return None;
    }
    let label = lending::label(variable)?;
    let is_whole_name = variable.spelling().iter().all(|&byte| is_in_name(byte));
    // Only in a method can a name mean another variable to a command than to byte code.
    let is_unambiguous = surroundings.survey.source != Source::Method || label.contains(&b':');
    let reclaim = if is_whole_name && is_unambiguous { RECLAIM_NAMED } else { RECLAIM_UNDER };
    let count = (words.len() - 4).to_string();
    let wrappers = [
        reclaim.around(shapes::wrappable(surroundings.text(), words)?, &[]),
        INDEX.around(key.range(), &[]),
        APPEND.around(last.range(), &[label, count.as_bytes()]),
    ];
    lending::form(surroundings, words, None, wrappers.concat())
}

#[cfg(has_tcl)]
mod run_time {
    use crate::rewrite::work::builtins::EnsembleVerb;
    use crate::rewrite::work::loans::ComingEdit;
    use crate::rewrite::work::{APPEND, EXPECTS, INDEX, SiteCommand, Workshop};
    use crate::tcl::{Command, Interp, Obj, Result};
    use std::rc::Rc;

    pub const COMMANDS: &[SiteCommand] = &[
        EXPECTS,
        INDEX,
        APPEND,
        SiteCommand::of::<ReclaimUnder<false>>(c"::tcl::rustlistReclaimUnder"),
        SiteCommand::of::<ReclaimUnder<true>>(c"::tcl::rustlistReclaimNamed"),
    ];

    /// `::tcl::rustlistReclaimUnder dictionary`, and `::tcl::rustlistReclaimNamed` if `IS_NAMED`.
    struct ReclaimUnder<const IS_NAMED: bool>;

    impl<const IS_NAMED: bool> Command for ReclaimUnder<IS_NAMED> {
        type State = Workshop;

        #[inline(always)]
        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, dictionary] = words else {
                return Err(interp.wrong_arguments(&words[..1], c"dictionary"));
            };
            let key = workshop.loans.index.take();
            if let Some(edit) = workshop.loans.take_edit() {
                let was_alone = match edit.commands_since(interp) {
                    1 => true,
                    2 => IS_NAMED && was_only_call(workshop, interp, &edit),
                    _ => false,
                };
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

    /// Whether the one other command that has started was the built-in, and not that of a trace.
    fn was_only_call(workshop: &Workshop, interp: &mut Interp, edit: &ComingEdit) -> bool {
        let ensemble = &workshop.builtins.dict;
        workshop.builtins.is_plain_verb(interp, ensemble, EnsembleVerb::DictLappend)
            && !workshop.builtins.is_traced_variable(interp, &edit.label)
    }
}
