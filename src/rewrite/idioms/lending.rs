//! What the idioms share that lend a list to the program's own edit. This is no idiom itself.
//!
//! The edit stays as it is written, between commands that return their last argument and touch no
//! variable. So its result, its errors and its traces are exact by construction. `work/loans.rs` says why
//! the cache's index stays true.

use crate::rewrite::finder::shapes::Wrapper;
use crate::rewrite::finder::syntax::{Word, is_in_name};
use crate::rewrite::finder::{Surroundings, Survey};
use std::ops::Range;

pub const RECLAIM: Wrapper = Wrapper { opening: "::tcl::rustlistReclaim [", own_words: 0 };
pub const INDEX: Wrapper = Wrapper { opening: "[::tcl::rustlistIndex ", own_words: 0 };

/// The hint for a command whose first argument is a variable that the same text searches.
pub fn may_edit_searched(survey: &Survey, word: Range<usize>) -> bool {
    survey.searches(survey.after(&word))
}

pub fn is_searched(surroundings: &Surroundings, variable: &Word) -> bool {
    surroundings.survey.searches(variable.spelling())
}

/// A part of the variable's name that needs no quoting. It only helps to guess which list is meant.
pub fn label<'a>(variable: &Word<'a>) -> Option<&'a [u8]> {
    variable.spelling().split(|&byte| !is_in_name(byte)).find(|part| !part.is_empty())
}
