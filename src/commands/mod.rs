//! The Tcl commands: words in, a query to the core, a Tcl value out.

mod children;
#[cfg(feature = "faults")]
mod fault;
mod install;
mod loading;
mod offer;
mod reporting;
mod rlappend;
mod rledit;
mod rlindex;
mod rlist;
mod rlsearch;
mod rlset;
mod rlsort;
mod rustlist;

use crate::compare;
use crate::operations::State;
use crate::rewrite::runtime;
use crate::tcl::{Interp, Obj, PrivateInterp};
use install::Package;
use std::rc::Rc;

pub fn register(interp: &mut Interp) {
    // An interpreter that `-children` or a launch has reached has its state already.
    let state = interp.attached().unwrap_or_else(State::new);
    interp.register::<rlsearch::Rlsearch>(c"::rlsearch", &state);
    interp.register_calling::<rlsort::Rlsort>(c"::rlsort", &state);
    interp.register::<rlindex::Rlindex>(c"::rlindex", &state);
    interp.register::<rlset::Rlset>(c"::rlset", &state);
    interp.register::<rlappend::Rlappend>(c"::rlappend", &state);
    interp.register::<rledit::Rledit>(c"::rledit", &state);
    interp.register_with_tail::<rlist::Rlist>(c"::rlist", &state);
    let package = Rc::new(Package { state: state.clone(), register });
    interp.register::<rustlist::Rustlist>(c"::rustlist", &package);
    #[cfg(feature = "faults")]
    interp.register::<fault::PlantFault>(c"::rustlist::fault", &state);
    #[cfg(feature = "faults")]
    interp.register::<fault::References>(c"::rustlist::references", &state);
}

/// Sets up a new interpreter under a launch, and returns whether it could. `library` is our path.
pub fn adopt(interp: &mut Interp, library: &[u8]) -> bool {
    offer::LIBRARY.get_or_init(|| library.to_vec());
    PrivateInterp::is_being_made() || install::for_launch(interp, register).is_ok()
}

/// C code is about to evaluate a file, under a launch.
pub fn before_file(interp: &mut Interp, path: &Obj, encoding: Option<&Obj>) {
    compare::note_launched_script(path.text());
    runtime::before_file(interp, path, encoding);
}
