//! What the finder knows of an idiom.

use super::marked::Marked;
use super::patch::Patch;
use super::surroundings::Surroundings;
use super::survey::Survey;
use super::syntax::{TokenKind, Word};
use std::ops::Range;

pub struct Idiom {
    /// Every site has one of these in it. Text that has none is not parsed.
    pub hints: &'static [&'static Hint],
    pub matches: Matches,
    /// The steps that take the idiom's forms out of a text.
    pub inverse: &'static [Undo],
}

/// One step of an inverse.
pub type Undo = fn(&Marked) -> Vec<Patch>;

/// What an idiom is offered. It answers with the form, if that is a site.
pub enum Matches {
    /// The words of each command.
    Commands(fn(&Surroundings, &[Word]) -> Option<Form>),
    /// Each operator of an expression that has two operands.
    Operations(fn(&Surroundings, &Operation) -> Option<Form>),
}

pub struct Operation<'a> {
    pub whole: Range<usize>,
    pub left: Word<'a>,
    pub operator: Word<'a>,
    pub right: Word<'a>,
}

impl<'a> Operation<'a> {
    /// `None` unless the subexpression is an operator with two operands.
    pub fn of(whole: Word<'a>) -> Option<Operation<'a>> {
        let mut parts = whole.parts();
        let operator = parts.next().filter(|part| part.kind() == TokenKind::Operator)?;
        let left = parts.next()?;
        let right = parts.next()?;
        parts.next().is_none().then(|| Operation { whole: whole.range(), left, operator, right })
    }
}

/// What a site becomes. It has no line break of its own, and calls no command but the site's and ours.
pub struct Form {
    pub patches: Vec<Patch>,
    /// Whether it has dealt with all the code inside the site.
    pub is_enclosing: bool,
}

impl Form {
    pub fn of(patches: impl IntoIterator<Item = Patch>) -> Form {
        Form { patches: patches.into_iter().collect(), is_enclosing: false }
    }

    pub fn enclosing(patches: impl IntoIterator<Item = Patch>) -> Form {
        Form { is_enclosing: true, ..Form::of(patches) }
    }
}

/// A word that may belong to a site.
pub struct Hint {
    /// `sweep.rs` has to know how it begins.
    pub word: &'static str,
    /// A guess from the text around one occurrence. It must pass each that the idiom would match.
    pub test: fn(&Survey, Range<usize>) -> bool,
}

impl Hint {
    pub const fn new(word: &'static str, test: fn(&Survey, Range<usize>) -> bool) -> Hint {
        Hint { word, test }
    }
}
