//! `lset` in a list that is searched, which then keeps its index.
//!
//! ```tcl
//! lset l end $x
//! ```
//!
//! `lset v $i $x` becomes `::tcl::rustlistReclaim [lset v [::tcl::rustlistIndex $i] [::tcl::rustlistSet v $x]]`,
//! which is exact as `lending.rs` says.

use super::idiom::Idiom;
use super::lending::{self, INDEX, RECLAIM};
use crate::rewrite::finder::shapes::{self, Wrapper};
use crate::rewrite::finder::syntax::Word;
use crate::rewrite::finder::{Form, Hint, Matches, Rule, Surroundings, guard};

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        hints: &[&LSET],
        matches: Matches::Commands(form),
        inverse: &[
            guard::undo_commands,
            |text| RECLAIM.undo(text),
            |text| INDEX.undo(text),
            |text| SET.undo(text),
        ],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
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

#[cfg(has_tcl)]
mod run_time {
    use crate::cache::Splice;
    use crate::rewrite::work::loans::Loan;
    use crate::rewrite::work::{EXPECTS, INDEX, RECLAIM, SiteCommand, Workshop};
    use crate::tcl::{Command, Interp, Obj, Result};
    use std::rc::Rc;

    pub const COMMANDS: &[SiteCommand] =
        &[EXPECTS, INDEX, SiteCommand::of::<LendForSet>(c"::tcl::rustlistSet"), RECLAIM];

    /// `::tcl::rustlistSet label value`
    struct LendForSet;

    impl Command for LendForSet {
        type State = Workshop;

        #[inline(always)]
        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, label, value] = words else {
                return Err(interp.wrong_arguments(&words[..1], c"variable value"));
            };
            let index = workshop.loans.index.take();
            if workshop.state.cache.expects_edit() {
                workshop.loans.begin(interp, label, Splice::replacing(0).size(), |interp, list| {
                    Loan::setting(interp, list, index.as_deref()?, value)
                });
            }
            interp.set_result(value);
            Ok(())
        }
    }
}
