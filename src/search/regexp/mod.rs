//! Tcl's regular expressions, on the regex crate's engine wherever that gives Tcl's answer.
//!
//! A pattern is never handed over as text. It is parsed here ([`parser`]), and the tree is lowered
//! to the crate's HIR over an alphabet of single bytes ([`alphabet`]). The host checks each pattern
//! first, so the parser only has to be right about valid ones, and may decline any.

mod alphabet;
mod as_glob;
mod automaton;
mod bracket;
mod lexer;
pub mod parser;
mod program;
mod programs;
#[cfg(test)]
mod tests;
pub mod tree;

pub use as_glob::{GlobText, as_glob};
pub use lexer::nests_too_deep;
pub use program::{Path, Program};
pub use programs::Programs;
pub use tree::Class;

use super::values::Values;

/// The host's character classes.
pub trait Classes {
    /// The ASCII members of `class`, a bit each.
    fn ascii_members(&self, class: Class, nocase: bool) -> u128;
    fn contains(&self, class: Class, nocase: bool, character: u32) -> bool;
}

/// The host's own engine, set to the pattern being searched for.
pub trait HostEngine<V: Values>: Classes {
    /// Matches as the built-in does, which may change the value's representation.
    fn matches(&self, value: &V::Value) -> Result<bool, V::Error>;
    /// Matches in place of our engine, which is not built yet and would leave the value as it is.
    fn stand_in(&self, value: &V::Value) -> Result<bool, V::Error>;
}
