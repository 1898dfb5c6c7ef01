//! `lappend` to a list that is searched, which then keeps its index.
//!
//! ```tcl
//! lappend l $x
//! ```
//!
//! `lappend v $x` becomes `::tcl::rustlistReclaim [lappend v [::tcl::rustlistAppend v 1 $x]]`.
//!
//! The `lappend` stays as it is written, between commands that return their last argument and touch no
//! variable. So its result, its errors and its traces are exact by construction. The extension's `loans.rs`
//! says why the cache's index stays true. Where it is safe, a guard spares a short list those commands.

use crate::finder::guard::{self, Guard};
use crate::finder::shapes::{self, Wrapper};
use crate::finder::syntax::{self, Word, is_in_name};
use crate::finder::{Form, Idiom, Matches, Operation, Patch, Surroundings};
use crate::rough;

pub static IDIOM: Idiom = Idiom {
    hint: |survey, start| {
        let arguments = rough::after(survey.text, start).strip_prefix(b"lappend");
        arguments.is_some_and(|arguments| survey.searches(arguments))
    },
    matches: Matches::Commands(form),
    inverse: &[guard::undo_commands, |text| RECLAIM.undo(text), |text| APPEND.undo(text)],
};

const RECLAIM: Wrapper = Wrapper { opening: "::tcl::rustlistReclaim [", own_words: 0 };
const APPEND: Wrapper = Wrapper { opening: "[::tcl::rustlistAppend ", own_words: 2 };
const EXPECTS: &str = "::tcl::rustlistExpects";

/// The cache asks to be told of edits only from this length on.
pub const SHORTEST_LENT: usize = 1024;

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let patches = lending(surroundings, words)?;
    let whole = syntax::span(words)?;
    let guarded = guard_for(surroundings, words).and_then(|guard| {
        let long = guard::copy(surroundings.text(), whole.clone(), patches.clone())?;
        Some(guard.around_command(whole, &long))
    });
    Some(guarded.map_or(Form::of(patches), Form::of))
}

fn guard_for(surroundings: &Surroundings, words: &[Word]) -> Option<Guard> {
    // `lappend` makes a missing variable, where a test of the length would fail, and a callee may unset any.
    let list =
        words[1].literal().filter(|list| has_just_searched(surroundings, list) == Some(true));
    let by_length = list.and_then(|name| Guard::of(surroundings, name, &words[2..], SHORTEST_LENT));
    let may_ask = surroundings.assigned.is_some() || surroundings.is_in_loop;
    by_length.or_else(|| Guard::asking(surroundings, EXPECTS, words).filter(|_| may_ask))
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
    // Programs have many lists that only other code searches, and most are short. The cache finds their
    // edits by comparing.
    if !surroundings.runs(command, "lappend") || !surroundings.survey.searches(variable.spelling())
    {
        return None;
    }
    let whole = shapes::wrappable(surroundings.text(), words)?;
    let count = (words.len() - 2).to_string();
    let append = APPEND.around(last.range(), &[label(variable)?, count.as_bytes()]);
    Some([RECLAIM.around(whole, &[]), append].concat())
}

/// A part of the variable's name that needs no quoting. It only helps to guess which list is meant.
fn label<'a>(variable: &Word<'a>) -> Option<&'a [u8]> {
    variable.spelling().split(|&byte| !is_in_name(byte)).find(|part| !part.is_empty())
}
