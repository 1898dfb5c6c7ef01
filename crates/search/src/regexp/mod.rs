//! Tcl's regular expressions, on the regex crate's engine wherever that gives Tcl's answer.
//!
//! A pattern is never handed over as text. It is parsed here ([`parser`]), and the tree is lowered
//! to the crate's HIR over an alphabet of single bytes ([`alphabet`]). The host checks each pattern
//! first, so the parser only has to be right about valid ones, and may decline any. Without Unicode classes
//! the automata compile in microseconds.

mod alphabet;
mod as_glob;
mod automaton;
mod bracket;
mod class;
mod lexer;
pub mod parser;
mod program;
mod programs;
#[cfg(test)]
mod tests;
pub mod tree;

pub use as_glob::{GlobEquivalence, GlobText, as_glob};
pub use class::{Class, Classes};
pub use lexer::nests_too_deep;
pub use program::{HostEngine, Path, Program};
pub use programs::Programs;
