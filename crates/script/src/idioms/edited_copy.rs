//! Assigning an edited copy of a list to its own variable, which becomes an edit that copies nothing.
//!
//! ```tcl
//! set l [linsert $l end $x]
//! set l [lreplace $l end end $x]
//! set l [lrange $l 0 end-1]
//! set l [lsearch -all -inline -not -exact $l $x]
//! ```
//!
//! `set v [lreplace $v ...]` becomes `set v [::tcl::rustlistEdit lreplace $v ...]`. That command supersedes a
//! long list, which keeps its value even so. It gives any other call to the built-in, or to Tcl if the name
//! has another meaning or a trace, so those are exact by construction. Where it is safe, a guard
//! leaves a short list to the byte code.

use super::assignment::{self, Assignment, SHORTEST_SUPERSEDED, may_assign_itself};
use crate::finder::guard::{self, Guard};
use crate::finder::shapes::Prefix;
use crate::finder::syntax::{Word, span};
use crate::finder::{Form, Hint, Idiom, Matches, Surroundings, Survey, TokenKind};
use crate::names::unqualified;
use crate::rough::RoughWords;
use std::ops::Range;

pub static IDIOM: Idiom = Idiom {
    hints: &[&LINSERT, &LRANGE, &LREPLACE, &LSEARCH],
    matches: Matches::Commands(form),
    inverse: &[guard::undo_commands, |text| EDIT.undo(text)],
};

static LINSERT: Hint = Hint::new("linsert", may_assign_itself);
static LRANGE: Hint = Hint::new("lrange", may_assign_itself);
static LREPLACE: Hint = Hint::new("lreplace", may_assign_itself);
static LSEARCH: Hint = Hint::new("lsearch", may_be_filter);

const EDIT: Prefix = Prefix("::tcl::rustlistEdit ");

fn may_be_filter(survey: &Survey, word: Range<usize>) -> bool {
    assignment::assigned_name(survey, &word).is_some()
        && RoughWords::of(survey.after(&word)).any(|option| option == b"-not")
}

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let builtins = ["linsert", "lrange", "lreplace", "lsearch"];
    let mut tokens = Vec::new();
    let Assignment { target, call } = Assignment::of(surroundings, words, &builtins, &mut tokens)?;
    if !copied_list(&call)?.is_value_of(&target) {
        return None;
    }
    Some(guarded(surroundings, &call).unwrap_or_else(|| Form::of([EDIT.before(&call[0])])))
}

fn guarded(surroundings: &Surroundings, call: &[Word]) -> Option<Form> {
    // Only a call with the right number of words begins by reading the list.
    let (list, others) = match (unqualified(call[0].literal()?), call) {
        (b"lrange", [_, list, others @ ..]) if others.len() == 2 => (list, others),
        (b"linsert" | b"lreplace", [_, list, others @ ..]) if others.len() >= 2 => (list, others),
        _ => return None,
    };
    let guard = Guard::of(surroundings, list.scalar()?, others, SHORTEST_SUPERSEDED)?;
    let whole = span(call)?;
    let long = guard::copy(surroundings.text(), whole.clone(), [EDIT.before(&call[0])])?;
    Some(Form::of(guard.around_command(whole, &long)))
}

/// The list of which a command returns an edited copy.
fn copied_list<'a>(words: &'a [Word<'a>]) -> Option<&'a Word<'a>> {
    match (unqualified(words.first()?.literal()?), &words[1..]) {
        (b"linsert" | b"lrange", [list, _, ..]) => Some(list),
        (b"lreplace", [list, first, rest @ ..]) => {
            (!may_name_everything(first, rest.first().unwrap_or(first))).then_some(list)
        }
        (b"lsearch", [options @ .., list, pattern]) if pattern.kind() == TokenKind::Word => {
            let has = |option: &[u8]| options.iter().any(|word| word.literal() == Some(option));
            (has(b"-all") && has(b"-inline") && has(b"-not")).then_some(list)
        }
        _ => None,
    }
}

/// Whether the compiler may see that these indices take in a whole list. Its byte code then does not
/// read the list, and so accepts a malformed one, which the command does not.
fn may_name_everything(first: &Word, last: &Word) -> bool {
    let is_computed =
        |word: &Word| word.contains(TokenKind::Variable) || word.contains(TokenKind::Command);
    let is_positive = |digits: &[u8]| {
        matches!(digits, [b'1'..=b'9', ..])
            && digits.len() < 9
            && digits.iter().all(u8::is_ascii_digit)
    };
    let spares_head =
        first.literal().is_some_and(|first| is_positive(first) || first.starts_with(b"end"));
    let spares_tail = last.literal().is_some_and(|last| {
        last == b"0" || is_positive(last.strip_prefix(b"end-").unwrap_or(last))
    });
    !(is_computed(first) || is_computed(last) || spares_head || spares_tail)
}
