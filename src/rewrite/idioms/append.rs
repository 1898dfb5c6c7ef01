//! `lappend` to a list that is searched, which then keeps its index.
//!
//! ```tcl
//! lappend l $x
//! ```
//!
//! `lappend v $x` becomes `::tcl::rustlistReclaim [lappend v [::tcl::rustlistAppend v 1 $x]]`, which is exact
//! as `lending.rs` says.

use super::idiom::Idiom;
use super::lending::{self, RECLAIM};
use crate::rewrite::finder::shapes::{self, Wrapper};
use crate::rewrite::finder::syntax::Word;
use crate::rewrite::finder::{Form, Hint, Matches, Patch, Rule, Surroundings, guard};
use std::ops::Range;

pub static IDIOM: Idiom = Idiom {
    rule: Rule {
        hints: &[&LAPPEND],
        matches: Matches::Commands(form),
        inverse: &[guard::undo_commands, |text| RECLAIM.undo(text), |text| APPEND.undo(text)],
    },
    #[cfg(has_tcl)]
    commands: run_time::COMMANDS,
};

static LAPPEND: Hint = Hint::new("lappend", lending::may_edit_searched);

const APPEND: Wrapper = Wrapper { opening: "[::tcl::rustlistAppend ", own_words: 2 };

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let (whole, patches) = lending(surroundings, words)?;
    Some(lending::form(surroundings, words, whole, patches))
}

/// The range of the site, and its form without a guard.
pub fn lending(surroundings: &Surroundings, words: &[Word]) -> Option<(Range<usize>, Vec<Patch>)> {
    let [command, variable, .., last] = words else { return None };
    if !surroundings.runs(command, "lappend") || !lending::is_searched(surroundings, variable) {
        return None;
    }
    let whole = shapes::wrappable(surroundings.text(), words)?;
    let count = (words.len() - 2).to_string();
    let append = APPEND.around(last.range(), &[lending::label(variable)?, count.as_bytes()]);
    Some((whole.clone(), [RECLAIM.around(whole, &[]), append].concat()))
}

#[cfg(has_tcl)]
mod run_time {
    use crate::rewrite::work::loans::Loan;
    use crate::rewrite::work::{RECLAIM, SiteCommand, Workshop};
    use crate::tcl::{Command, Interp, Obj, Result};
    use std::rc::Rc;

    const _: () = assert!(super::lending::SHORTEST_LONG == crate::cache::WORTH_ANNOUNCING);

    pub const COMMANDS: &[SiteCommand] =
        &[SiteCommand::of::<LendForAppend>(c"::tcl::rustlistAppend"), RECLAIM];

    /// `::tcl::rustlistAppend label count value`
    struct LendForAppend;

    impl Command for LendForAppend {
        type State = Workshop;

        #[inline(always)]
        fn run(workshop: &Rc<Workshop>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
            let [_, label, count, value] = words else {
                return Err(interp.wrong_arguments(&words[..1], c"variable count value"));
            };
            if workshop.state.cache.expects_edit() {
                let added = usize::from(u16::try_from(interp.integer(count)?).unwrap_or(0));
                let plan = |interp: &mut Interp, list: &Obj| Loan::appending(interp, list, added);
                workshop.loans.begin(interp, label, added, plan);
            }
            interp.set_result(value);
            Ok(())
        }
    }
}
