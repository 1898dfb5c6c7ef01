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

use super::lending;
use crate::finder::shapes::Prefix;
use crate::finder::syntax::Word;
use crate::finder::{Ability, Form, Hint, Idiom, Matches, Surroundings};

pub static IDIOM: Idiom = Idiom {
    hints: &[&LEDIT, &LPOP],
    matches: Matches::Commands(form),
    inverse: &[|text| IN_PLACE.undo(text)],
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
