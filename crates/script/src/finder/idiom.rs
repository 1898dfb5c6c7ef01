//! What the finder knows of an idiom.

use super::marked::Marked;
use super::patch::Patch;
use super::surroundings::Surroundings;
use super::survey::Survey;
use super::syntax::{TokenKind, Word};
use std::ops::Range;

pub struct Idiom {
    /// Whether the word at a position may belong to a site. Text that has no such word is not parsed.
    /// `sweep.rs` has to know how each begins.
    pub hint: Hint,
    pub matches: Matches,
    /// The steps that take the idiom's forms out of a text.
    pub inverse: &'static [Undo],
}

/// A guess from the text around one word. It must pass each that the idiom would match.
pub type Hint = fn(&Survey, usize) -> bool;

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
