//! `ledit` and `lpop` of a list that is searched, which then keeps its index.
//!
//! ```tcl
//! ledit l end end $x $x
//! lpop l
//! ```
//!
//! `lpop v` becomes `::tcl::rustlistInPlace lpop v`. That command looks the variable up by its name, so this is
//! a site only in a Tcl whose built-ins do the same. Tcl runs the call as it is written, unless a long list
//! has just been searched, and the command is the built-in and has no trace.

use super::idiom::Idiom;
use super::lending;
use crate::rewrite::finder::shapes::Prefix;
use crate::rewrite::finder::syntax::Word;
use crate::rewrite::finder::{Ability, Form, Hint, Matches, Rule, Surroundings};

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        hints: &[&LEDIT, &LPOP],
        matches: Matches::Commands(form),
        inverse: &[|text| IN_PLACE.undo(text)],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
};

static LEDIT: Hint = Hint::new("ledit", lending::may_edit_searched);
static LPOP: Hint = Hint::new("lpop", lending::may_edit_searched);

const IN_PLACE: Prefix = Prefix("::tcl::rustlistInPlace ");

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let [command, variable, rest @ ..] = words else { return None };
    let builtin = if rest.len() < 2 { "lpop" } else { "ledit" };
    let is_site = surroundings.runs(command, builtin)
        && lending::is_searched(surroundings, variable)
        && surroundings.script.has(Ability::EditsByName);
    is_site.then(|| Form::of([IN_PLACE.before(command)]))
}

#[cfg(has_tcl)]
mod run_time {
    use crate::names::unqualified;
    use crate::operations::edit;
    use crate::rewrite::work::{SiteCommand, Workshop};
    use crate::tcl::{Command, Interp, Obj, Result};
    use std::rc::Rc;

    pub const COMMANDS: &[SiteCommand] =
        &[SiteCommand::handing_over::<EditInPlace>(c"::tcl::rustlistInPlace")];

    /// `::tcl::rustlistInPlace command ?arg ...?`, which does what `command ?arg ...?` does.
    struct EditInPlace;

    impl Command for EditInPlace {
        type State = Workshop;

        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, command, arguments @ ..] = words else {
                return Err(interp.wrong_arguments(words, c"command ?arg ...?"));
            };
            let state = &workshop.state;
            if !state.cache.expects_edit() || workshop.builtins.plain(interp, command).is_none() {
                return interp.hand_over(&words[1..]);
            }
            state.cache.tick();
            match (unqualified(command.text()), arguments) {
                (b"ledit", [name, first, last, values @ ..]) => {
                    edit::replace(state, interp, name, [first, last], values)
                }
                (b"lpop", [name] | [name, _]) => edit::pop(state, interp, name, arguments.get(1)),
                _ => interp.hand_over(&words[1..]),
            }
        }
    }
}
