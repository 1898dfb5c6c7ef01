//! Growing a list by `list {*}`, which becomes an edit that copies nothing.
//!
//! ```tcl
//! set l [list {*}$l $x]
//! set l [list {*}$l {*}[list $x]]
//! ```
//!
//! `set v [list {*}$v $x]` becomes `set v [::tcl::rustlistExtend list ::tcl::rustlistExpanded $v $x]`, in which the
//! third word only marks the place of the `{*}`. With two expanded words the command is `::tcl::rustlistJoin`.
//!
//! Byte code does not expand such a list either. It evaluates all the words, and then appends to a copy of the
//! list. The commands do the same, or supersede a long list.
//!
//! Code that is not compiled finds a malformed list before it evaluates the later words, so that is no site.
//! Nor is a `list` compiled once it has been replaced or traced. If the later words can fail or do something,
//! `::tcl::rustlistCheck` therefore goes around the list, and reads it at once in that case.

use super::assignment::{Assignment, may_assign_itself};
use crate::finder::shapes::{Prefix, Wrapper};
use crate::finder::syntax::{Word, is_balanced};
use crate::finder::{
    Ability, Form, Hint, Idiom, Marked, Matches, Patch, Surroundings, Survey, TokenKind, guard,
};
use crate::rough;
use std::ops::Range;

pub static IDIOM: Idiom = Idiom {
    hints: &[&EXPANSION],
    matches: Matches::Commands(form),
    inverse: &[
        |text| EXTEND.undo(text),
        |text| JOIN.undo(text),
        |text| CHECK.undo(text),
        undo_markers,
    ],
};

static EXPANSION: Hint = Hint::new("list", may_expand_itself);

const EXTEND: Prefix = Prefix("::tcl::rustlistExtend ");
const JOIN: Prefix = Prefix("::tcl::rustlistJoin ");
const CHECK: Wrapper = Wrapper { opening: "[::tcl::rustlistCheck ", own_words: 1 };
const MARKER: &str = "::tcl::rustlistExpanded ";

fn may_expand_itself(survey: &Survey, word: Range<usize>) -> bool {
    rough::without_gap(survey.after(&word)).starts_with(b"{*}") && may_assign_itself(survey, word)
}

fn form(surroundings: &Surroundings, words: &[Word]) -> Option<Form> {
    let mut tokens = Vec::new();
    let Assignment { target, call } = Assignment::of(surroundings, words, &["list"], &mut tokens)?;
    let [command, list, later @ ..] = &call[..] else { return None };
    let is_expanded = |word: &Word| word.kind() == TokenKind::Expansion;
    let is_compiled_so = surroundings.is_compiled && surroundings.script.has(Ability::ExpandsLast);
    if !list.expands(&target) || !is_compiled_so {
        return None;
    }
    let marker =
        |word: &Word| Patch::replacement(word.range().start..word.range().start + 3, MARKER);
    let mut patches = match later {
        [other] if is_expanded(other) => vec![JOIN.before(command), marker(list), marker(other)],
        [_, ..] if !later.iter().any(is_expanded) => vec![EXTEND.before(command), marker(list)],
        _ => return None,
    };
    let mut parts = later.iter().flat_map(Word::parts);
    if !parts.all(|part| guard::is_inert(surroundings, &part)) {
        let value = list.parts().next().filter(|it| is_balanced(it.spelling(), b'[', b']'))?;
        patches.extend(CHECK.around(value.range(), &[command.literal()?]));
    }
    Some(Form::of(patches))
}

fn undo_markers(marked: &Marked) -> Vec<Patch> {
    marked.occurrences(MARKER).map(|marker| Patch::replacement(marker, "{*}")).collect()
}
