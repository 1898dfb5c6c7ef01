//! Rewriting the body of a procedure or method as it is defined.

use super::{Hooks, Missing, stand_in};
use crate::rewrite::{self, Source, forms};
use crate::tcl::{Command, Function, Interp, Obj, OwnedObj, Replacement, Result};
use std::rc::Rc;

const PROC: usize = 0;

/// The commands whose last word is a body.
pub struct Definitions([Replacement; 5]);

impl Definitions {
    pub fn new() -> Definitions {
        let names = [
            c"proc",
            c"oo::define::method",
            c"oo::objdefine::method",
            c"oo::define::constructor",
            c"oo::define::destructor",
        ];
        Definitions(names.map(Replacement::new))
    }

    pub fn install(
        &self,
        hooks: &Rc<Hooks>,
        interp: &mut Interp,
    ) -> std::result::Result<(), Missing> {
        stand_in::<Define<0>>(&self.0[0], hooks, interp)?;
        stand_in::<Define<1>>(&self.0[1], hooks, interp)?;
        stand_in::<Define<2>>(&self.0[2], hooks, interp)?;
        stand_in::<Define<3>>(&self.0[3], hooks, interp)?;
        stand_in::<Define<4>>(&self.0[4], hooks, interp)
    }

    pub fn uninstall(&self, interp: &mut Interp) {
        self.0.iter().for_each(|replacement| replacement.uninstall_anywhere(interp));
    }

    pub fn behind(&self, function: Function) -> Function {
        self.0[PROC].behind(function)
    }
}

struct Define<const NUMBER: usize>;

impl<const NUMBER: usize> Command for Define<NUMBER> {
    type State = Hooks;

    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let builtin = &hooks.definitions.0[NUMBER];
        let body = match words {
            [_, name, _, body] if NUMBER == PROC => {
                procedure_body(hooks, interp, name.text(), body)
            }
            // An object's namespace does not exist yet, and finds the built-ins in the global one.
            [_, .., body] if NUMBER != PROC => new_body(hooks, interp, body, b"::", b""),
            _ => None,
        };
        let Some(body) = body else { return builtin.call_original(interp, words) };
        let leading = words[..words.len() - 1].iter().map(Obj::retained);
        builtin.call_original(interp, OwnedObj::as_objs(&leading.chain([body]).collect::<Vec<_>>()))
    }
}

fn procedure_body(hooks: &Hooks, interp: &mut Interp, name: &[u8], body: &Obj) -> Option<OwnedObj> {
    let tail = name.rsplit(|&byte| byte == b':').next().unwrap_or(name);
    // Code that was rewritten while this name meant the built-in may now call the procedure.
    let shadows = rewrite::takes_scripts(tail) && !body.text().trim_ascii().is_empty();
    let may_restore = shadows && hooks.commands.are_in_place(interp);
    let prefix = if may_restore { forms::restoring_arguments(tail) } else { Vec::new() };
    new_body(hooks, interp, body, rewrite::qualifiers(name), &prefix)
}

/// `None` if the body is to stay as it is.
fn new_body(
    hooks: &Hooks,
    interp: &mut Interp,
    body: &Obj,
    namespace: &[u8],
    prefix: &[u8],
) -> Option<OwnedObj> {
    if prefix.is_empty() && !rewrite::may_have_sites(body.text()) {
        return None;
    }
    let spelling =
        interp.preserving_state(|interp| hooks.files.spelling_of(interp, body.text()))?;
    let spelling = OwnedObj::string(spelling);
    let new = match hooks.rewrite(interp, &spelling, Source::Body, namespace) {
        Some(rewritten) => [prefix, &rewritten].concat(),
        None if prefix.is_empty() => return None,
        None => [prefix, spelling.text()].concat(),
    };
    let is_continued = spelling.text().len() > body.text().len();
    let new = if is_continued { interp.braced_value(&new)? } else { OwnedObj::string(new) };
    (rewrite::restore(new.text())? == body.text()).then_some(new)
}
