//! What the idioms' commands share at run time.

pub mod builtins;
mod doubts;
pub mod guard_commands;
pub mod loans;
pub mod superseding;
mod workshop;

pub use workshop::{ANNOUNCE_GUARD, SiteCommand, Workshop};
