//! `rustlist install -children`: standing in for `interp`, to set up each child that it creates.
//!
//! That happens after the built-in has returned the child's path, and before the program can use it.
//!
//! A hidden command cannot yield through our frame, so a launch does without this hook.

use crate::tcl::{Interp, Obj, Original, Replacement, Result, replacement};

pub static INTERP: Replacement<Adoption> =
    replacement!(Adoption, c"interp", create, Some(is_create));

/// What is done to each new child.
pub type Adoption = Box<dyn Fn(&mut Interp) -> Result<()>>;

fn is_create(words: &[Obj]) -> bool {
    words.get(1).is_some_and(|verb| b"create".starts_with(verb.text()))
}

fn create(adopt: &Adoption, interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    original.call(interp, words)?;
    let path = interp.result();
    interp.in_child(&path, |child| {
        // If the child's start-up script has replaced a built-in, the child does without us.
        let _ = child.preserving_state(adopt);
    });
    interp.set_result(&path);
    Ok(())
}
