//! Rewriting the code of a sourced file, outside the bodies that it defines.
//!
//! Standing in for `source` would keep it from yielding. So a trace tells us that it is about to
//! run, and the built-in itself then reads the rewritten text.

use super::Hooks;
use crate::rewrite::{MAX_BYTES, Source};
use crate::tcl::{Command, Function, Interp, Obj, OwnedObj, Result, script_file};
use std::cell::Cell;
use std::ffi::CStr;
use std::rc::Rc;

const CALLBACK: &CStr = c"::tcl::rustlistSource";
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
    static TRACE: crate::tcl::Pristine = crate::tcl::Pristine::new(b"trace");
    interp.preserving_state(|interp| TRACE.call(interp, OwnedObj::as_objs(&words))).ok().map(drop)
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
    if let Some(bytes) =
        script_file::read_plain(path).filter(|bytes| script_file::is_transparent(bytes, encoding))
    {
        return rewritten_script(hooks, interp, &bytes);
    }
    let script = script_file::read(path, encoding)?;
    script_file::encode(&rewritten_script(hooks, interp, script.text())?, encoding)
}

fn rewritten_script(hooks: &Hooks, interp: &Interp, script: &[u8]) -> Option<Vec<u8>> {
    let (mark, code) = script.split_at(if script.starts_with(BYTE_ORDER_MARK) {
        BYTE_ORDER_MARK.len()
    } else {
        0
    });
    let code = (code.len() <= MAX_BYTES).then(|| OwnedObj::string(code))?;
    Some([mark, &hooks.rewrite(interp, &code, Source::File, b"")?].concat())
}
