//! What the idioms of the kind `set v [command ... $v ...]` share. This is no idiom itself.
//!
//! Their commands supersede a list whose only references seem to be the variable's and the call's. A count does
//! not say whose they are: in `set v [lreplace $v [set v end] end]` one is another variable's, and the list
//! lives on. So a site has no word that could run a script.

use crate::finder::effects::runs_no_script;
use crate::finder::syntax::{Word, is_space};
use crate::finder::{Surroundings, Survey, Token, TokenKind};
use crate::rough::{self, REACH};
use std::ops::Range;

/// A shorter list is copied, so a guard may leave it to the byte code.
pub const SHORTEST_SUPERSEDED: usize = 48;

/// The name of the variable that is set to the result of the command whose name is `word`.
pub fn assigned_name<'a>(survey: &Survey<'a>, word: &Range<usize>) -> Option<&'a [u8]> {
    let before = &survey.text[word.start.saturating_sub(REACH)..word.start];
    let is_gap = |byte: &u8| is_space(*byte) || b"\\\"".contains(byte);
    let bracket = before.iter().rposition(|byte| !is_gap(byte) && *byte != b':')?;
    let target = before[..bracket].rsplit(is_gap).find(|word| !word.is_empty())?;
    (before[bracket] == b'[').then(|| rough::name_in(target))
}

/// The hint for a command whose first argument is the value of the variable that it is assigned to.
pub fn may_assign_itself(survey: &Survey, word: Range<usize>) -> bool {
    let list = rough::without_gap(survey.after(&word));
    let list = list.strip_prefix(b"{*}").unwrap_or(list);
    matches!(list, [b'$', ..] | [b'"', b'$', ..])
        && assigned_name(survey, &word) == Some(rough::name_in(list))
}

/// `set target [call ...]`
pub struct Assignment<'a> {
    pub target: Word<'a>,
    /// The words between the brackets.
    pub call: Vec<Word<'a>>,
}

impl<'a> Assignment<'a> {
    /// `None` unless the command in the brackets is one of the `builtins`. The words refer to `tokens`.
    pub fn of(
        surroundings: &Surroundings<'a>,
        words: &[Word<'a>],
        builtins: &[&str],
        tokens: &'a mut Vec<Token>,
    ) -> Option<Assignment<'a>> {
        let [command, target, value] = words else { return None };
        // This spares most commands the parsing.
        let spelled = rough::name_in(value.spelling().splitn(2, |&byte| byte == b'[').nth(1)?);
        let builtin = builtins.iter().find(|builtin| builtin.as_bytes() == spelled)?;
        // With a command in its index, one spelling can name two variables.
        if target.contains(TokenKind::Command) || !surroundings.runs(command, "set") {
            return None;
        }
        let call = surroundings.bracketed(value, tokens)?;
        let is_site = surroundings.runs(call.first()?, builtin)
            && call.iter().all(|word| runs_no_script(surroundings, word));
        is_site.then_some(Assignment { target: *target, call })
    }
}
