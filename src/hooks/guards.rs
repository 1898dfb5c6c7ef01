//! The commands that decide, at each run of an edit site, whether we may make the edit.
//!
//! They say yes only if that gains something and nothing could tell: the commands are the built-ins,
//! and neither they nor the variables have traces. Otherwise the site's own text runs.

use super::Hooks;
use crate::cache::Interest;
use crate::tcl::{Command, Function, Interp, Obj, OwnedObj, Replacement, Result};
use std::cell::RefCell;
use std::rc::Rc;

/// A shorter list is copied sooner than we have made sure that it need not be.
const MIN_LENGTH_IN_PLACE: usize = 48;

/// Asks Tcl about traces, without anything running.
pub struct Inspector {
    trace: Function,
    info: OwnedObj,
    variable: OwnedObj,
    execution: OwnedObj,
    /// Standing in for `trace` tells us when a command may have gained a trace.
    pub watch: Replacement,
    /// The built-ins that have been seen to have none since then.
    untraced: RefCell<Vec<Function>>,
}

pub struct Trace;

impl Command for Trace {
    type State = Hooks;

    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        hooks.inspector.untraced.borrow_mut().clear();
        hooks.inspector.watch.call_original(interp, words)
    }
}

impl Inspector {
    pub fn new() -> Inspector {
        let [info, variable, execution] = ["info", "variable", "execution"].map(OwnedObj::string);
        Inspector {
            trace: Function::pristine(b"trace"),
            info,
            variable,
            execution,
            watch: Replacement::new(c"trace"),
            untraced: RefCell::default(),
        }
    }

    #[inline]
    fn is_traced(&self, interp: &mut Interp, kind: &OwnedObj, name: &Obj) -> bool {
        let words = [self.info.clone(), self.info.clone(), kind.clone(), name.retained()];
        if self.trace.call(interp, OwnedObj::as_objs(&words)).is_err() {
            interp.reset_result();
            return true;
        }
        let traces = interp.result();
        traces.known_text().is_none_or(|text| !text.is_empty())
            && interp.reader().length(&traces).ok() != Some(0)
    }

    /// A variable's value, if reading it cannot be noticed.
    fn peek(&self, interp: &mut Interp, name: &Obj) -> Option<OwnedObj> {
        if let [text @ .., b')'] = name.text()
            && let Some(open) = memchr::memchr(b'(', text)
            && self.is_traced(interp, &self.variable, &OwnedObj::string(&text[..open]))
        {
            return None;
        }
        if self.is_traced(interp, &self.variable, name) {
            None
        } else {
            interp.variable_if_set(name)
        }
    }

    /// The ordinary list in the variable whose name is made of text, a variable, text, and so on.
    fn peek_list(&self, interp: &mut Interp, parts: &[Obj]) -> Option<OwnedObj> {
        let name = match parts {
            [whole] => whole.retained(),
            _ => {
                let mut name = smallvec::SmallVec::<[u8; 64]>::new();
                for pair in parts.chunks(2) {
                    name.extend_from_slice(pair[0].text());
                    if let Some(variable) = pair.get(1) {
                        name.extend_from_slice(self.peek(interp, variable)?.harmless_text()?);
                    }
                }
                OwnedObj::string(name)
            }
        };
        self.peek(interp, &name).filter(|list| list.is_list())
    }
}

fn is_plain_builtin(hooks: &Hooks, interp: &mut Interp, name: &Obj) -> bool {
    let builtin = name.text().strip_prefix(b"::").unwrap_or(name.text());
    // Under -compare every lsearch has to be seen.
    let unmask = |function| {
        if hooks.is_comparing.get() { function } else { hooks.state.lsearch.behind(function) }
    };
    let Some(function) =
        interp.function(name).map(unmask).filter(|function| function.is_builtin(builtin))
    else {
        return false;
    };
    let inspector = &hooks.inspector;
    if inspector.untraced.borrow().contains(&function) {
        return true;
    }
    let is_plain = !inspector.is_traced(interp, &inspector.execution, name);
    if is_plain && inspector.watch.is_installed() {
        inspector.untraced.borrow_mut().push(function);
    }
    is_plain
}

/// `::rustlist::mayEdit command namePart ...`
pub struct MayEdit;

impl Command for MayEdit {
    type State = Hooks;

    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, command, name @ ..] = words else {
            return Err(interp.wrong_arguments(words, c"command ?namePart ...?"));
        };
        let cache = &hooks.state.cache;
        let may_edit = cache.expects_edit()
            && hooks
                .inspector
                .peek_list(interp, name)
                .is_some_and(|list| cache.interest_in(&list) != Interest::None)
            && is_plain_builtin(hooks, interp, command);
        interp.set_integer_result(may_edit.into());
        Ok(())
    }
}

/// `::rustlist::mayAssign set command namePart ...`
pub struct MayAssign;

impl Command for MayAssign {
    type State = Hooks;

    fn run(hooks: &Rc<Hooks>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, set, command, name @ ..] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"set command ?namePart ...?"));
        };
        let list = hooks.inspector.peek_list(interp, name);
        let is_long = list.is_some_and(|list| {
            interp.reader().length(&list).is_ok_and(|length| length >= MIN_LENGTH_IN_PLACE)
        });
        let may_assign = is_long
            && is_plain_builtin(hooks, interp, set)
            && is_plain_builtin(hooks, interp, command);
        interp.set_integer_result(may_assign.into());
        Ok(())
    }
}
