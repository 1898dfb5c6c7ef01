//! Naming the site of the call that is running.

use super::report::clip;
use crate::tcl::{Interp, Location, Locator};
use std::cell::LazyCell;
use std::rc::Rc;

#[derive(Default)]
pub struct Places {
    locator: LazyCell<Locator>,
}

impl Places {
    /// `file:line`, or else a procedure's name.
    pub fn of_call(&self, interp: &mut Interp, is_operator: bool) -> Rc<[u8]> {
        let locator = &*self.locator;
        if let Some(Location { file, line }) = locator.file_and_line(interp) {
            return [file.text(), b":", line.text()].concat().into();
        }
        // A wrapper calls the built-in through `uplevel`, which hides it from `info level`.
        let wrapper = locator.procedure_named(interp, c"::lsearch").filter(|_| !is_operator);
        let procedure = wrapper.or_else(|| locator.current_procedure(interp));
        procedure.map_or(b"(script)".to_vec(), |name| clip(name.text())).into()
    }
}
