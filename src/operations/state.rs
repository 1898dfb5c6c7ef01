//! What our commands share in one interpreter.

use crate::cache::Cache;
use crate::rows::Regexps;
use std::cell::Cell;
use std::rc::Rc;

/// What the program itself has installed, which a launch may have added to.
#[derive(Clone, Copy, PartialEq)]
pub enum OwnInstall {
    None,
    Plain,
    Comparing,
}

/// All that rustlist keeps for one interpreter.
pub struct State {
    pub cache: Rc<Cache>,
    pub regexps: Regexps,
    /// Whether `-compare` is in force.
    pub is_comparing: Cell<bool>,
    /// Whether `-rewrite` is in force.
    pub is_rewriting: Cell<bool>,
    pub own_install: Cell<OwnInstall>,
    /// How many searches of long lists in a row have missed, or hit far from their start.
    pub(super) late_hits: Cell<u8>,
}

impl State {
    pub fn new() -> Rc<State> {
        Rc::new(State {
            cache: Cache::new(),
            regexps: Regexps::default(),
            is_comparing: Cell::new(false),
            is_rewriting: Cell::new(false),
            own_install: Cell::new(OwnInstall::None),
            late_hits: Cell::new(0),
        })
    }
}
