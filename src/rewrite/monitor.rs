//! All that rewriting knows of `-compare`. Mostly there is no monitor, and nothing here runs.

use crate::operations::State;
use crate::tcl::{Interp, Obj, Result};
use std::cell::Cell;

/// Hears what rewriting does, and makes the searches of rewritten code in its place.
pub trait Monitor {
    /// Tcl is about to evaluate this file, which may or may not be ours to rewrite.
    fn note_sourcing(&self, state: &State, interp: &mut Interp, path: &[u8], is_reached: bool);

    fn note_rewriting(&self, state: &State, interp: &mut Interp, rewriting: Rewriting);

    /// What `$value in $list` gives. `words` are the math function's name, those two, and any tag.
    fn contains(&self, state: &State, interp: &mut Interp, words: &[Obj]) -> Result<bool>;
}

/// A text that has come to the rewriter.
pub struct Rewriting<'a> {
    pub subject: Subject<'a>,
    pub text: &'a [u8],
    /// The ascending positions of the operators that have been rewritten.
    pub replaced: &'a [usize],
}

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    File {
        path: &'a [u8],
    },
    /// Its definition is the command that is running.
    Body {
        namespace: &'a [u8],
        name: &'a [u8],
    },
}

/// An interpreter has its monitor as this attachment.
pub type MonitorSlot = Cell<Option<&'static dyn Monitor>>;
