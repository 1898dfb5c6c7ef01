//! The labels that have stood for more than one list, as an array's does, or that of an `upvar`.
//!
//! Lending the wrong list costs that list its index, so each wrong guess makes us more careful.

use crate::tcl::{Obj, OwnedObj};
use std::cell::RefCell;

/// It takes this many right guesses to make up for a wrong one.
const WEIGHT_OF_MISTAKE: u32 = 256;
const HOPELESS: u32 = 8 * WEIGHT_OF_MISTAKE;
const MAX_LABELS: usize = 16;

/// Which list an edit with some label may borrow.
#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    /// The latest that had the label.
    Label,
    /// The latest that had the label, if no other list has been searched since.
    LatestSearch,
    Nothing,
}

#[derive(Default)]
pub struct LabelTrust(RefCell<Vec<MisleadingLabel>>);

struct MisleadingLabel {
    label: OwnedObj,
    weight: u32,
}

impl LabelTrust {
    #[inline]
    pub fn of(&self, label: &Obj) -> Trust {
        match self.0.borrow().iter().find(|known| known.label.text() == label.text()) {
            None => Trust::Label,
            Some(known) if known.weight < HOPELESS => Trust::LatestSearch,
            Some(_) => Trust::Nothing,
        }
    }

    #[inline]
    pub fn note_guess(&self, label: &Obj, was_right: bool) {
        let mut misleading = self.0.borrow_mut();
        match misleading.iter_mut().find(|known| known.label.text() == label.text()) {
            Some(known) if was_right => known.weight = known.weight.saturating_sub(1),
            Some(known) => known.weight += WEIGHT_OF_MISTAKE,
            None if was_right => {}
            None => {
                misleading.truncate(MAX_LABELS - 1);
                misleading.insert(
                    0,
                    MisleadingLabel { label: label.retained(), weight: WEIGHT_OF_MISTAKE },
                );
            }
        }
    }
}
