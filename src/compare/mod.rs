//! `rustlist install -compare`: each search runs both ways, and the built-in answers.

mod answer;
mod crashes;
mod edits;
mod glob_trap;
mod history;
pub mod journal;
mod observer;
mod operators;
mod own_report;
mod places;
mod prices;
mod report;
mod sampler;
mod searches;
mod stopwatch;
mod timing;

pub use edits::note_spared_copy;
pub use observer::{Instruments, Observer};
pub use operators::membership;
pub use own_report::OwnReport;
pub use report::{FieldValue, Report, clip};
pub use searches::search;
