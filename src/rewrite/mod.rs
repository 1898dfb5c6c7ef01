//! `rustlist install -rewrite`.
//!
//! The [`runtime`] brings a program's scripts to the script crate, which rewrites them. The new text calls
//! the [`commands`], and what those share is in [`shared`].

mod commands;
pub mod runtime;
pub mod shared;
