//! `rustlist install -children`: standing in for `interp`, to set up each child that it creates.
//!
//! That happens after the built-in has returned the child's path, and before the program can use it.

use crate::compare::Instruments;
use crate::tcl::{Interp, Obj, Original, Replacement, Result, replacement};
use std::cell::Cell;

pub static INTERP: Replacement<Adoption> =
    replacement!(Adoption, c"interp", create, Some(is_create));

/// What is done to each new child.
pub type Adoption = Box<dyn Fn(&mut Interp) -> Result<()>>;

thread_local! {
    static IS_CREATING: Cell<bool> = const { Cell::new(false) };
}

/// Whether an interpreter that is new now is a child which is about to be adopted here.
pub fn is_creating() -> bool {
    IS_CREATING.get()
}

fn is_create(words: &[Obj]) -> bool {
    words.get(1).is_some_and(|verb| b"create".starts_with(verb.text()))
}

fn create(adopt: &Adoption, interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    let was_creating = IS_CREATING.replace(true);
    let outcome = original.call(interp, words);
    IS_CREATING.set(was_creating);
    outcome?;
    let path = interp.result();
    let instruments = Instruments::of(interp);
    interp.in_child(&path, |child| {
        child.attach(|| instruments);
        // If the child's start-up script has replaced a built-in, the child does without us.
        let _ = child.preserving_state(adopt);
    });
    interp.set_result(&path);
    Ok(())
}
