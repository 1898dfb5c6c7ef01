//! `lappend` to a list that is searched, which then keeps its index.
//!
//! ```tcl
//! lappend l $x
//! ```
//!
//! `lappend v $x` becomes `::tcl::rustlistReclaim [lappend v [::tcl::rustlistAppend v 1 $x]]`, which is exact
//! as `lending.rs` says.

use super::lending::{self, APPEND, RECLAIM};
use crate::finder::shapes;
use crate::finder::syntax::{self, Word};
use crate::finder::{Form, Hint, Idiom, Matches, Operation, Patch, Surroundings, guard};

pub static IDIOM: Idiom = Idiom {
    hints: &[&LAPPEND],
    matches: Matches::Commands(form),
    inverse: &[guard::undo_commands, |text| RECLAIM.undo(text), |text| APPEND.undo(text)],
};

static LAPPEND: Hint = Hint::new("lappend", lending::may_edit_searched);

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let patches = lending(surroundings, words)?;
    // `lappend` makes a missing variable, where a test of the length would fail, and a callee may unset any.
    let list =
        words[1].literal().filter(|list| has_just_searched(surroundings, list) == Some(true));
    lending::form(surroundings, words, list, patches)
}

/// Whether the command before is like `if {$x in $list} continue`, so that nothing has run since that read the list.
fn has_just_searched(surroundings: &Surroundings, list: &[u8]) -> Option<bool> {
    let script = surroundings.script;
    let mut tokens = Vec::new();
    let words = syntax::lone_command(script, surroundings.previous_command.clone()?, &mut tokens)?;
    let [command, test, body] = &words[..] else { return None };
    let leaves =
        matches!(script.text()[body.literal_range()?].trim_ascii(), b"continue" | b"return");
    if !leaves || !surroundings.runs(command, "if") {
        return None;
    }
    let tokens = script.parse_expression(test.braced()?)?;
    let search = Operation::of(syntax::words(script.text(), &tokens).next()?)?;
    Some(search.operator.spelling() == b"in" && search.right.scalar() == Some(list))
}

/// The form without a guard.
pub fn lending(surroundings: &Surroundings, words: &[Word]) -> Option<Vec<Patch>> {
    let [command, variable, .., last] = words else { return None };
    if !surroundings.runs(command, "lappend") || !lending::is_searched(surroundings, variable) {
        return None;
    }
    let whole = shapes::wrappable(surroundings.text(), words)?;
    let count = (words.len() - 2).to_string();
    let append = APPEND.around(last.range(), &[lending::label(variable)?, count.as_bytes()]);
    Some([RECLAIM.around(whole, &[]), append].concat())
}
