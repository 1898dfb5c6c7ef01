//! Rewriting the code of a sourced file, outside the bodies that it defines.
//!
//! Standing in for `source` would keep it from yielding. So a trace tells us that it is about to
//! run, and the built-in itself then reads the rewritten text.
//!
//! Without `-rewrite` a monitor has the same trace, which then only tells it of the file.

use super::Rewriter;
use super::files::ScriptFiles;
use crate::operations::State;
use crate::rewrite::monitor::MonitorSlot;
use crate::tcl::{Command, CommandTrace, Function, Interp, Obj, OwnedObj, Pristine, Result};
use std::cell::{Cell, RefCell};
use std::ffi::CStr;
use std::rc::Rc;

const CALLBACK: &CStr = c"::tcl::rustlistSource";

static TRACE: Pristine = Pristine::new(b"trace");

/// What our trace on `source` keeps.
struct SourceTrace {
    state: Rc<State>,
    monitor: Rc<MonitorSlot>,
    /// `None` if only the monitor is to hear of files.
    rewriter: RefCell<Option<Rc<Rewriter>>>,
    is_on: Cell<bool>,
    files: ScriptFiles,
    /// We may hear twice of one reading, as when the `source` of Tcl 8.5 calls `Tcl_FSEvalFileEx`.
    latest: RefCell<Option<Reading>>,
}

/// A file that Tcl is about to open, and the count of commands at that moment.
#[derive(PartialEq)]
struct Reading {
    path: Vec<u8>,
    command_count: i64,
}

fn is_source(function: &Function) -> bool {
    function.is_builtin(b"source")
}

/// The built-in's name, if the program still has it. A safe interpreter has not.
fn find_source(interp: &mut Interp) -> Option<OwnedObj> {
    match interp.global_function(c"::source") {
        Some(function) if is_source(&function) => Some(OwnedObj::string("::source")),
        _ if interp.is_safe() => None,
        _ => interp.find_name(is_source),
    }
}

/// Adds or removes our trace.
fn change_trace(interp: &mut Interp, verb: &str, command: &Obj) {
    let [verb, kind, moment] = [verb, "execution", "enter"].map(OwnedObj::string);
    TRACE.ask(interp, &[&verb, &kind, command, &moment, &OwnedObj::string(CALLBACK.to_bytes())]);
}

pub fn start(state: &Rc<State>, rewriter: Option<Rc<Rewriter>>, interp: &mut Interp) {
    let trace = interp.attach(|| {
        Rc::new(SourceTrace {
            state: state.clone(),
            monitor: interp.attach(Rc::default),
            rewriter: RefCell::default(),
            is_on: Cell::new(false),
            files: ScriptFiles::default(),
            latest: RefCell::default(),
        })
    });
    trace.rewriter.replace(rewriter);
    if !trace.is_on.get()
        && let Some(source) = find_source(interp)
    {
        interp.register::<BeforeSource>(CALLBACK, &trace);
        interp.on_departure::<BeforeSource>(CALLBACK);
        change_trace(interp, "add", &source);
        trace.is_on.set(true);
    }
}

pub fn stop(interp: &mut Interp) {
    let Some(trace) = interp.attached::<SourceTrace>() else { return };
    if trace.is_on.replace(false)
        && let Some(source) = find_source(interp)
    {
        change_trace(interp, "remove", &source);
    }
}

/// C code is about to evaluate a file, without `source`.
pub fn before_file(interp: &mut Interp, path: &Obj, encoding: Option<&Obj>) {
    let Some(trace) = interp.attached::<SourceTrace>() else { return };
    if !trace.is_on.get() {
        return;
    }
    let command_count = interp.command_count();
    let reading = Some(Reading { path: path.text().to_vec(), command_count });
    if *trace.latest.borrow() == reading {
        return;
    }
    trace.latest.replace(reading);
    if let Some(bytes) = rewritten_file(&trace, interp, path, encoding) {
        interp.substitute(path, bytes, command_count);
    }
}

struct BeforeSource;

/// A trace that calls a missing command would fail every `source`.
impl CommandTrace for BeforeSource {
    fn run(interp: &mut Interp) {
        stop(interp);
    }
}

impl Command for BeforeSource {
    type State = SourceTrace;

    fn run(trace: &Rc<SourceTrace>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, call, _] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"command op"));
        };
        let call: Vec<_> = interp.reader().elements(call)?.iter().map(Obj::retained).collect();
        let (command, path, encoding) = match &call[..] {
            [command, path] => (command, path, None),
            [command, option, name, path] if option.text() == b"-encoding" => {
                (command, path, Some(&**name))
            }
            _ => return Ok(()),
        };
        // C code may have made the interpreter safe since the install. Its scripts must not read through us.
        if interp.is_safe() {
            return Ok(());
        }
        let command_count = interp.command_count() + 1;
        trace.latest.replace(Some(Reading { path: path.text().to_vec(), command_count }));
        if let Some(monitor) = trace.monitor.get()
            && !is_source_next(interp, command)
        {
            monitor.note_sourcing(&trace.state, interp, path.text(), false);
        } else if let Some(bytes) = rewritten_file(trace, interp, path, encoding)
            && is_source_next(interp, command)
        {
            interp.substitute(path, bytes, command_count);
        }
        interp.reset_result();
        Ok(())
    }
}

/// Whether `source`, which was called as `command`, starts as soon as our trace is done. Older traces
/// run after ours, and may look at the file or refuse the call. A limit may stop it too.
fn is_source_next(interp: &mut Interp, command: &Obj) -> bool {
    let is_builtin = interp.function(command).is_some_and(|function| is_source(&function));
    let source = if is_builtin { Some(command.retained()) } else { find_source(interp) };
    let [info, kind] = ["info", "execution"].map(OwnedObj::string);
    let Some(traces) = source.and_then(|source| TRACE.ask(interp, &[&info, &kind, &source])) else {
        return false;
    };
    let reader = interp.reader().quiet();
    let runs_on_entry = |trace: &&Obj| {
        let moments = reader.element(trace, 0).ok().flatten();
        moments.is_none_or(|moments| {
            moments.text().split(|&byte| byte == b' ').any(|it| it == b"enter")
        })
    };
    let last = reader.elements(&traces).unwrap_or_default().iter().rfind(runs_on_entry);
    let script = last.and_then(|trace| reader.element(trace, 1).ok()?);
    script.is_some_and(|script| script.text() == CALLBACK.to_bytes()) && !interp.has_limit()
}

fn rewritten_file(
    trace: &SourceTrace,
    interp: &mut Interp,
    path: &Obj,
    encoding: Option<&Obj>,
) -> Option<Vec<u8>> {
    if let Some(monitor) = trace.monitor.get() {
        monitor.note_sourcing(&trace.state, interp, path.text(), true);
    }
    let rewriter = trace.rewriter.borrow().clone()?;
    trace.files.rewritten(&rewriter, interp, path, encoding)
}
