//! Noticing Expect, beside which nothing is rewritten.
//!
//! Tcl runs a signal's handler after a command, and Expect's `trap` then drops that command's result. Byte
//! code keeps its values out of reach. So a form would lose a value where the program's own code could not.

use crate::tcl::Interp;
use memchr::{memmem, memrchr};
use std::sync::LazyLock;

/// The command that loads it is looked for within so many bytes of its name.
const REACH: usize = 60;

pub fn is_loaded(interp: &mut Interp) -> bool {
    interp.has_package(c"Expect")
}

/// Whether a script seems to load it, by its name or by that of its library.
pub fn is_loaded_by(script: &[u8]) -> bool {
    static NAME: LazyLock<memmem::Finder> = LazyLock::new(|| memmem::Finder::new("xpect"));
    NAME.find_iter(script).any(|at| {
        let (before, rest) = script.split_at(at);
        let is_name = before.ends_with(b"E") && !rest.get(5).is_some_and(u8::is_ascii_alphabetic);
        if !is_name && !before.ends_with(b"libe") {
            return false;
        }
        let line = &before[memrchr(b'\n', before).map_or(0, |end| end + 1)..];
        let nearby = &script[at.saturating_sub(REACH)..script.len().min(at + REACH)];
        let is_nearby = |word: &str| memmem::find(nearby, word.as_bytes()).is_some();
        !line.trim_ascii_start().starts_with(b"#") && (is_nearby("require ") || is_nearby("load "))
    })
}
