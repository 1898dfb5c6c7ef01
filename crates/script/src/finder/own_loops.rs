//! A program's own loops: procedures that do nothing with a parameter but have their caller evaluate it.
//!
//! Every mention of the parameter must be accounted for, so an argument that may also be data stays as it is.

use super::assigned::parameter_names;
use super::code::{self, Code};
use super::syntax::{Script, ScriptPositions, TokenKind, Word, inside, is_plain_name, words};
use crate::names::unqualified;
use crate::rough;
use memchr::memmem;
use std::ops::Range;
use std::sync::LazyLock;

/// A procedure with a longer body is taken for no loop.
const MAX_BODY_BYTES: usize = 4000;
const MAX_DEPTH: usize = 20;
/// With these a body may read a variable that it does not name, or its own call.
const REFLECTION: [&str; 8] =
    ["eval", "info frame", "info level", "info locals", "info vars", "subst", "trace", "upvar 0"];

/// The loop of chip-design tools, which is in C and evaluates its third argument.
pub const COLLECTION_LOOP: (&[u8], ScriptPositions) = (b"foreach_in_collection", 1 << 2);

/// Whether a body is worth a closer look.
fn may_be_loop(text: &[u8]) -> bool {
    static UPLEVEL: LazyLock<memmem::Finder> = LazyLock::new(|| memmem::Finder::new("uplevel"));
    text.len() <= MAX_BODY_BYTES && UPLEVEL.find(text).is_some()
}

/// The parameters that are only ever given to `uplevel`, for the caller's frame. `body` is a range of `script`.
pub fn evaluated_parameters(
    script: &dyn Script,
    namespace: &[u8],
    parameters: &[u8],
    body: Range<usize>,
) -> ScriptPositions {
    let text = &script.text()[body.clone()];
    let has = |words: &&str| mentions(text, words.as_bytes()).next().is_some();
    if !may_be_loop(text) || REFLECTION.iter().any(has) {
        return 0;
    }
    let names = parameter_names(parameters).unwrap_or_default();
    let mut positions = 0;
    for (position, name) in names.into_iter().enumerate().take(ScriptPositions::BITS as usize) {
        if name == b"args" || !is_plain_name(name) || !seems_evaluated(text, name) {
            continue;
        }
        let mut audit = Audit { script, namespace, name, evaluations: 0, in_prose: 0 };
        let is_read = audit.script(body.clone(), 0).is_some();
        let accounted = audit.evaluations + audit.in_prose;
        if is_read && audit.evaluations > 0 && accounted == mentions(text, name).count() {
            positions |= 1 << position;
        }
    }
    positions
}

/// Where `word` is, other than as a part of a longer name or in a line of comment.
fn mentions<'a>(text: &'a [u8], word: &'a [u8]) -> impl Iterator<Item = usize> {
    rough::occurrences(text, word).filter(|&start| {
        let line = text[..start].rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        // In the arms of a `switch`, a line that begins so may have code in braces.
        let is_comment = line.trim_ascii_start().starts_with(b"#") && !line.contains(&b'{');
        !is_comment
    })
}

/// This spares most procedures the parsing.
fn seems_evaluated(text: &[u8], name: &[u8]) -> bool {
    let mut scripts =
        rough::calls(text, b"uplevel").filter_map(|words| words.skip(1).take(2).last());
    scripts.any(|word| rough::name_in(word) == name)
}

/// Counts the harmless mentions of one parameter.
struct Audit<'a> {
    script: &'a dyn Script,
    namespace: &'a [u8],
    name: &'a [u8],
    evaluations: usize,
    /// As a word of an error message. Text in quotes that goes anywhere else may be evaluated.
    in_prose: usize,
}

impl Audit<'_> {
    /// `None` if the script may read the parameter in some other way.
    fn script(&mut self, range: Range<usize>, depth: usize) -> Option<()> {
        if depth == MAX_DEPTH {
            return None;
        }
        let mut at = range.start;
        while at < range.end {
            let mut tokens = Vec::new();
            at = self.script.parse_command(at..range.end, &mut tokens)?;
            let command: Vec<Word> = words(self.script.text(), &tokens).collect();
            self.command(&command, depth + 1)?;
        }
        Some(())
    }

    fn command(&mut self, command: &[Word], depth: usize) -> Option<()> {
        let text = self.script.text();
        for word in command {
            self.substitutions(word, depth)?;
        }
        let Some((first, arguments)) = command.split_first() else { return Some(()) };
        let Some(spelled) = first.literal() else { return Some(()) };
        let name = unqualified(spelled);
        let is_builtin = self.script.is_builtin(self.namespace, spelled, name)
            && arguments.iter().all(|word| word.kind() == TokenKind::Word);
        match (name, arguments) {
            (b"set", [variable]) if variable.literal().is_none() => return None,
            (b"error" | b"return" | b"throw", _) => {
                arguments.iter().for_each(|it| self.message(it))
            }
            (b"uplevel", [level @ .., script]) if is_builtin => {
                let is_callers =
                    matches!(level, []) || matches!(level, [it] if it.literal() == Some(b"1"));
                self.evaluations += usize::from(is_callers && script.scalar() == Some(self.name));
            }
            _ if is_builtin => {
                for code in code::evaluated(text, name, arguments) {
                    self.code(code, depth)?;
                }
            }
            _ => {}
        }
        Some(())
    }

    fn code(&mut self, code: Code, depth: usize) -> Option<()> {
        match code {
            Code::Script(range) => self.script(range, depth),
            Code::Expression(range) => {
                let tokens = self.script.parse_expression(range)?;
                words(self.script.text(), &tokens)
                    .try_for_each(|word| self.substitutions(&word, depth))
            }
            _ => Some(()),
        }
    }

    fn message(&mut self, word: &Word) {
        if word.spelling().starts_with(b"\"") {
            let prose = word.parts().filter(|part| part.kind() == TokenKind::Text);
            let prose = prose.map(|part| part.spelling()).filter(|part| part.contains(&b' '));
            self.in_prose += prose.map(|part| mentions(part, self.name).count()).sum::<usize>();
        }
    }

    fn substitutions(&mut self, word: &Word, depth: usize) -> Option<()> {
        let mut scripts = word.tokens.iter().filter(|token| token.kind == TokenKind::Command);
        scripts.try_for_each(|token| self.script(inside(token.range.clone()), depth))
    }
}
