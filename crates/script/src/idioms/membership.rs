//! `in` and `ni`, which become searches that use the cache.
//!
//! ```tcl
//! incr found [expr {$x in $l}]
//! ```
//!
//! `A in B` becomes `!rustlistNi((A ), B)`, and `ni` is the other way round. Tcl evaluates the operands as before,
//! and gives a function their values as they are. Like the operator, the function makes the text of `A`, reads
//! `B` as a list, and compares bytes. Where it is safe, a guard leaves a short list to the operator.
//!
//! The form ends in an operator, as the site did. After a function, Tcl's compiler would convert the value of a
//! `?:` around it to a number.

use crate::finder::guard::{self, Guard};
use crate::finder::shapes::MathFunction;
use crate::finder::syntax::{Word, is_plain_name};
use crate::finder::{Form, Idiom, Matches, Operation, Patch, Surroundings, TokenKind};
use crate::rough::{REACH, may_be_long, may_be_operator};

pub static IDIOM: Idiom = Idiom {
    hint: |survey, start| {
        matches!(survey.text[start], b'i' | b'n') && may_be_operator(survey.text, start)
    },
    matches: Matches::Operations(form),
    inverse: &[guard::undo_operations, |text| IN.undo(text), |text| NI.undo(text)],
};

const IN: MathFunction = MathFunction { operator: "in", opening: "!rustlistNi((" };
const NI: MathFunction = MathFunction { operator: "ni", opening: "!rustlistIn((" };

/// From here on the function saves more than calling it costs.
const SHORTEST_LONG: usize = 24;

fn form(surroundings: &Surroundings, operation: &Operation) -> Option<Form> {
    let script = surroundings.script;
    let is_search = matches!(operation.operator.spelling(), b"in" | b"ni");
    if !is_search
        || compiles_otherwise(operation)
        || !may_be_long(operation.right.spelling())
        || tests_a_flag(surroundings, operation)
    {
        return None;
    }
    let guard = guard_for(surroundings, operation);
    let call = call(surroundings, operation, guard.is_some())?;
    let guarded = guard.filter(|_| !script.is_monitored()).and_then(|guard| {
        let long = guard::copy(script.text(), operation.whole.clone(), call.clone())?;
        Some(guard.around_operation(operation.whole.clone(), &long))
    });
    Some(guarded.map_or(Form::of(call), Form::of))
}

/// The form without a guard. `has_guard` is for its tag.
pub fn call(
    surroundings: &Surroundings,
    operation: &Operation,
    has_guard: bool,
) -> Option<[Patch; 3]> {
    [IN, NI].iter().find_map(|function| function.instead_of(surroundings, operation, has_guard))
}

fn guard_for(surroundings: &Surroundings, operation: &Operation) -> Option<Guard> {
    let text = surroundings.text();
    let Operation { whole, left, right, .. } = operation;
    let list = right.scalar()?;
    // The guard is a command, so an error of its own would get its own line's number.
    let before = &text[surroundings.command_start..whole.start];
    let is_on_first_line = before.len() < REACH && !before.contains(&b'\n');
    if !is_on_first_line || text[whole.clone()].contains(&b'(') {
        return None;
    }
    Guard::of_search(surroundings, list, [left], SHORTEST_LONG)
}

/// Whether Tcl would optimise the operands differently as arguments of a function.
fn compiles_otherwise(Operation { left, right, .. }: &Operation) -> bool {
    // In `-[expr {$x}] in $l` it drops the inner conversion, and so reports a NaN by another message.
    let operates_on_command =
        left.contains(TokenKind::Operator) && left.contains(TokenKind::Command);
    // It works out an expression of constants while it compiles, and converts that by other rules.
    operates_on_command || is_constant(right)
}

fn is_constant(operand: &Word) -> bool {
    !operand.contains(TokenKind::Variable) && !operand.contains(TokenKind::Command)
}

/// A procedure that asks `if {"-force" in $flags}` nearly always has a short list, and may be called so often
/// that even a guard shows.
fn tests_a_flag(surroundings: &Surroundings, operation: &Operation) -> bool {
    is_constant(&operation.left)
        && operation.right.scalar().is_some_and(is_plain_name)
        && surroundings.text()[surroundings.command_start..].starts_with(b"if")
        && surroundings.assigned.is_some()
        && !surroundings.is_in_loop
}
