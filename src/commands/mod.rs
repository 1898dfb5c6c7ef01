//! The Tcl commands: words in, a query to the core, a Tcl value out.

mod compare;
mod install;
mod path;
mod query;
mod report;
mod rlindex;
mod rlist;
mod rlsearch;
mod rlset;
mod rustlist;

use crate::cache::Cache;
use crate::host::Regexps;
use crate::tcl::{Interp, Replacement};
use std::cell::RefCell;
use std::rc::Rc;

/// All that rustlist keeps for one interpreter.
pub struct State {
    cache: Rc<Cache>,
    regexps: Regexps,
    lsearch: Replacement,
    report: RefCell<report::Report>,
}

pub fn register(interp: &mut Interp) {
    let state = Rc::new(State {
        cache: Cache::new(),
        regexps: Regexps::default(),
        lsearch: Replacement::new(c"lsearch"),
        report: RefCell::default(),
    });
    interp.register::<rlsearch::Rlsearch>(c"::rlsearch", &state);
    interp.register::<rlindex::Rlindex>(c"::rlindex", &state);
    interp.register::<rlset::Rlset>(c"::rlset", &state);
    interp.register_non_recursive::<rlist::Rlist>(c"::rlist", &state);
    interp.register::<rustlist::Rustlist>(c"::rustlist", &state);
    #[cfg(feature = "faults")]
    interp.register::<crate::tcl::faults::Fault<State>>(c"::rustlist::fault", &state);
    #[cfg(feature = "faults")]
    interp.register::<crate::tcl::faults::References<State>>(c"::rustlist::references", &state);
}
