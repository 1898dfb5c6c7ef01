//! Showing a program its own text: in `info body` and its like, and in a control command of its own.

use crate::rewrite::finder::{FormedArguments, ScriptPositions};
use crate::rewrite::idioms::restore;
use crate::tcl::{
    Command, Function, Interp, Obj, OwnedObj, Pristine, Replacement, Result, replacement,
};
use foldhash::HashMap;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The commands that return a body. nsf puts a function of its own behind `info body`.
pub static INTROSPECTORS: [Replacement<()>; 5] = [
    replacement!((), c"tcl::info::body", show_body).accepting_wrapper(),
    replacement!((), c"oo::InfoClass::destructor", show_body).accepting_wrapper(),
    replacement!((), c"oo::InfoClass::constructor", show_definition).accepting_wrapper(),
    replacement!((), c"oo::InfoClass::definition", show_definition).accepting_wrapper(),
    replacement!((), c"oo::InfoObject::definition", show_definition).accepting_wrapper(),
];

fn show_body(_: &(), interp: &mut Interp, original: &Function, words: &[Obj]) -> Result<()> {
    original.call(interp, words)?;
    if let Some(body) = restored(&interp.result(), usize::MAX) {
        interp.set_result(&body);
    }
    Ok(())
}

/// A definition is a list of the arguments and the body.
fn show_definition(_: &(), interp: &mut Interp, original: &Function, words: &[Obj]) -> Result<()> {
    original.call(interp, words)?;
    let shown = interp.result();
    let definition = restored_elements(interp, &shown, usize::MAX).unwrap_or(shown);
    interp.set_result(&definition);
    Ok(())
}

/// The original of a value that has rewritten text of at most `longest` bytes.
fn restored(value: &Obj, longest: usize) -> Option<OwnedObj> {
    let text = value.known_text().filter(|text| text.len() <= longest)?;
    restore(text).map(OwnedObj::string)
}

/// The same for each element of a list.
fn restored_elements(interp: &Interp, list: &Obj, longest: usize) -> Option<OwnedObj> {
    let elements = interp.reader().ready_elements(list).filter(|all| all.len() <= longest)?;
    let originals: Vec<_> = elements.iter().map(|it| restored(it, longest)).collect();
    if originals.iter().all(Option::is_none) {
        return None;
    }
    let mut shown = Vec::with_capacity(elements.len());
    for (original, element) in originals.into_iter().zip(elements) {
        shown.push(original.unwrap_or_else(|| element.retained()));
    }
    Some(OwnedObj::list(&shown))
}

/// By the name of each control command, its arguments that have a form in them.
#[derive(Default)]
pub struct RewrittenArguments(RefCell<HashMap<Vec<u8>, FormedArguments>>);

impl RewrittenArguments {
    pub fn note(&self, found: &BTreeMap<Vec<u8>, FormedArguments>) {
        // A byte of a file can become three in Tcl's encoding.
        const EXPANSION: usize = 3;
        let mut known = self.0.borrow_mut();
        for (command, formed) in found {
            let all = known.entry(command.clone()).or_default();
            all.longest = all.longest.max(EXPANSION * formed.longest);
            all.positions |= formed.positions;
        }
    }

    /// Those that were rewritten for a program's own loop of this name.
    pub fn positions_for(&self, command: &[u8]) -> ScriptPositions {
        self.0.borrow().get(command).map_or(0, |formed| formed.positions)
    }
}

/// `::tcl::rustlistRestore command`, which is the first thing that a procedure named `command` does.
/// Its arguments may be long data, so only those are read that could be rewritten text.
pub struct RestoreArguments;

impl Command for RestoreArguments {
    type State = RewrittenArguments;

    fn run(arguments: &Rc<RewrittenArguments>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        static LOCALS: Pristine = Pristine::new(b"tcl::info::locals");
        let [_, command] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"command"));
        };
        let Some(longest) = arguments.0.borrow().get(command.text()).map(|it| it.longest) else {
            return Ok(());
        };
        let locals = LOCALS.call(interp, &words[..1])?;
        let names: Vec<_> = interp.reader().elements(&locals)?.iter().map(Obj::retained).collect();
        for name in names {
            let Some(value) = interp.variable_if_set(&name) else { continue };
            let original = if name.text() == b"args" {
                restored_elements(interp, &value, longest)
            } else {
                restored(&value, longest)
            };
            if let Some(original) = original {
                interp.set_variable(&name, &original)?;
            }
        }
        interp.reset_result();
        Ok(())
    }
}
