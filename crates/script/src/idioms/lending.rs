//! What the idioms share that lend a list to the program's own edit. This is no idiom itself.
//!
//! The edit stays as it is written, between commands that return their last argument and touch no
//! variable. So its result, its errors and its traces are exact by construction. The extension's `loans.rs`
//! says why the cache's index stays true. Where it is safe, a guard spares a short list those commands.

use crate::finder::guard::{self, Guard};
use crate::finder::shapes::Wrapper;
use crate::finder::syntax::{Word, is_in_name, span};
use crate::finder::{Form, Patch, Surroundings, Survey};
use std::ops::Range;

pub const RECLAIM: Wrapper = Wrapper { opening: "::tcl::rustlistReclaim [", own_words: 0 };
pub const APPEND: Wrapper = Wrapper { opening: "[::tcl::rustlistAppend ", own_words: 2 };
pub const INDEX: Wrapper = Wrapper { opening: "[::tcl::rustlistIndex ", own_words: 0 };

const EXPECTS: &str = "::tcl::rustlistExpects";

/// The cache asks to be told of edits only from this length on.
pub const SHORTEST_LENT: usize = 1024;

/// The hint for a command whose first argument is a variable that the same text searches.
pub fn may_edit_searched(survey: &Survey, word: Range<usize>) -> bool {
    survey.searches(survey.after(&word))
}

/// An edit of a list that only other code searches is no site: programs have many, and most of those lists
/// are short. The cache then finds the edit by comparing.
pub fn is_searched(surroundings: &Surroundings, variable: &Word) -> bool {
    surroundings.survey.searches(variable.spelling())
}

/// A part of the variable's name that needs no quoting. It only helps to guess which list is meant.
pub fn label<'a>(variable: &Word<'a>) -> Option<&'a [u8]> {
    variable.spelling().split(|&byte| !is_in_name(byte)).find(|part| !part.is_empty())
}

/// The form of the edit in `words`, behind a guard if one is safe. `lending` is the form without one.
/// `list` is the edit's variable, if the edit fails wherever `llength` of that does, and with the same error.
pub fn form(
    surroundings: &Surroundings,
    words: &[Word],
    list: Option<&[u8]>,
    lending: Vec<Patch>,
) -> Option<Form> {
    let whole = span(words)?;
    let by_length = list.and_then(|name| Guard::of(surroundings, name, &words[2..], SHORTEST_LENT));
    let may_ask = surroundings.assigned.is_some() || surroundings.is_in_loop;
    let guard =
        by_length.or_else(|| Guard::asking(surroundings, EXPECTS, words).filter(|_| may_ask));
    let guarded = guard.and_then(|guard| {
        let long = guard::copy(surroundings.text(), whole.clone(), lending.clone())?;
        Some(guard.around_command(whole, &long))
    });
    Some(guarded.map_or(Form::of(lending), Form::of))
}
