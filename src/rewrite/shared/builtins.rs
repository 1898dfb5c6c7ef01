//! Whether we may do a built-in's work without calling it.
//!
//! The site's own word is looked up in the current namespace, and the pristine `trace info` is asked, which fires
//! nothing. If either says no, `Tcl_NREvalObjv` runs the program's words, so they can still yield.

use crate::tcl::{Builtin, Interp, Obj, OwnedObj, Pristine, Resolved, Result, dialect};
use rustlist_script::names::{self, unqualified};
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};

/// Only a program that keeps making commands gets this far.
const MAX_REMEMBERED: usize = 32;

/// A built-in is *plain* if it has its own name and no trace.
pub struct Builtins {
    /// Asking Tcl for a command's traces costs as much as a short edit, so the answers are kept.
    plain: RefCell<Vec<PlainCommand>>,
    /// They may be kept only if [`Builtins::forget`] is called for each new trace.
    pub hears_of_traces: Cell<bool>,
    /// These words are made once.
    pub verbs: [OwnedObj; 2],
    pub exact: OwnedObj,
    info: OwnedObj,
    execution: OwnedObj,
    variable: OwnedObj,
}

impl Default for Builtins {
    fn default() -> Builtins {
        Builtins {
            plain: RefCell::default(),
            hears_of_traces: Cell::new(false),
            exact: OwnedObj::string("-exact"),
            info: OwnedObj::string("info"),
            execution: OwnedObj::string("execution"),
            variable: OwnedObj::string("variable"),
            verbs: EnsembleVerb::ALL.map(|verb| OwnedObj::string(names::tail(verb.builtin()))),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum EnsembleVerb {
    ArrayNames,
    DictKeys,
}

impl EnsembleVerb {
    pub const ALL: [EnsembleVerb; 2] = [Self::ArrayNames, Self::DictKeys];

    const fn builtin(self) -> &'static [u8] {
        match self {
            Self::ArrayNames => b"tcl::array::names",
            Self::DictKeys => b"tcl::dict::keys",
        }
    }

    /// In Tcl 8.5 `array` is one command.
    fn is_a_command(self) -> bool {
        self != Self::ArrayNames || dialect::has_array_ensemble()
    }

    /// Calls the built-in, and returns its result.
    pub fn call(self, interp: &mut Interp, arguments: &[&Obj]) -> Result<OwnedObj> {
        static OWN: [Pristine; 2] = [
            Pristine::new(EnsembleVerb::ALL[0].builtin()),
            Pristine::new(EnsembleVerb::ALL[1].builtin()),
        ];
        static ARRAY: Pristine = Pristine::new(b"array");
        let mut words = SmallVec::<[OwnedObj; 5]>::new();
        // The first word is only for messages.
        words.push(arguments[0].retained());
        if !self.is_a_command() {
            words.push(OwnedObj::string("names"));
        }
        words.extend(arguments.iter().map(|argument| argument.retained()));
        let builtin = if self.is_a_command() { &OWN[self as usize] } else { &ARRAY };
        builtin.call(interp, OwnedObj::as_objs(&words))
    }
}

struct PlainCommand {
    command: Resolved,
    builtin: Builtin,
    name: OwnedObj,
}

impl Builtins {
    /// What `name` runs, if that is a plain built-in. Nothing would then notice that Tcl did not call it.
    #[inline]
    pub fn plain(&self, interp: &mut Interp, name: &Obj) -> Option<Builtin> {
        let command = interp.resolve(name)?;
        let is_it = |known: &&PlainCommand| {
            known.command == command
                && (known.name.address() == name.address() || known.name.text() == name.text())
        };
        let known = self.plain.borrow().iter().find(is_it).map(|known| known.builtin);
        known.or_else(|| self.examine(interp, command, name))
    }

    /// Whether `name verb` runs the plain built-in, by way of an ensemble that has no trace either.
    #[inline]
    pub fn is_plain_verb(&self, interp: &mut Interp, name: &Obj, verb: EnsembleVerb) -> bool {
        if self.plain(interp, name).is_none() {
            return false;
        }
        if !verb.is_a_command() {
            return true;
        }
        let target = interp.ensemble_target(name, &self.verbs[verb as usize]);
        target.is_some_and(|target| {
            unqualified(target.text()) == verb.builtin() && self.plain(interp, &target).is_some()
        })
    }

    #[cold]
    fn examine(&self, interp: &mut Interp, command: Resolved, name: &Obj) -> Option<Builtin> {
        let builtin = interp.as_builtin(command.function, unqualified(name.text()))?;
        if self.has_traces(interp, &self.execution, name) {
            return None;
        }
        if self.hears_of_traces.get() {
            let mut plain = self.plain.borrow_mut();
            plain.truncate(MAX_REMEMBERED - 1);
            plain.insert(0, PlainCommand { command, builtin, name: name.retained() });
        }
        Some(builtin)
    }

    pub fn forget(&self) {
        self.plain.take();
    }

    /// Whether a script has put a trace on the variable of this name.
    pub fn is_traced_variable(&self, interp: &mut Interp, name: &Obj) -> bool {
        self.has_traces(interp, &self.variable, name)
    }

    fn has_traces(&self, interp: &mut Interp, kind: &Obj, name: &Obj) -> bool {
        static TRACE: Pristine = Pristine::new(b"trace");
        let words = [&*self.info, &self.info, kind, name].map(Obj::retained);
        let traces = TRACE.call(interp, OwnedObj::as_objs(&words));
        if traces.is_ok_and(|traces| interp.reader().length(&traces).ok() == Some(0)) {
            return false;
        }
        interp.reset_result();
        true
    }
}
