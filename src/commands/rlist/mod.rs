//! `rlist`: searches by predicate.
//!
//! Each subcommand finds the first position at which the predicate gives a certain answer, and
//! then makes its result from that position ([`outcome`]).

mod arguments;
mod outcome;
mod walk;

use crate::engine::State;
use crate::search::Hits;
use crate::tcl::{Command, Interp, Keywords, Obj, Result};
use arguments::{Call, Predicate};
use outcome::{Outcome, Subject};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
enum Verb {
    Any,
    Break,
    DropWhile,
    Every,
    Find,
    FindTail,
    Index,
    Member,
    Position,
    Span,
    TakeWhile,
}

static VERBS: Keywords<Verb, 11> = Keywords::new(
    c"subcommand",
    [
        (c"any", Verb::Any),
        (c"break", Verb::Break),
        (c"dropwhile", Verb::DropWhile),
        (c"every", Verb::Every),
        (c"find", Verb::Find),
        (c"findtail", Verb::FindTail),
        (c"index", Verb::Index),
        (c"member", Verb::Member),
        (c"position", Verb::Position),
        (c"span", Verb::Span),
        (c"takewhile", Verb::TakeWhile),
    ],
);

impl Verb {
    /// The predicate's answer that ends the search.
    fn stops_on(self) -> bool {
        !matches!(self, Verb::TakeWhile | Verb::DropWhile | Verb::Span | Verb::Every)
    }

    fn takes_many_lists(self) -> bool {
        matches!(self, Verb::Any | Verb::Every | Verb::Index)
    }
}

pub struct Rlist;

impl Command for Rlist {
    type State = State;

    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let Some(name) = words.get(1) else {
            return Err(interp.wrong_arguments(&words[..1], c"subcommand ?arg ...?"));
        };
        let verb = VERBS.find(interp, name)?;
        let Call { predicate, lists, shortest, default } = arguments::parse(interp, verb, words)?;
        let outcome =
            Outcome { verb, subject: Subject::new(&lists[0]), default: default.map(Obj::retained) };
        match predicate {
            Predicate::Pattern(mut query, pattern) => {
                let mut hits = Hits::default();
                query.scope.negate ^= !verb.stops_on();
                query.find(state, interp, &lists[0], pattern, &mut hits)?;
                outcome.set_result(interp, hits.first(), None)
            }
            Predicate::Script(script) => {
                state.cache.tick();
                let walk = walk::Walk::new(interp, script, lists, shortest, outcome)?;
                interp.start(walk)
            }
        }
    }
}
