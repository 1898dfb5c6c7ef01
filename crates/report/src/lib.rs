//! What `rustlist install -compare` has seen, by call site, in bounded memory.
//!
//! The extension fills a report in, and the `rustlist` program adds up those of a [`launch`].

#![forbid(unsafe_code)]

mod audience;
mod fields;
mod findings;
pub mod launch;
mod list_state;
mod place;
mod prose;
mod quoting;
mod repeats;
mod saved;
mod savings;
mod site;
mod site_prose;
mod totals;
mod units;
mod unseen;
mod verdict;

pub use audience::{Audience, Ink, Starter, wants_colour};
pub use fields::{FieldValue, Fields};
pub use findings::{Finding, Findings};
pub use list_state::{ElementsByState, ListState};
pub use place::SitePlace;
pub use quoting::{command_line, from_tcl, tcl_word};
pub use repeats::Repeats;
pub use saved::Stage;
pub use savings::Times;
pub use site::{Site, SiteKind};
pub use totals::{Report, clip};
pub use unseen::{Obstacle, Occurrence};
