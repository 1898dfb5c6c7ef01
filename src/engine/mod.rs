//! What the commands share: an interpreter's state, and the searches and edits that several of them make.

pub mod edit;
pub mod lsearch;
pub mod lset;
pub mod path;
pub mod query;
pub mod text;

use crate::cache::Cache;
use crate::host::Regexps;
use crate::report::Report;
use crate::tcl::Replacement;
use std::cell::RefCell;
use std::rc::Rc;

/// All that rustlist keeps for one interpreter.
pub struct State {
    pub cache: Rc<Cache>,
    pub regexps: Regexps,
    pub lsearch: Replacement,
    pub report: RefCell<Report>,
}

impl State {
    pub fn new() -> Rc<State> {
        Rc::new(State {
            cache: Cache::new(),
            regexps: Regexps::default(),
            lsearch: Replacement::new(c"lsearch"),
            report: RefCell::default(),
        })
    }
}
