//! The subcommands of `rlist` that search by predicate.

use rustlist_search::Scope;

#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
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

impl Verb {
    /// The predicate's answer that ends the search.
    pub fn stops_on(self) -> bool {
        !matches!(self, Verb::TakeWhile | Verb::DropWhile | Verb::Span | Verb::Every)
    }

    /// Which rows to seek, by a predicate that may have `-not`.
    pub fn scope(self, is_negated: bool) -> Scope {
        Scope { all: false, negate: is_negated == self.stops_on() }
    }

    pub fn takes_many_lists(self) -> bool {
        matches!(self, Verb::Any | Verb::Every | Verb::Index)
    }
}
