//! `rustlist install -compare`: each search and sort runs both ways, and the built-in answers.

mod answer;
mod call;
mod comparison;
mod crashes;
mod glob_trap;
pub mod journal;
mod launched_scripts;
mod observer;
mod operator_scan;
mod operators;
mod own_report;
mod places;
mod sampler;
mod scripts;
mod searches;
mod sorts;
mod source_files;
mod stand_ins;
mod stopwatch;
mod texts;
mod timing;

pub use launched_scripts::{listen_for_scripts, note_launched_script};
pub use own_report::OwnReport;
pub use scripts::note_running_file;
pub use searches::search;
pub use sorts::{sort, time_command_sort};
pub use stand_ins::{start, stop};
