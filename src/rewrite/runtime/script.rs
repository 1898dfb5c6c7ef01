//! A Tcl value as a script for the finder of sites.

use crate::rewrite::finder::{Script, Token, TokenKind};
use crate::tcl::{Function, Obj, parse};
use std::ops::Range;

pub struct TclScript<'a, F> {
    pub value: &'a Obj,
    /// What a name runs in a namespace, as if we stood in for nothing.
    pub resolve: F,
}

fn collector(tokens: &mut Vec<Token>) -> impl FnMut(std::ffi::c_int, Range<usize>, usize) {
    |kind, range, components| {
        let kind = match kind {
            parse::BACKSLASH => TokenKind::Backslash,
            parse::COMMAND => TokenKind::Command,
            parse::EXPANSION => TokenKind::Expansion,
            parse::OPERATOR => TokenKind::Operator,
            parse::SUBEXPRESSION => TokenKind::Subexpression,
            parse::TEXT => TokenKind::Text,
            parse::VARIABLE => TokenKind::Variable,
            _ => TokenKind::Word,
        };
        tokens.push(Token { kind, range, components });
    }
}

impl<F: Fn(&[u8], &[u8]) -> Option<Function>> Script for TclScript<'_, F> {
    fn text(&self) -> &[u8] {
        self.value.text()
    }

    fn parse_command(&self, range: Range<usize>, tokens: &mut Vec<Token>) -> Option<usize> {
        parse::command(self.value, range.clone(), collector(tokens))
            .filter(|&end| end > range.start)
    }

    fn parse_expression(&self, range: Range<usize>) -> Option<Vec<Token>> {
        let mut tokens = Vec::new();
        parse::expression(self.value, range, collector(&mut tokens))?;
        Some(tokens)
    }

    fn is_builtin(&self, namespace: &[u8], name: &[u8], builtin: &[u8]) -> bool {
        (self.resolve)(namespace, name).is_some_and(|function| function.is_builtin(builtin))
    }
}
