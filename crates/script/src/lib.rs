//! Reading and patching a script's text. Tcl's parser comes through the trait [`finder::Script`].
//!
//! Each of the [`idioms`] is one way of searching or editing a list. The [`finder`] walks a script, and
//! offers them its commands and operators.

#![forbid(unsafe_code)]

pub mod file;
pub mod finder;
pub mod idioms;
pub mod index_grammar;
pub mod names;
pub mod rough;
