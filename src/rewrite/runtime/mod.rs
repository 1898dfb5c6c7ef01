//! `rustlist install -rewrite`: getting at scripts before Tcl compiles them, and hiding that we did.

mod definitions;
mod edit_command;
mod introspection;
mod loans;
mod script;
mod sites;
mod source;

use crate::operations::State;
use crate::rewrite::finder::{self, Hints, SeenJoins, Source};
use crate::tcl::{FoundCommand, Function, Interp, JoinedLines, Obj, Replacement, dialect};
use script::TclScript;
use std::cell::RefCell;
use std::rc::Rc;

/// What rewriting keeps for one interpreter. Rewritten code needs it for as long as that lives.
pub struct Hooks {
    state: Rc<State>,
    source: source::SourceTrace,
    /// Made for the first body that may have a site.
    joined_lines: RefCell<Option<JoinedLines>>,
    seen_joins: RefCell<SeenJoins>,
    commands: sites::Commands,
    loans: loans::Loans,
    trace_query: edit_command::TraceQuery,
    arguments: introspection::RewrittenArguments,
}

/// A built-in that rewriting needs has been replaced.
pub struct Missing(pub &'static [u8]);

/// The built-ins that rewriting stands in for, wherever the program has moved them.
pub struct FoundCommands(Vec<(&'static Replacement<Hooks>, FoundCommand)>);

impl FoundCommands {
    /// This changes nothing.
    pub fn find(interp: &mut Interp) -> Result<FoundCommands, Missing> {
        let all = introspection::INTROSPECTORS.iter().chain(&definitions::DEFINERS);
        let in_this_tcl = all.filter(|replacement| Function::exists(replacement.builtin()));
        let find = |replacement: &'static Replacement<Hooks>| {
            let target = replacement.find_again(interp).ok_or(Missing(replacement.builtin()))?;
            Ok((replacement, target))
        };
        in_this_tcl.map(find).collect::<Result<_, _>>().map(FoundCommands)
    }
}

/// `info body` and its like stay ours, for the sake of what has been rewritten.
pub fn stop(interp: &mut Interp) {
    if let Some(hooks) = interp.attached::<Hooks>() {
        definitions::DEFINERS.iter().for_each(|replacement| replacement.uninstall(interp));
        hooks.source.stop(interp);
    }
}

impl Hooks {
    /// The interpreter's hooks, with the commands that rewritten code calls.
    pub fn of(state: &Rc<State>, interp: &mut Interp) -> Rc<Hooks> {
        let hooks = interp.attach(|| {
            Rc::new(Hooks {
                state: state.clone(),
                source: source::SourceTrace::default(),
                joined_lines: RefCell::default(),
                seen_joins: RefCell::default(),
                commands: sites::Commands::default(),
                loans: loans::Loans::default(),
                trace_query: edit_command::TraceQuery::default(),
                arguments: introspection::RewrittenArguments::default(),
            })
        });
        hooks.commands.register(&hooks, interp);
        hooks
    }

    pub fn start(self: &Rc<Self>, interp: &mut Interp, FoundCommands(targets): FoundCommands) {
        for (replacement, target) in targets {
            let _ = replacement.install(self, interp, target);
        }
        self.source.start(self, interp);
    }

    /// The text that Tcl is to get for `script`, unless that is the script itself.
    pub fn rewrite(
        &self,
        interp: &mut Interp,
        script: &Obj,
        hints: Hints,
        source: Source,
        namespace: &[u8],
    ) -> Option<Vec<u8>> {
        let resolve = |namespace: &[u8], name: &[u8]| {
            let needs_name = matches!(finder::unqualified(name), b"ledit" | b"lpop");
            let function = interp.behind(interp.function_in(namespace, name)?);
            (!needs_name || dialect::edits_by_name()).then_some(function)
        };
        let rewritten =
            finder::rewrite(&TclScript { value: script, resolve }, hints, source, namespace)?;
        self.arguments.note(&rewritten.arguments);
        self.commands.are_in_place(interp).then_some(rewritten.text)
    }
}
