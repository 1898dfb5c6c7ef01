//! Giving a procedure its arguments as they were written, if it has taken the name of a control command.

use crate::tcl::{Command, Interp, Obj, OwnedObj, Pristine, Result};
use foldhash::HashMap;
use rustlist_script::finder::{FormedArguments, ScriptPositions};
use rustlist_script::idioms::restore;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A name is never forgotten, since code that uses it may live on. Only a program that keeps making loops
/// has this many.
const MAX_NAMES: usize = 1024;

/// The original of a value that has rewritten text of at most `longest` bytes.
fn restored(value: &Obj, longest: usize) -> Option<OwnedObj> {
    let text = value.known_text().filter(|text| text.len() <= longest)?;
    restore(text).map(OwnedObj::string)
}

/// A list with the originals of its rewritten elements; `None` if it has no such element.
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
    /// Whether these can be noted. The names of the built-ins always can.
    pub fn have_room_for(&self, found: &BTreeMap<Vec<u8>, FormedArguments>) -> bool {
        let known = self.0.borrow();
        known.len() < MAX_NAMES
            || found.iter().all(|(name, formed)| formed.positions == 0 || known.contains_key(name))
    }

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
///
/// The frame has only its arguments at that point, so a name can mean nothing else.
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
