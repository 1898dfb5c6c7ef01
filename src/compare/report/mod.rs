//! What `rustlist install -compare` has seen, by call site, in bounded memory.
//!
//! This folder knows no Tcl, since the `rustlist` program compiles it too.

mod advice;
mod change;
mod fields;
mod observation;
mod overheads;
mod place;
mod prose;
mod repeats;
mod saved;
mod site;
mod totals;
mod unseen;

pub use change::{Cause, Change, Lineage};
pub use fields::{FieldValue, Fields};
pub use observation::{Findings, GlobTrap, Observation};
pub use overheads::Overheads;
pub use place::Place;
pub use repeats::Repeats;
pub use saved::Stage;
pub use totals::{Report, clip};
pub use unseen::{Obstacle, Occurrence};
