//! Recognising a command that edits a list in a variable.

use super::syntax::{self, Host, Kind, Word, closing_brace, inside, without_index};
use std::ops::Range;

pub struct EditSite {
    pub range: Range<usize>,
    /// The built-ins that it calls, as it spells them: the editing one, or `set` and the copying one.
    pub commands: Vec<Vec<u8>>,
    /// The variable's name: text, the name of a variable whose value comes next, text, and so on.
    pub name: Vec<Vec<u8>>,
    /// The arguments of our command, on one line.
    pub arguments: Vec<u8>,
    /// The variable that the body must search, unless the site gains in any case.
    pub only_if_searched: Option<Vec<u8>>,
}

fn unqualified<'a>(word: &Word<'a>) -> Option<&'a [u8]> {
    word.literal().map(|name| name.strip_prefix(b"::").unwrap_or(name))
}

pub fn recognise(host: &impl Host, words: &[Word], is_in_braces: bool) -> Option<EditSite> {
    let text = host.text();
    let [command, variable, rest @ ..] = words else { return None };
    let (range, mut tokens) = (command.range().start..words.last()?.range().end, Vec::new());
    let mut commands = vec![command.literal()?.to_vec()];
    let (copied, only_if_searched): (Vec<Word>, _) = match (unqualified(command)?, rest) {
        (b"lappend" | b"lset" | b"ledit", [_, ..]) | (b"lpop", _) => {
            (words.to_vec(), Some(without_index(variable.spelling()).to_vec()))
        }
        (b"set", [value]) => {
            let script = inside(value.only(Kind::Command)?.range());
            let end = host.parse_command(script.clone(), &mut tokens)?;
            let inner: Vec<Word> = syntax::words(text, &tokens).collect();
            let is_alone = end == script.end && syntax::are_plainly_spaced(text, &inner, end);
            if !is_alone || !is_value_of(copied_list(&inner)?, variable) {
                return None;
            }
            commands.push(inner[0].literal()?.to_vec());
            ([&words[..2], &inner].concat(), None)
        }
        _ => return None,
    };
    // A command inside the copy could tell that its line has changed.
    let may_join_lines = is_in_braces && !copied.iter().any(|word| word.contains(Kind::Command));
    let arguments = copied.iter().map(Word::spelling).collect::<Vec<_>>().join(&b' ');
    let whole = &text[range.clone()];
    let fits = !arguments.contains(&b'\n')
        && (may_join_lines && is_only_continued(whole) || !whole.contains(&b'\n'));
    if !fits || !may_be_braced(whole) || !may_be_braced(&arguments) {
        return None;
    }
    Some(EditSite { range, commands, name: name_parts(variable)?, arguments, only_if_searched })
}

/// The list of which a command returns an edited copy.
fn copied_list<'a>(words: &'a [Word<'a>]) -> Option<&'a Word<'a>> {
    match (unqualified(words.first()?)?, &words[1..]) {
        (b"lreplace" | b"linsert" | b"lrange", [list, _, ..]) => Some(list),
        (b"lsearch", [options @ .., list, pattern]) if pattern.kind() == Kind::Word => {
            let has = |option: &[u8]| options.iter().any(|word| word.literal() == Some(option));
            (has(b"-all") && has(b"-inline") && has(b"-not")).then_some(list)
        }
        _ => None,
    }
}

fn is_value_of(value: &Word, variable: &Word) -> bool {
    let Some([b'$', name @ ..]) = value.only(Kind::Variable).map(|part| part.spelling()) else {
        return false;
    };
    let unbraced = name.strip_prefix(b"{").and_then(|name| name.strip_suffix(b"}"));
    name == variable.spelling() || unbraced.is_some_and(|name| Some(name) == variable.literal())
}

fn is_only_continued(text: &[u8]) -> bool {
    memchr::memchr_iter(b'\n', text).all(|at| text[..at].ends_with(b"\\"))
}

fn may_be_braced(text: &[u8]) -> bool {
    closing_brace(&[b"{", text, b"}"].concat(), 0) == Some(text.len() + 1)
}

/// `None` unless the name is made of plain text and plain variables, which can be read unseen.
fn name_parts(word: &Word) -> Option<Vec<Vec<u8>>> {
    let mut parts = vec![Vec::new()];
    for part in word.parts() {
        match (part.kind(), part.tokens.len()) {
            (Kind::Text, _) => parts.last_mut()?.extend(part.spelling()),
            (Kind::Variable, 2) => {
                parts.extend([part.parts().next()?.spelling().to_vec(), Vec::new()])
            }
            _ => return None,
        }
    }
    let is_plain = |part: &Vec<u8>| !part.iter().any(|byte| b"{}\\\n".contains(byte));
    (word.kind() == Kind::Word && parts.iter().all(is_plain)).then_some(parts)
}
