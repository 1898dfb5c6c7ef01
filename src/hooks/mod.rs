//! `rustlist install -rewrite`: getting at scripts before Tcl compiles them, and hiding that we did.

mod definitions;
mod edits;
mod introspection;
mod loans;
mod sites;
mod source;
mod spelling;

use crate::engine::State;
use crate::host::Script;
use crate::rewrite::{self, Source};
use crate::tcl::{Command, Foreign, Function, Interp, Obj, Replacement, dialect};
use std::cell::Cell;
use std::rc::Rc;

/// What rewriting keeps for one interpreter. Rewritten code needs it for as long as that lives.
pub struct Hooks {
    state: Rc<State>,
    definitions: definitions::Definitions,
    introspection: introspection::Introspection,
    source: source::Watch,
    files: spelling::Files,
    commands: sites::Commands,
    loans: loans::Loans,
    trace_query: edits::TraceQuery,
    arguments: introspection::RewrittenArguments,
    pub is_comparing: Cell<bool>,
}

/// A built-in that rewriting needs has been replaced.
pub struct Missing(pub &'static [u8]);

impl Hooks {
    /// The interpreter's hooks, with the commands that rewritten code calls.
    pub fn of(state: &Rc<State>, interp: &mut Interp) -> Rc<Hooks> {
        let hooks = interp.attach(|| {
            Rc::new(Hooks {
                state: state.clone(),
                definitions: definitions::Definitions::new(),
                introspection: introspection::Introspection::new(),
                source: source::Watch::default(),
                files: spelling::Files::default(),
                commands: sites::Commands::default(),
                loans: loans::Loans::default(),
                trace_query: edits::TraceQuery::default(),
                arguments: introspection::RewrittenArguments::default(),
                is_comparing: Cell::new(false),
            })
        });
        hooks.commands.register(&hooks, interp);
        hooks
    }

    /// Fails, having changed nothing that a program can see, if a built-in cannot be found.
    pub fn start(self: &Rc<Self>, interp: &mut Interp) -> Result<(), Missing> {
        self.introspection.install(self, interp)?;
        if let Err(missing) = self.definitions.install(self, interp) {
            self.definitions.uninstall(interp);
            return Err(missing);
        }
        self.source.start(self, interp);
        Ok(())
    }

    /// `info body` and its like stay ours, for the sake of what has been rewritten.
    pub fn stop(&self, interp: &mut Interp) {
        self.definitions.uninstall(interp);
        self.source.stop(interp);
        self.files.clear();
    }

    /// The text that Tcl is to get for `script`, unless that is the script itself.
    pub fn rewrite(
        &self,
        interp: &Interp,
        script: &Obj,
        source: Source,
        namespace: &[u8],
    ) -> Option<Vec<u8>> {
        let resolve = |namespace: &[u8], name: &[u8]| {
            let needs_name = matches!(rewrite::unqualified(name), b"ledit" | b"lpop");
            let function = self.behind(interp.function_in(namespace, name)?);
            (!needs_name || dialect::edits_by_name()).then_some(function)
        };
        let rewritten = rewrite::rewrite(&Script { value: script, resolve }, source, namespace)?;
        self.arguments.note(&rewritten.arguments);
        self.commands.are_in_place(interp).then_some(rewritten.text)
    }

    /// The built-in, if we stand in for it.
    fn behind(&self, function: Function) -> Function {
        self.definitions.behind(self.state.lsearch.behind(function))
    }
}

/// Has `C` stand in for a built-in wherever the program has moved it, if this Tcl has that built-in.
fn stand_in<C: Command<State = Hooks>>(
    replacement: &Replacement,
    hooks: &Rc<Hooks>,
    interp: &mut Interp,
) -> Result<(), Missing> {
    if replacement.is_installed() || !Function::exists(replacement.builtin()) {
        return Ok(());
    }
    replacement
        .install_anywhere::<C>(hooks, interp)
        .map_err(|Foreign| Missing(replacement.builtin()))
}
