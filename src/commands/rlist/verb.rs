//! The subcommands of `rlist` that search by predicate.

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

    pub fn takes_many_lists(self) -> bool {
        matches!(self, Verb::Any | Verb::Every | Verb::Index)
    }
}
