//! `rustlist install -rewrite`.
//!
//! The [`runtime`] brings a program's scripts to the script crate, which rewrites them. The new text calls
//! the [`commands`], and what those share is in [`shared`]. A [`monitor`] can compare their searches.

mod commands;
pub mod monitor;
pub mod runtime;
mod shared;
