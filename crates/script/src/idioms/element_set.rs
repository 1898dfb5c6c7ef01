//! `lset` in a list that is searched, which then keeps its index.
//!
//! ```tcl
//! lset l end $x
//! ```
//!
//! `lset v $i $x` becomes `::tcl::rustlistReclaim [lset v [::tcl::rustlistIndex $i] [::tcl::rustlistSet v $x]]`,
//! which is exact as `lending.rs` says.

use super::lending::{self, INDEX, RECLAIM};
use crate::finder::shapes::{self, Wrapper};
use crate::finder::syntax::Word;
use crate::finder::{Form, Hint, Idiom, Matches, Surroundings, guard};

pub static IDIOM: Idiom = Idiom {
    hints: &[&LSET],
    matches: Matches::Commands(form),
    inverse: &[
        guard::undo_commands,
        |text| RECLAIM.undo(text),
        |text| INDEX.undo(text),
        |text| SET.undo(text),
    ],
};

static LSET: Hint = Hint::new("lset", lending::may_edit_searched);

const SET: Wrapper = Wrapper { opening: "[::tcl::rustlistSet ", own_words: 1 };

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let [command, variable, index, .., value] = words else { return None };
    if !surroundings.runs(command, "lset") || !lending::is_searched(surroundings, variable) {
        return None;
    }
    let whole = shapes::wrappable(surroundings.text(), words)?;
    let wrappers = [
        RECLAIM.around(whole, &[]),
        INDEX.around(index.range(), &[]),
        SET.around(value.range(), &[lending::label(variable)?]),
    ];
    // With an empty list of indices, lset replaces the value without reading it.
    let reads_list =
        words.len() > 4 || index.literal().is_some_and(|it| !it.trim_ascii().is_empty());
    lending::form(surroundings, words, variable.literal().filter(|_| reads_list), wrappers.concat())
}
