//! `rlist`: searches by predicate, jobs on whole lists ([`whole`]), and sorting by several keys ([`sort`]).
//!
//! Each search finds the first position at which the predicate gives a certain answer, or all of them.
//! It then makes its result from those hits ([`outcome`]).

mod arguments;
mod outcome;
mod sort;
mod switches;
mod verb;
mod walk;
mod whole;

use crate::operations::{State, column, comparison};
use crate::tcl::{Interp, Keywords, Obj, Result, Tail, TailCommand};
use arguments::{Predicate, SearchCall};
use outcome::Outcome;
use rustlist_search::Hits;
use std::rc::Rc;
use verb::Verb;
use whole::Job;

#[derive(Clone, Copy)]
enum Subcommand {
    Search(Verb),
    Sort,
    Whole(Job),
}

static SUBCOMMANDS: Keywords<Subcommand, 22> = Keywords::new(
    c"subcommand",
    [
        (c"any", Subcommand::Search(Verb::Any)),
        (c"break", Subcommand::Search(Verb::Break)),
        (c"count", Subcommand::Search(Verb::Count)),
        (c"difference", Subcommand::Whole(Job::Difference)),
        (c"dropwhile", Subcommand::Search(Verb::DropWhile)),
        (c"every", Subcommand::Search(Verb::Every)),
        (c"filter", Subcommand::Search(Verb::Filter)),
        (c"find", Subcommand::Search(Verb::Find)),
        (c"findtail", Subcommand::Search(Verb::FindTail)),
        (c"group", Subcommand::Whole(Job::Group)),
        (c"index", Subcommand::Search(Verb::Index)),
        (c"intersection", Subcommand::Whole(Job::Intersection)),
        (c"matching", Subcommand::Whole(Job::Matching)),
        (c"member", Subcommand::Search(Verb::Member)),
        (c"partition", Subcommand::Search(Verb::Partition)),
        (c"position", Subcommand::Search(Verb::Position)),
        (c"sort", Subcommand::Sort),
        (c"span", Subcommand::Search(Verb::Span)),
        (c"takewhile", Subcommand::Search(Verb::TakeWhile)),
        (c"tally", Subcommand::Whole(Job::Tally)),
        (c"union", Subcommand::Whole(Job::Union)),
        (c"unique", Subcommand::Whole(Job::Unique)),
    ],
);

pub struct Rlist;

impl TailCommand for Rlist {
    type State = State;

    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<Tail> {
        let Some(name) = words.get(1) else {
            return Err(interp.wrong_arguments(&words[..1], c"subcommand ?arg ...?"));
        };
        let verb = match SUBCOMMANDS.find(interp, name)? {
            Subcommand::Search(verb) => verb,
            Subcommand::Sort => return sort::run(state, interp, words).map(|()| Tail::Done),
            Subcommand::Whole(job) => {
                return whole::run(state, interp, job, words).map(|()| Tail::Done);
            }
        };
        let SearchCall { predicate, lists, shortest, default, wants_indices } =
            arguments::parse(interp, verb, words)?;
        if verb.wants_all() {
            column::whole_length(interp, &lists[0])?;
        }
        let default = default.map(Obj::retained);
        let outcome = Outcome { verb, list: lists[0].retained(), default, wants_indices };
        let mut hits = Hits::default();
        match predicate {
            Predicate::Pattern(mut query, pattern) => {
                query.scope = verb.scope(query.scope.negate);
                query.find(state, interp, &lists[0], pattern, &mut hits)?;
            }
            Predicate::Comparison(mut query, relation, bound) => {
                query.scope = verb.scope(query.scope.negate);
                comparison::find(state, interp, &query, &lists[0], relation, bound, &mut hits)?;
            }
            Predicate::Callback(callback) => {
                state.cache.tick();
                let walk = walk::Walk::new(interp, callback, lists, shortest, outcome)?;
                return Ok(Tail::start(walk));
            }
        }
        outcome.set_result(interp, &hits, None).map(|()| Tail::Done)
    }
}
