//! `rustlist install -rewrite`. The [`finder`] turns text into text, and the [`runtime`] brings it a
//! program's scripts and has the commands that the new text calls.

pub mod finder;
pub mod runtime;
