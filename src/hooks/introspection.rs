//! Showing a program its own text: in `info body` and its like, and in a control command of its own.

use super::{Hooks, Missing, stand_in};
use crate::rewrite::restore;
use crate::tcl::{Command, Function, Interp, Obj, OwnedObj, Replacement, Result};
use std::rc::Rc;

/// So many of the commands return a body. The others return a list of arguments and a body.
const PLAIN_BODIES: usize = 2;

pub struct Introspection([Replacement; 5]);

impl Introspection {
    pub fn new() -> Introspection {
        let names = [
            c"tcl::info::body",
            c"oo::InfoClass::destructor",
            c"oo::InfoClass::constructor",
            c"oo::InfoClass::definition",
            c"oo::InfoObject::definition",
        ];
        Introspection(names.map(Replacement::new))
    }

    pub fn install(
        &self,
        hooks: &Rc<Hooks>,
        interp: &mut Interp,
    ) -> std::result::Result<(), Missing> {
        stand_in::<Show<0>>(&self.0[0], hooks, interp)?;
        stand_in::<Show<1>>(&self.0[1], hooks, interp)?;
        stand_in::<Show<2>>(&self.0[2], hooks, interp)?;
        stand_in::<Show<3>>(&self.0[3], hooks, interp)?;
        stand_in::<Show<4>>(&self.0[4], hooks, interp)
    }
}

/// The original of a value that has rewritten text.
fn restored(value: &Obj) -> Option<OwnedObj> {
    restore(value.known_text()?).map(OwnedObj::string)
}

/// The same for each element of a list.
fn restored_elements(interp: &Interp, list: &Obj) -> Option<OwnedObj> {
    let elements = list.is_list().then(|| interp.reader().elements(list).ok())??;
    let originals: Vec<_> = elements.iter().map(restored).collect();
    originals.iter().any(Option::is_some).then(|| {
        let choose = |(original, element): (Option<OwnedObj>, &Obj)| {
            original.unwrap_or_else(|| element.retained())
        };
        OwnedObj::list(&originals.into_iter().zip(elements).map(choose).collect::<Vec<_>>())
    })
}

struct Show<const NUMBER: usize>;

impl<const NUMBER: usize> Command for Show<NUMBER> {
    type State = Hooks;

    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        hooks.introspection.0[NUMBER].call_original(interp, words)?;
        let shown = interp.result();
        let original = if NUMBER < PLAIN_BODIES {
            restored(&shown)
        } else {
            restored_elements(interp, &shown)
        };
        interp.set_result(original.as_ref().unwrap_or(&shown));
        Ok(())
    }
}

/// `::rustlist::restoreArguments`, which is the first thing that its procedure does.
pub struct RestoreArguments;

impl Command for RestoreArguments {
    type State = Hooks;

    fn run(_: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        Function::pristine(b"tcl::info::locals").call(interp, &words[..1])?;
        let locals = interp.result();
        let names: Vec<_> = interp.reader().elements(&locals)?.iter().map(Obj::retained).collect();
        for name in names {
            let Some(value) = interp.variable_if_set(&name) else { continue };
            let original = if name.text() == b"args" {
                restored_elements(interp, &value)
            } else {
                restored(&value)
            };
            if let Some(original) = original {
                interp.set_variable(&name, &original)?;
            }
        }
        interp.reset_result();
        Ok(())
    }
}
