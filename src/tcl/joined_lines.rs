//! Asking Tcl where a value's lines were continued with a backslash.
//!
//! Tcl joins such lines before `proc` sees a body, and keeps their places beside the value, where no
//! public function reads them. They only ever show in the line numbers of `info frame`. So a copy of
//! the value is given a script of probes for its text, and run in an interpreter of ours.

use super::frame::field;
use super::private::PrivateInterp;
use super::sys::{self, size, stub};
use super::{Command, Interp, Obj, OwnedObj, Pristine, Result};
use std::cell::RefCell;
use std::ptr::null_mut;
use std::rc::Rc;

/// How many lines were joined before each probe that has run.
type Counts = RefCell<Vec<usize>>;

const PROBE: &[u8; 2] = b"p;";

struct Probe;

impl Command for Probe {
    type State = Counts;

    fn run(counts: &Rc<Counts>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        static FRAME: Pristine = Pristine::new(b"tcl::info::frame");
        let words = [words[0].retained(), OwnedObj::integer(0)];
        let description = FRAME.call(interp, OwnedObj::as_objs(&words))?;
        let line = field(interp, &description, "line").and_then(|line| line.known_integer());
        counts.borrow_mut().extend(line.map(|line| line as usize - 1));
        Ok(())
    }
}

pub struct JoinedLines {
    interp: PrivateInterp,
    counts: Rc<Counts>,
    variable: OwnedObj,
}

impl JoinedLines {
    pub fn new(user: &Interp) -> JoinedLines {
        let mut interp = PrivateInterp::spare_or_new(user);
        let counts = Rc::default();
        interp.register::<Probe>(c"p", &counts);
        JoinedLines { interp, counts, variable: OwnedObj::string("copy") }
    }

    /// How many lines of `value` were joined before each of the `offsets`, which ascend by two or more.
    pub fn count_before(&mut self, value: &Obj, offsets: &[usize]) -> Option<Vec<usize>> {
        let mut probes = vec![b' '; offsets.last()? + PROBE.len()];
        for &offset in offsets {
            probes[offset..][..PROBE.len()].copy_from_slice(PROBE);
        }
        let script = self.copy_with_places(value)?;
        // SAFETY: only we refer to the copy, and its new text has nothing but probes.
        let code = unsafe {
            stub!(tcl_SetStringObj(script.raw(), probes.as_ptr().cast(), size(probes.len())));
            stub!(tcl_EvalObjEx(self.interp.raw(), script.raw(), sys::TCL_EVAL_DIRECT))
        };
        Some(self.counts.take())
            .filter(|counts| code == sys::TCL_OK && counts.len() == offsets.len())
    }

    /// Appending to a shared value is the one public way to copy the places too.
    fn copy_with_places(&mut self, value: &Obj) -> Option<OwnedObj> {
        let name = &self.variable;
        let shared = self.interp.set_variable(name, value).ok()?;
        // SAFETY: all are alive, and the variable's new value is retained at once.
        let copy = unsafe {
            let interp = self.interp.raw();
            let more = name.raw();
            let copy =
                stub!(tcl_ObjSetVar2(interp, name.raw(), null_mut(), more, sys::TCL_APPEND_VALUE));
            (!copy.is_null()).then(|| OwnedObj::retain(copy))
        };
        drop(shared);
        self.interp.set_variable(name, name).ok()?;
        copy.filter(|copy| copy.references() == 1)
    }
}
