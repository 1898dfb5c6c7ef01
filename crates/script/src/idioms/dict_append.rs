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

use super::lending::{self, APPEND, INDEX};
use crate::finder::shapes::{self, Wrapper};
use crate::finder::syntax::{Word, is_plain_name};
use crate::finder::{Form, Idiom, Matches, Surroundings, guard};

pub static IDIOM: Idiom = Idiom {
    // That of `append.rs` finds it.
    hints: &[],
    matches: Matches::Commands(form),
    inverse: &[
        guard::undo_commands,
        |text| RECLAIM_UNDER.undo(text),
        |text| INDEX.undo(text),
        |text| APPEND.undo(text),
    ],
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
