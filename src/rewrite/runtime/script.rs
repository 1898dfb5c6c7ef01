//! A Tcl value as a script for the finder of sites.

use crate::rewrite::shared::guard_commands::GuardCommands;
use crate::tcl::{Interp, Obj, parse};
use rustlist_script::finder::callees::{self, OwnLoops};
use rustlist_script::finder::{Callee, Script, Token, TokenKind, own_loops};
use rustlist_script::names;
use std::cell::RefCell;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Clone, Copy)]
pub struct TclScript<'a, 'i> {
    pub value: &'a Obj,
    pub interp: &'a RefCell<&'i mut Interp>,
    pub guards: &'a GuardCommands,
    pub is_monitored: bool,
    /// Those of the files that have been sourced.
    pub loops: &'a OwnLoops,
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

impl Script for TclScript<'_, '_> {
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
        let interp = self.interp.borrow();
        let function = interp.function_in(namespace, name);
        function.is_some_and(|function| interp.is_builtin(function, builtin))
    }

    fn callee(&self, namespace: &[u8], name: &[u8]) -> Callee {
        let Some(name) = self.interp.borrow().full_name_in(namespace, name) else {
            return callees::coming(self.loops, namespace, name)
                .map_or(Callee::Missing, Callee::Procedure);
        };
        let parameters = self.interp.borrow_mut().parameters_of(&name);
        let body = self.interp.borrow_mut().body_of(&name);
        let Some((parameters, body)) = parameters.zip(body) else {
            return Callee::Foreign;
        };
        let body = TclScript { value: &body, ..*self };
        let namespace = names::qualifiers(name.text());
        let whole = 0..body.text().len();
        Callee::Procedure(own_loops::evaluated_parameters(
            &body,
            namespace,
            parameters.text(),
            whole,
        ))
    }

    fn compiles_guards(&self) -> bool {
        self.guards.are_compiled(&self.interp.borrow())
    }

    fn is_monitored(&self) -> bool {
        self.is_monitored
    }

    fn new_tag(&self) -> u64 {
        static TAGS: AtomicU64 = AtomicU64::new(0);
        TAGS.fetch_add(1, Ordering::Relaxed)
    }
}
