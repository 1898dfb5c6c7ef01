//! Recognising a command that edits a list in a variable.

use super::syntax::{
    self, Script, TokenKind, Word, inside, is_balanced, is_in_name, without_index,
};
use crate::names::unqualified;
use std::ops::Range;

/// Where a site's form goes. `variable` is a part of its name that needs no quoting.
pub enum Form<'a> {
    /// The command that begins at `start` is called through ours.
    Call { start: usize },
    /// An `lappend` of `count` values, the last of which is `value`.
    Append { whole: Range<usize>, variable: &'a [u8], count: usize, value: Range<usize> },
    /// An `lset`, whose first index is `index`.
    Set { whole: Range<usize>, variable: &'a [u8], index: Range<usize>, value: Range<usize> },
}

pub struct EditSite<'a> {
    pub form: Form<'a>,
    /// The built-in that makes the edit, as the site spells it.
    pub command: Vec<u8>,
    /// The variable that the body must search, unless the site gains in any case.
    pub only_if_searched: Option<&'a [u8]>,
}

pub fn recognise<'a>(script: &impl Script, words: &[Word<'a>]) -> Option<EditSite<'a>> {
    let [command, target, rest @ ..] = words else { return None };
    let spelled = command.literal()?;
    let name = without_index(target.spelling());
    let whole = command.range().start..words.last()?.range().end;
    let is_wrappable = || may_be_wrapped(&script.text()[whole.clone()], words);
    let variable = || name.split(|&byte| !is_in_name(byte)).find(|part| !part.is_empty());
    let form = match (unqualified(spelled), rest) {
        (b"set", [value]) => return assignment(script, target, value),
        (b"ledit", [_, _, ..]) | (b"lpop", [] | [_]) => Form::Call { start: whole.start },
        (b"lappend", [.., value]) if is_wrappable() => {
            Form::Append { whole, variable: variable()?, count: rest.len(), value: value.range() }
        }
        (b"lset", [index, .., value]) if is_wrappable() => {
            Form::Set { whole, variable: variable()?, index: index.range(), value: value.range() }
        }
        _ => return None,
    };
    Some(EditSite { form, command: spelled.to_vec(), only_if_searched: Some(name) })
}

/// Whether the command and each of its words mean the same in brackets, and the way back can find their ends.
fn may_be_wrapped(command: &[u8], words: &[Word]) -> bool {
    let is_plain = |word: &Word| {
        word.kind() == TokenKind::Word
            && !word.has_in_text(b']')
            && !word.spelling().ends_with(b"\\")
            && is_balanced(word.spelling(), b'[', b']')
    };
    words.iter().all(is_plain) && is_balanced(command, b'[', b']')
}

/// The site in `set target value`, if `value` is an edited copy of that variable's list.
fn assignment(script: &impl Script, target: &Word, value: &Word) -> Option<EditSite<'static>> {
    let bracketed = inside(value.only(TokenKind::Command)?.range());
    let mut tokens = Vec::new();
    let end = script.parse_command(bracketed.clone(), &mut tokens)?;
    let words: Vec<Word> = syntax::words(script.text(), &tokens).collect();
    let is_alone = end == bracketed.end && syntax::are_plainly_spaced(script.text(), &words, end);
    if !is_alone || !is_value_of(copied_list(&words)?, target) {
        return None;
    }
    let form = Form::Call { start: words[0].range().start };
    Some(EditSite { form, command: words[0].literal()?.to_vec(), only_if_searched: None })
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

fn is_value_of(value: &Word, variable: &Word) -> bool {
    let Some([b'$', name @ ..]) = value.only(TokenKind::Variable).map(|part| part.spelling())
    else {
        return false;
    };
    let unbraced = name.strip_prefix(b"{").and_then(|name| name.strip_suffix(b"}"));
    name == variable.spelling() || unbraced.is_some_and(|name| Some(name) == variable.literal())
}
