//! What the idioms' commands share at run time.

pub mod builtins;
pub mod guard_commands;
mod label_trust;
pub mod loans;
mod state;

pub use state::{ANNOUNCE_GUARD, RewriteState, SiteCommand};
