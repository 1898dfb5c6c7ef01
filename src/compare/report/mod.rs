//! What `rustlist install -compare` has seen, by call site, in bounded memory.
//!
//! This folder knows no Tcl, since the `rustlist` program compiles it too.

mod advice;
mod audience;
mod change;
mod fields;
mod observation;
mod overheads;
mod place;
mod prose;
mod quoting;
mod repeats;
mod saved;
mod site;
mod totals;
mod units;
mod unseen;
mod verdict;

pub use audience::{Audience, Starter, wants_colour};
pub use change::{Cause, Change, Lineage};
pub use fields::{FieldValue, Fields};
pub use observation::{Findings, GlobTrap, Observation};
pub use overheads::Overheads;
pub use place::SitePlace;
pub use quoting::command_line;
#[allow(unused_imports, reason = "only the rustlist program needs it")]
pub use quoting::from_tcl;
pub use repeats::Repeats;
pub use saved::Stage;
pub use totals::{Report, clip};
pub use unseen::{Obstacle, Occurrence};
