//! What an idiom may ask about the place of a site.

use super::survey::Survey;
use super::syntax::{self, Script, Token, TokenKind, Word, inside};
use crate::names::unqualified;

pub struct Surroundings<'a> {
    pub script: &'a dyn Script,
    /// Where the code will run.
    pub namespace: &'a [u8],
    /// Of the body that the site is in.
    pub survey: &'a Survey<'a>,
}

impl<'a> Surroundings<'a> {
    pub fn text(&self) -> &'a [u8] {
        self.script.text()
    }

    /// Whether `command` is written as the name of this built-in, and means it.
    pub fn runs(&self, command: &Word, builtin: &str) -> bool {
        command.literal().is_some_and(|spelled| {
            unqualified(spelled) == builtin.as_bytes()
                && self.script.is_builtin(self.namespace, spelled, builtin.as_bytes())
        })
    }

    /// The words of the one command that `word` has between its brackets. They refer to `tokens`.
    pub fn bracketed<'t>(&self, word: &Word, tokens: &'t mut Vec<Token>) -> Option<Vec<Word<'t>>>
    where
        'a: 't,
    {
        let range = inside(word.only(TokenKind::Command)?.range());
        syntax::lone_command(self.script, range, tokens)
    }
}
