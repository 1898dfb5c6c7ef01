//! What the idioms' commands share at run time.

pub mod guard_commands;
mod label_trust;
mod loans;
mod state;

pub use state::RewriteState;
