//! A hook on `load`, which acts after the built-in has loaded another copy of rustlist, or Expect.
//!
//! `load` cannot yield, so our function may stand behind it.

use super::offer;
use crate::rewrite::runtime::expect;
use crate::tcl::{Interp, Obj, Original, Replacement, Result, replacement};
use std::rc::Rc;

static LOAD: Replacement<()> = replacement!((), c"load", load, Some(is_of_concern));

/// What is to follow the loading of a library, in the interpreter that it was loaded into.
type Reaction = fn(&mut Interp);

/// Each library has its prefix in lower case.
const REACTIONS: [(&str, Reaction); 2] =
    [("rustlist", offer::take), ("expect", expect::after_loading)];

/// The hook stays for as long as the interpreter does, as rewritten code may.
pub fn watch(interp: &mut Interp) {
    if let Some(command) = LOAD.find(interp, None) {
        let _ = LOAD.install(&Rc::new(()), interp, command);
    }
}

fn load(_: &(), interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    original.call(interp, words)?;
    if let Some(react) = reaction_to(words) {
        interp.preserving_state(|interp| match arguments(words) {
            [_, _, path] => interp.in_child(path, react),
            _ => react(interp),
        });
    }
    Ok(())
}

/// The file of a `load`, and then its prefix and interpreter if it has them.
fn arguments(words: &[Obj]) -> &[Obj] {
    let rest = words.get(1..).unwrap_or_default();
    let options = rest.iter().take_while(|word| word.text().starts_with(b"-")).count();
    &rest[options..]
}

fn is_of_concern(words: &[Obj]) -> bool {
    reaction_to(words).is_some()
}

fn reaction_to(words: &[Obj]) -> Option<Reaction> {
    let prefix = match arguments(words) {
        [_, prefix, ..] if !prefix.text().is_empty() => prefix.text(),
        [file, ..] => prefix_in_name(file.text())?,
        [] => return None,
    };
    let found = REACTIONS.iter().find(|(name, _)| prefix.eq_ignore_ascii_case(name.as_bytes()));
    found.map(|&(_, reaction)| reaction)
}

/// Without a prefix, Tcl takes the first letters of the file's name.
fn prefix_in_name(path: &[u8]) -> Option<&[u8]> {
    let name = path.rsplit(|byte| b"/\\".contains(byte)).next()?;
    let name = name.strip_prefix(b"lib").unwrap_or(name);
    let name = name.strip_prefix(b"tcl9").unwrap_or(name);
    name.split(|byte| !byte.is_ascii_alphabetic()).next()
}
