//! Whether evaluating a word can run a script that we have not read.

use super::surroundings::Surroundings;
use super::syntax::{self, Token, TokenKind, Word, inside};
use crate::names::unqualified;
use std::ops::Range;

/// Brackets that are nested deeper count as such a script, or checking them would not be linear.
const MAX_DEPTH: usize = 4;

/// Whether the word has no commands but built-ins that compute a value. Only a trace, or a command that is
/// replaced later, could then give a list's variable another value.
pub fn runs_no_script(surroundings: &Surroundings, word: &Word) -> bool {
    only_compute(surroundings, word.tokens, 0)
}

fn only_compute(surroundings: &Surroundings, tokens: &[Token], depth: usize) -> bool {
    tokens.iter().all(|token| match token.kind {
        TokenKind::Command => {
            depth < MAX_DEPTH && is_computation(surroundings, inside(token.range.clone()), depth)
        }
        TokenKind::Operator => !is_function(&surroundings.text()[token.range.clone()]),
        _ => true,
    })
}

/// A program can define its own.
fn is_function(operator: &[u8]) -> bool {
    operator.iter().any(u8::is_ascii_alphabetic)
        && !matches!(operator, b"eq" | b"ne" | b"in" | b"ni")
}

fn is_computation(surroundings: &Surroundings, script: Range<usize>, depth: usize) -> bool {
    let mut tokens = Vec::new();
    let words = syntax::lone_command(surroundings.script, script, &mut tokens).unwrap_or_default();
    let [command, arguments @ ..] = &words[..] else { return false };
    let Some(spelled) = command.literal() else { return false };
    let name = unqualified(spelled);
    let is_harmless = match (name, arguments) {
        (b"concat" | b"format" | b"incr" | b"join" | b"split" | b"string", _) => true,
        (b"lindex" | b"list" | b"llength" | b"lrange" | b"lsearch", _) => true,
        (b"dict", [verb, ..]) => verb.literal() == Some(b"get"),
        // Without braces the values of variables are evaluated too.
        (b"expr", [expression]) => {
            let parsed =
                expression.braced().and_then(|it| surroundings.script.parse_expression(it));
            parsed.is_some_and(|tokens| only_compute(surroundings, &tokens, depth + 1))
        }
        _ => false,
    };
    is_harmless
        && surroundings.script.is_builtin(surroundings.namespace, spelled, name)
        && only_compute(surroundings, &tokens, depth + 1)
}
