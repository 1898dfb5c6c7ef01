//! Running the finder on a script of one interpreter.

use super::continued_lines::ContinuedLines;
use super::expect;
use super::script::TclScript;
use super::sites::SiteCommands;
use crate::operations::State;
use crate::rewrite::monitor::{Rewriting, Subject};
use crate::tcl::{Interp, Obj};
use rustlist_script::finder::callees::OwnLoops;
use rustlist_script::finder::{Hints, Request, ScriptPositions, Source, own_loops};
use rustlist_script::idioms;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

const MAX_LOOPS: usize = 1024;

/// What rewriting keeps for one interpreter. Rewritten code needs it for as long as that lives.
pub struct Rewriter {
    pub(super) commands: SiteCommands,
    pub(super) continued_lines: ContinuedLines,
    /// A body may use a loop that its file has yet to define.
    loops: RefCell<OwnLoops>,
    /// Whether a file has been sourced that loads Expect, perhaps after it has defined its procedures.
    pub(super) awaits_expect: Cell<bool>,
}

impl Rewriter {
    /// The interpreter's rewriter, with the commands that rewritten code calls.
    pub fn of(state: &Rc<State>, interp: &mut Interp) -> Rc<Rewriter> {
        let rewriter = interp.attach(|| {
            Rc::new(Rewriter {
                commands: SiteCommands::new(state, interp),
                continued_lines: ContinuedLines::default(),
                loops: RefCell::default(),
                awaits_expect: Cell::new(false),
            })
        });
        rewriter.commands.register(interp);
        rewriter
    }

    fn with_script<T>(
        &self,
        interp: &mut Interp,
        value: &Obj,
        work: impl FnOnce(&TclScript) -> T,
    ) -> T {
        let guards = &self.commands.rewriting.guards;
        work(&TclScript {
            value,
            interp: &RefCell::new(interp),
            guards,
            is_monitored: self.commands.rewriting.monitor.get().is_some(),
            loops: &self.loops.borrow(),
        })
    }

    pub(super) fn may_rewrite(&self, interp: &mut Interp) -> bool {
        self.commands.are_in_place(interp)
            && !self.awaits_expect.get()
            && !expect::is_loaded(interp)
    }

    /// The text that Tcl is to get for `script`, unless that is the script itself. `subject` is for a monitor.
    pub fn rewrite(
        &self,
        interp: &mut Interp,
        script: &Obj,
        hints: Hints,
        request: &Request,
        subject: Option<Subject>,
    ) -> Option<Vec<u8>> {
        let rewritten =
            self.with_script(interp, script, |script| idioms::rewrite(script, hints, request));
        if request.source == Source::File {
            self.note_loops(rewritten.loops);
        }
        let has_room = self.commands.arguments.have_room_for(&rewritten.arguments);
        let text = rewritten.text.filter(|_| has_room && self.may_rewrite(interp));
        if let Some((monitor, subject)) = self.commands.rewriting.monitor.get().zip(subject) {
            let replaced = if text.is_some() { &rewritten.replaced[..] } else { &[] };
            let rewriting = Rewriting { subject, text: script.text(), replaced };
            monitor.note_rewriting(&self.commands.rewriting.state, interp, rewriting);
        }
        let text = text?;
        if request.source != Source::Listing {
            expect::note_rewriting();
        }
        self.commands.arguments.note(&rewritten.arguments);
        Some(text)
    }

    /// The rewritten text of a whole file with its bodies, which is only to be shown.
    pub fn listing(&self, interp: &mut Interp, script: &Obj) -> Option<Vec<u8>> {
        let hints = idioms::hints(script.text(), Source::Listing)?;
        self.rewrite_file(interp, script, hints, None)
            .filter(|_| !expect::is_loaded_by(script.text()))
    }

    /// The rewritten text of code outside procedures, in the current namespace. A listing has no `path`.
    pub(super) fn rewrite_file(
        &self,
        interp: &mut Interp,
        script: &Obj,
        hints: Hints,
        path: Option<&Obj>,
    ) -> Option<Vec<u8>> {
        let source = if path.is_some() { Source::File } else { Source::Listing };
        let namespace = interp.full_namespace(b"")?;
        self.rewrite(
            interp,
            script,
            hints,
            &Request { source, namespace: &namespace, parameters: b"" },
            path.map(|path| Subject::File { path: path.text() }),
        )
    }

    fn note_loops(&self, loops: OwnLoops) {
        let mut known = self.loops.borrow_mut();
        if known.len() > MAX_LOOPS {
            known.clear();
        }
        known.extend(loops);
    }

    /// The arguments that a procedure with this body would only evaluate.
    pub fn evaluated_parameters(
        &self,
        interp: &mut Interp,
        body: &Obj,
        request: &Request,
    ) -> ScriptPositions {
        let whole = 0..body.text().len();
        self.with_script(interp, body, |body| {
            own_loops::evaluated_parameters(body, request.namespace, request.parameters, whole)
        })
    }
}
