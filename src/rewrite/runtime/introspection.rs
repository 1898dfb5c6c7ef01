//! Showing a program its own text in `info body` and its like.
//!
//! The built-in has returned before we look at its result, and the program gets a new value.

use crate::tcl::{Interp, Obj, Original, OwnedObj, Replacement, Result, replacement};
use foldhash::HashMap;
use rustlist_script::finder::Marked;
use rustlist_script::idioms::restore;
use std::cell::{Cell, RefCell};

const MAX_REMEMBERED_BYTES: usize = 1 << 20;

/// The commands that return a body. nsf puts a function of its own behind `info body`.
pub static INTROSPECTORS: [Replacement<Originals>; 5] = [
    replacement!(Originals, c"tcl::info::body", show_body).accepting_wrapper(),
    replacement!(Originals, c"oo::InfoClass::destructor", show_body).accepting_wrapper(),
    replacement!(Originals, c"oo::InfoClass::constructor", show_definition).accepting_wrapper(),
    replacement!(Originals, c"oo::InfoClass::definition", show_definition).accepting_wrapper(),
    replacement!(Originals, c"oo::InfoObject::definition", show_definition).accepting_wrapper(),
];

/// The bodies that have been asked for lately, since undoing many forms takes far longer than `info body` does.
#[derive(Default)]
pub struct Originals {
    by_rewritten: RefCell<HashMap<Vec<u8>, Vec<u8>>>,
    bytes: Cell<usize>,
}

impl Originals {
    /// `None` unless the value has rewritten text.
    fn of(&self, body: &Obj) -> Option<OwnedObj> {
        let text = body.known_text().filter(|text| Marked::is_in(text))?;
        let mut known = self.by_rewritten.borrow_mut();
        if let Some(original) = known.get(text) {
            return Some(OwnedObj::string(original));
        }
        let original = restore(text)?;
        let shown = OwnedObj::string(&original);
        let bytes = text.len() + original.len();
        if self.bytes.get() + bytes > MAX_REMEMBERED_BYTES {
            known.clear();
            self.bytes.set(0);
        }
        if bytes <= MAX_REMEMBERED_BYTES {
            self.bytes.update(|sum| sum + bytes);
            known.insert(text.to_vec(), original);
        }
        Some(shown)
    }
}

fn show_body(
    originals: &Originals,
    interp: &mut Interp,
    builtin: &Original,
    words: &[Obj],
) -> Result<()> {
    builtin.call(interp, words)?;
    if let Some(body) = originals.of(&interp.result()) {
        interp.set_result(&body);
    }
    Ok(())
}

/// A definition is a list of the arguments and the body.
fn show_definition(
    originals: &Originals,
    interp: &mut Interp,
    builtin: &Original,
    words: &[Obj],
) -> Result<()> {
    builtin.call(interp, words)?;
    let shown = interp.result();
    if let Some([arguments, body]) = interp.reader().ready_elements(&shown)
        && let Some(body) = originals.of(body)
    {
        interp.set_result(&OwnedObj::list(&[arguments.retained(), body]));
    }
    Ok(())
}
