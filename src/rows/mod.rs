//! A Tcl list as the rows that the core searches.

pub mod equality;
mod gathering;
mod layout;
mod regexps;
mod table;
mod tcl_values;

pub use layout::{Field, Layout};
pub use regexps::{Prepared, Regexps};
pub use table::Table;
pub use tcl_values::{Tcl, TclMatcher};
