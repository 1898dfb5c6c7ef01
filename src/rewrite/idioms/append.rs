//! `lappend` to a list that may be searched, here or in another procedure, which then keeps its index.
//!
//! ```tcl
//! lappend l $x
//! ```
//!
//! `lappend v $x` becomes `::tcl::rustlistReclaim [lappend v [::tcl::rustlistAppend v 1 $x]]`, which is exact
//! as `lending.rs` says.

use super::idiom::Idiom;
use super::lending::{self, APPEND, RECLAIM};
use crate::rewrite::finder::shapes;
use crate::rewrite::finder::syntax::Word;
use crate::rewrite::finder::{Form, Hint, Matches, Patch, Rule, Source, Surroundings, guard};

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        hints: &[&LAPPEND],
        matches: Matches::Commands(form),
        inverse: &[guard::undo_commands, |text| RECLAIM.undo(text), |text| APPEND.undo(text)],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
};

static LAPPEND: Hint = Hint::new("lappend", |survey, word| {
    // Only the survey of a method's own body can tell what may be its object's.
    survey.source == Source::Listing || survey.may_be_searched(survey.after(&word))
});

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let patches = lending(surroundings, words)?;
    // For a malformed list, lappend has an error code of its own.
    let list = words[1].literal().filter(|name| surroundings.is_list(name));
    lending::form(surroundings, words, list, patches)
}

/// The form without a guard.
pub fn lending(surroundings: &Surroundings, words: &[Word]) -> Option<Vec<Patch>> {
    let [command, variable, .., last] = words else { return None };
    if !surroundings.runs(command, "lappend") || !lending::may_be_searched(surroundings, variable) {
        return None;
    }
    let whole = shapes::wrappable(surroundings.text(), words)?;
    let count = (words.len() - 2).to_string();
    let append = APPEND.around(last.range(), &[lending::label(variable)?, count.as_bytes()]);
    Some([RECLAIM.around(whole, &[]), append].concat())
}

#[cfg(has_tcl)]
mod run_time {
    use crate::rewrite::work::{APPEND, EXPECTS, RECLAIM, SiteCommand};

    const _: () = assert!(super::lending::SHORTEST_LONG == crate::cache::WORTH_ANNOUNCING);

    pub const COMMANDS: &[SiteCommand] = &[EXPECTS, APPEND, RECLAIM];
}
