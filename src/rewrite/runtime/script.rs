//! A Tcl value as a script for the finder of sites.

use crate::rewrite::finder::{Ability, Script, Token, TokenKind};
use crate::rewrite::work::guard_commands::GuardCommands;
use crate::tcl::{Interp, Obj, dialect, parse};
use std::ops::Range;

pub struct TclScript<'a> {
    pub value: &'a Obj,
    pub interp: &'a Interp,
    pub guards: &'a GuardCommands,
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

impl Script for TclScript<'_> {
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
        let function = self.interp.function_in(namespace, name);
        function.is_some_and(|function| self.interp.behind(function).is_builtin(builtin))
    }

    fn has(&self, ability: Ability) -> bool {
        match ability {
            Ability::CompilesGuards => self.guards.are_compiled(self.interp),
            Ability::EditsByName => dialect::edits_by_name(),
            Ability::ExpandsLast => dialect::expands_last(),
        }
    }
}
