//! Appending what a list lacks, where one guard serves both the search and the edit.
//!
//! ```tcl
//! if {$x ni $l} {lappend l $x}
//! ```
//!
//! The whole `if` goes behind a guard, whose long branch is a copy with the forms of `membership.rs` and
//! `append.rs`. The guard can only fail where the test would. The copy is on the first line of the command,
//! which no error can tell: once the test has passed, the `lappend` has a list and words that cannot fail.

use super::{append, membership};
use crate::finder::guard::{self, Guard};
use crate::finder::syntax::{self, Word};
use crate::finder::{Form, Idiom, Matches, Operation, Surroundings};

pub static IDIOM: Idiom = Idiom {
    // Those of the two idioms that it combines find it.
    hint: |_, _| false,
    matches: Matches::Commands(form),
    inverse: &[guard::undo_commands],
};

/// From here on a search by our commands saves more than they cost.
const SHORTEST_LONG: usize = 48;

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let [command, test, body] = words else { return None };
    let text = surroundings.text();
    let test_range = test.braced()?;
    let body_range = body.braced()?;
    let may_append = text[body_range.clone()].trim_ascii_start().starts_with(b"lappend");
    if !may_append || !surroundings.runs(command, "if") {
        return None;
    }

    let mut body_tokens = Vec::new();
    let edit = syntax::lone_command(surroundings.script, body_range, &mut body_tokens)?;
    let [_, variable, values @ ..] = &edit[..] else { return None };
    let test_tokens = surroundings.script.parse_expression(test_range)?;
    let search = absence(syntax::words(text, &test_tokens).next()?)?;
    let list = search.right.scalar().filter(|&list| Some(list) == variable.literal())?;
    let guard =
        Guard::of_search(surroundings, list, values.iter().chain([&search.left]), SHORTEST_LONG)?;

    let call = membership::call(surroundings, &search, true)?;
    let edit_range = syntax::span(&edit)?;
    let long_body = guard::copy(text, edit_range.clone(), append::lending(surroundings, &edit)?)?;
    let long_test = guard::copy(text, test.range(), call.clone())?;
    if surroundings.script.is_monitored() {
        // A monitor has to see each search, so only the edit is guarded.
        let guarded_edit = guard.around_command(edit_range, &long_body);
        return Some(Form::enclosing(call.into_iter().chain(guarded_edit)));
    }
    let long = [command.spelling(), b" ", &long_test, b" {", &long_body, b"}"].concat();
    Some(Form::enclosing(guard.around_command(syntax::span(words)?, &long)))
}

/// The search in `A ni B` or `!(A in B)`.
fn absence(test: Word) -> Option<Operation> {
    let mut parts = test.parts();
    let (search, operator) = match parts.next()?.spelling() {
        b"!" => (parts.next()?, b"in"),
        _ => (test, b"ni"),
    };
    Operation::of(search).filter(|search| search.operator.spelling() == operator)
}
