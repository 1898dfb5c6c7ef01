//! Keeping a value's continued lines, which count in line numbers, in a new value made from it.

use crate::rewrite::finder::{SeenJoins, continuation};
use crate::tcl::{Interp, JoinedLines, Obj};
use std::cell::RefCell;
use std::rc::Rc;

/// A child that we install in shares its parent's.
#[derive(Default)]
pub struct ContinuedLines {
    /// Made for the first value that is asked about.
    joined_lines: RefCell<Option<JoinedLines>>,
    pub seen_joins: RefCell<SeenJoins>,
}

impl ContinuedLines {
    pub fn of(interp: &Interp) -> Rc<ContinuedLines> {
        interp.attach(Rc::default)
    }

    /// A script as it was written, with its continued lines.
    pub fn spelling(&self, interp: &Interp, script: &Obj) -> Option<Vec<u8>> {
        let mut joined_lines = self.joined_lines.borrow_mut();
        let joined_lines = joined_lines.get_or_insert_with(|| JoinedLines::new(interp));
        let guesses = self.seen_joins.borrow().guesses(script.text());
        continuation::spelling(script.text(), &guesses, |offsets| {
            joined_lines.count_before(script, offsets)
        })
    }
}
