//! The subcommands of `rlist` that search by predicate.

use rustlist_search::Scope;

#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
    Any,
    Break,
    Count,
    DropWhile,
    Every,
    Filter,
    Find,
    FindTail,
    Index,
    Member,
    Partition,
    Position,
    Span,
    TakeWhile,
}

impl Verb {
    /// The predicate's answer that makes a row a hit.
    pub fn sought_answer(self) -> bool {
        !matches!(self, Verb::TakeWhile | Verb::DropWhile | Verb::Span | Verb::Every)
    }

    /// Which rows to seek, by a predicate that may have `-not`.
    pub fn scope(self, is_negated: bool) -> Scope {
        Scope { all: self.wants_all(), negate: is_negated == self.sought_answer() }
    }

    /// Whether the search goes on after its first hit.
    pub fn wants_all(self) -> bool {
        matches!(self, Verb::Count | Verb::Filter | Verb::Partition)
    }

    pub fn takes_many_lists(self) -> bool {
        matches!(self, Verb::Any | Verb::Every | Verb::Index)
    }
}
