//! Rewriting the code of a sourced file, outside the bodies that it defines.
//!
//! Standing in for `source` would keep it from yielding. So a trace tells us that it is about to
//! run, and the built-in itself then reads the rewritten text.

use super::Hooks;
use crate::rewrite::Source;
use crate::tcl::{Command, Function, Interp, Obj, OwnedObj, Result, script_file};
use std::cell::Cell;
use std::ffi::CStr;
use std::rc::Rc;

const CALLBACK: &CStr = c"::rustlist::beforeSource";
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Default)]
pub struct Watch {
    is_on: Cell<bool>,
}

/// Adds or removes our trace, if the program still has the built-in. A safe interpreter has not.
fn change_trace(interp: &mut Interp, verb: &str) -> Option<()> {
    let is_source = |function: &Function| function.is_builtin(b"source");
    let name = match interp.function_in(b"::", b"source") {
        Some(function) if is_source(&function) => OwnedObj::string("::source"),
        _ if interp.is_safe() => return None,
        _ => interp.find_name(is_source)?,
    };
    let [trace, verb, kind, moment] = ["trace", verb, "execution", "enter"].map(OwnedObj::string);
    let words = [trace, verb, kind, name, moment, OwnedObj::string(CALLBACK.to_bytes())];
    interp
        .preserving_state(|interp| {
            Function::pristine(b"trace").call(interp, OwnedObj::as_objs(&words))
        })
        .ok()
}

impl Watch {
    pub fn start(&self, hooks: &Rc<Hooks>, interp: &mut Interp) {
        if !self.is_on.get() && change_trace(interp, "add").is_some() {
            interp.register::<BeforeSource>(CALLBACK, hooks);
            self.is_on.set(true);
        }
    }

    pub fn stop(&self, interp: &mut Interp) {
        if self.is_on.replace(false) {
            change_trace(interp, "remove");
        }
    }
}

struct BeforeSource;

impl Command for BeforeSource {
    type State = Hooks;

    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        script_file::withdraw();
        // The file may have changed since it was last sourced.
        hooks.files.clear();
        let [_, call, _] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"command op"));
        };
        let call: Vec<_> = interp.reader().elements(call)?.iter().map(Obj::retained).collect();
        let (path, encoding) = match &call[..] {
            [_, path] => (path, None),
            [_, option, name, path] if option.text() == b"-encoding" => (path, Some(&**name)),
            _ => return Ok(()),
        };
        if let Some(bytes) = rewritten_file(hooks, interp, path, encoding) {
            script_file::substitute(path, bytes);
        }
        Ok(())
    }
}

fn rewritten_file(
    hooks: &Hooks,
    interp: &mut Interp,
    path: &Obj,
    encoding: Option<&Obj>,
) -> Option<Vec<u8>> {
    let mut script = script_file::read(path, encoding)?;
    let mut mark: &[u8] = b"";
    if let Some(rest) = script.text().strip_prefix(BYTE_ORDER_MARK) {
        (mark, script) = (BYTE_ORDER_MARK, OwnedObj::string(rest));
    }
    let rewritten = hooks.rewrite(interp, &script, Source::File, b"")?;
    script_file::encode(&[mark, &rewritten].concat(), encoding)
}
