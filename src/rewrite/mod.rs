//! `rustlist install -rewrite`.
//!
//! Each of the [`idioms`] is one way of searching or editing a list. The [`finder`] walks a script and
//! offers them its commands and operators. The [`runtime`] brings it a program's scripts, and makes the
//! commands that the new text calls. What those commands share is in [`work`].

mod commands;
pub mod finder;
pub mod idioms;
pub mod runtime;
pub mod work;
