//! Scripts as Tcl's parser sees them.

use super::sweep::closing_brace;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind {
    Word,
    /// A word that begins with `{*}`.
    Expansion,
    Text,
    Backslash,
    /// A script in brackets.
    Command,
    Variable,
    Subexpression,
    Operator,
}

/// A part of a text. The `components` that follow it in the list are inside it, at any depth.
#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub range: Range<usize>,
    pub components: usize,
}

/// A bit for each of a command's arguments, which is set if the command only evaluates that one.
pub type ScriptPositions = u64;

/// What a name means that is not a built-in's.
#[derive(Clone, Copy)]
pub enum Callee {
    Missing,
    /// A procedure that exists, or that a file is about to define.
    Procedure(ScriptPositions),
    /// Any other command.
    Foreign,
}

/// One script, and the Tcl that it is for.
pub trait Script {
    fn text(&self) -> &[u8];

    /// Adds the tokens of the first command in `range` of the text, and returns where it ends.
    fn parse_command(&self, range: Range<usize>, tokens: &mut Vec<Token>) -> Option<usize>;

    fn parse_expression(&self, range: Range<usize>) -> Option<Vec<Token>>;

    /// Whether `name`, used in `namespace`, runs the built-in command `builtin`.
    fn is_builtin(&self, namespace: &[u8], name: &[u8], builtin: &[u8]) -> bool;

    fn callee(&self, namespace: &[u8], name: &[u8]) -> Callee;

    /// Whether this Tcl compiles the commands of a guard in line.
    fn compiles_guards(&self) -> bool;

    /// Whether it is to run under a monitor, which has to see each search.
    fn is_monitored(&self) -> bool;

    /// A number that no other site has.
    fn new_tag(&self) -> u64;
}

/// A word of a command, or an operand of an expression.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    script: &'a [u8],
    /// Its own token, and then its components.
    pub tokens: &'a [Token],
}

/// The outermost of `tokens`, each with its components.
pub fn words<'a>(script: &'a [u8], mut tokens: &'a [Token]) -> impl Iterator<Item = Word<'a>> {
    std::iter::from_fn(move || {
        let own = tokens.split_off(..tokens.first()?.components + 1)?;
        Some(Word { script, tokens: own })
    })
}

/// The words of the command in `range`, if nothing else is there. They refer to `tokens`.
pub fn lone_command<'a>(
    script: &'a dyn Script,
    range: Range<usize>,
    tokens: &'a mut Vec<Token>,
) -> Option<Vec<Word<'a>>> {
    let end = script.parse_command(range.clone(), tokens)?;
    let words: Vec<Word> = words(script.text(), tokens).collect();
    let is_last = script.text()[end..range.end].iter().all(|&byte| is_space(byte));
    (is_last && are_plainly_spaced(script.text(), &words, end)).then_some(words)
}

impl<'a> Word<'a> {
    pub fn kind(&self) -> TokenKind {
        self.tokens[0].kind
    }

    pub fn range(&self) -> Range<usize> {
        self.tokens[0].range.clone()
    }

    pub fn spelling(&self) -> &'a [u8] {
        &self.script[self.range()]
    }

    pub fn parts(&self) -> impl Iterator<Item = Word<'a>> + use<'a> {
        words(self.script, &self.tokens[1..])
    }

    pub fn contains(&self, kind: TokenKind) -> bool {
        self.tokens.iter().any(|token| token.kind == kind)
    }

    /// Whether it has this byte as plain text, outside any script in brackets.
    pub fn has_in_text(&self, byte: u8) -> bool {
        let has_it = |token: &Token| self.script[token.range.clone()].contains(&byte);
        self.tokens.iter().any(|token| token.kind == TokenKind::Text && has_it(token))
    }

    /// Its value, if that is written out.
    pub fn literal(&self) -> Option<&'a [u8]> {
        match self.tokens {
            [Token { kind: TokenKind::Word, .. }, Token { kind: TokenKind::Text, range, .. }] => {
                Some(&self.script[range.clone()])
            }
            _ => None,
        }
    }

    /// What is between its braces, if it has them.
    pub fn braced(&self) -> Option<Range<usize>> {
        let is_braced = self.kind() == TokenKind::Word && self.spelling().starts_with(b"{");
        is_braced.then(|| inside(self.range()))
    }

    /// Its one part, if that is of this kind.
    pub fn only(&self, kind: TokenKind) -> Option<Word<'a>> {
        let part = self.parts().next().filter(|part| part.kind() == kind)?;
        (part.tokens.len() + 1 == self.tokens.len() && self.kind() != TokenKind::Expansion)
            .then_some(part)
    }

    /// The name of the variable whose value it is, if it is nothing else, and that has no index.
    pub fn scalar(&self) -> Option<&'a [u8]> {
        let is_variable = self.kind() == TokenKind::Variable;
        let variable = if is_variable { *self } else { self.only(TokenKind::Variable)? };
        Some(variable.only(TokenKind::Text)?.spelling())
    }

    /// Its value or, if it is in braces, what is between them.
    pub fn literal_range(&self) -> Option<Range<usize>> {
        self.braced().or_else(|| self.literal().map(|_| self.tokens[1].range.clone()))
    }
}

/// From the beginning of the first word to the end of the last.
pub fn span(words: &[Word]) -> Option<Range<usize>> {
    Some(words.first()?.range().start..words.last()?.range().end)
}

pub fn inside(range: Range<usize>) -> Range<usize> {
    range.start + 1..range.end - 1
}

/// Whether a variable's name may have this byte after a bare `$`.
pub fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b':'
}

/// Whether this is a name with no namespace and no index, which needs no quoting.
pub fn is_plain_name(name: &[u8]) -> bool {
    !name.is_empty() && name.iter().all(|&byte| is_in_name(byte) && byte != b':')
}

pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Whether only spaces part the words, up to `end`. Tcl's parser takes `{*}{a b}` for two words.
pub fn are_plainly_spaced(script: &[u8], words: &[Word], end: usize) -> bool {
    let starts = words.iter().skip(1).map(|word| word.range().start).chain([end]);
    words.iter().zip(starts).all(|(word, next)| {
        let is_blank = |&byte: &u8| is_space(byte) || byte == b'\\' || byte == b';';
        script.get(word.range().end..next).is_some_and(|gap| gap.iter().all(is_blank))
    })
}

/// Whether each `open` has its `close`, whatever quotes them.
pub fn is_balanced(text: &[u8], open: u8, close: u8) -> bool {
    let depth = text.iter().try_fold(0usize, |depth, &byte| match byte {
        _ if byte == open => Some(depth + 1),
        _ if byte == close => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}

fn end_of_run(text: &[u8], at: usize, belongs: impl Fn(u8) -> bool) -> usize {
    at + text[at..].iter().take_while(|&&byte| belongs(byte)).count()
}

/// Passes the spaces and the plain comments that come before a command, sooner than Tcl's parser would.
pub fn after_comments(text: &[u8], mut at: usize) -> usize {
    loop {
        at = end_of_run(text, at, is_space);
        let [b'#', ..] = text[at..] else { return at };
        match memchr::memchr(b'\n', &text[at..]) {
            Some(length) if text[at + length - 1] != b'\\' => at += length,
            _ => return at,
        }
    }
}

/// Where a command such as `proc name {...} {...}` ends that begins at `at`, if it has only braces and
/// plain words. Most of a script is in those, and matching braces is five times as fast as parsing.
pub fn end_of_plain_block(text: &[u8], mut at: usize) -> Option<usize> {
    let name = &text[at..end_of_run(text, at, |byte| byte.is_ascii_lowercase())];
    if !matches!(name, b"for" | b"foreach" | b"if" | b"namespace" | b"proc" | b"switch" | b"while")
    {
        return None;
    }
    loop {
        at = match *text.get(at)? {
            b'{' => closing_brace(text, at)? + 1,
            _ => end_of_run(text, at, |byte| {
                byte.is_ascii_alphanumeric() || b"_:-.$".contains(&byte)
            }),
        };
        match text[at..] {
            [b'\n', ..] => return Some(at + 1),
            [b' ', ..] => at += 1,
            [b'\\', b'\n', ..] => at += 2,
            _ => return None,
        }
    }
}

/// The elements of the list in `range`, with their braces or quotes. `None` if it may be malformed.
pub fn list_elements(script: &[u8], range: Range<usize>) -> Option<Vec<Range<usize>>> {
    let text = &script[..range.end];
    let mut at = range.start;
    let mut elements = Vec::new();
    // The list is in braces, where a continued line is a space.
    let is_gap =
        |at: usize| at == text.len() || is_space(text[at]) || text[at..].starts_with(b"\\\n");
    let first_unescaped = |mut at: usize, is_end: &dyn Fn(usize) -> bool| {
        while at < text.len() && !is_end(at) {
            at += if text[at] == b'\\' { 2 } else { 1 };
        }
        at
    };
    while at < text.len() {
        if is_gap(at) {
            at += 1;
            continue;
        }
        let end = match text[at] {
            b'{' => closing_brace(text, at)? + 1,
            b'"' => first_unescaped(at + 1, &|at| text[at] == b'"') + 1,
            _ => first_unescaped(at, &is_gap),
        };
        if end > text.len() || !is_gap(end) {
            return None;
        }
        elements.push(at..end);
        at = end;
    }
    Some(elements)
}
