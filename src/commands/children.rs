//! `rustlist install -children`: standing in for `interp`, to set up each child that it creates.

use crate::tcl::{Function, Interp, Obj, Replacement, Result, replacement};

pub static INTERP: Replacement<Adoption> = replacement!(Adoption, c"interp", run);

/// What is done to each new child.
pub type Adoption = Box<dyn Fn(&mut Interp) -> Result<()>>;

fn run(adopt: &Adoption, interp: &mut Interp, original: &Function, words: &[Obj]) -> Result<()> {
    original.call(interp, words)?;
    if words.get(1).is_some_and(|verb| b"create".starts_with(verb.text())) {
        let path = interp.result();
        // If the child's start-up script has replaced a built-in, the child does without us.
        interp.in_child(&path, |child| drop(child.preserving_state(adopt)));
        interp.set_result(&path);
    }
    Ok(())
}
