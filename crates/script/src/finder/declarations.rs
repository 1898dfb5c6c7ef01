//! The commands of a body that make a variable more than a plain local one.
//!
//! A guard is safe only if none is missed, so Tcl's parser finds their words. Whatever is in braces is taken
//! for a script, and a keyword in text that cannot be read as one may name any variable.

use super::syntax::{Script, TokenKind, Word, inside, is_in_name, words};
use crate::names;
use foldhash::HashSet;
use memchr::memmem::Finder;
use std::ops::Range;
use std::sync::LazyLock;

const MAX_DEPTH: usize = 100;

/// What a command may do to the variables that it names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Effect {
    /// It makes one another frame's or a namespace's, or constant.
    Declares,
    /// One may lose its value, as by `dict update` for a missing key.
    Unsets,
}

/// Which of a command's arguments are names.
#[derive(Clone, Copy)]
enum Positions {
    All,
    /// All that are written out may be. Of those that are computed, every second one is a value.
    Pairs,
    /// The last, and every second one before it, but never the first.
    PairsFromEnd,
}

const KEYWORDS: [(&str, Effect, Positions); 6] = [
    ("const", Effect::Declares, Positions::Pairs),
    ("global", Effect::Declares, Positions::All),
    ("upvar", Effect::Declares, Positions::PairsFromEnd),
    ("variable", Effect::Declares, Positions::Pairs),
    ("unset", Effect::Unsets, Positions::All),
    ("update", Effect::Unsets, Positions::All),
];

/// One place where a keyword stands as a word of its own.
#[derive(Clone, Copy)]
struct Mention {
    start: usize,
    keyword: &'static str,
    effect: Effect,
    positions: Positions,
}

#[derive(Default)]
pub struct Declarations {
    /// A name of `None` is one that is computed, and so may be any.
    named: HashSet<(Effect, Option<Vec<u8>>)>,
}

impl Declarations {
    pub fn of(script: &dyn Script, body: Range<usize>) -> Declarations {
        static TRACE: LazyLock<Finder> = LazyLock::new(|| Finder::new("trace"));
        let mut declarations = Declarations::default();
        if TRACE.find(&script.text()[body.clone()]).is_some() {
            declarations.named.insert((Effect::Declares, None));
        } else {
            declarations.script(script, body.clone(), &mentions(script.text(), body), 0);
        }
        declarations
    }

    pub fn may_have(&self, effect: Effect, name: &[u8]) -> bool {
        self.named.contains(&(effect, None)) || self.named.contains(&(effect, Some(name.to_vec())))
    }

    fn give_up_on(&mut self, mentions: &[Mention]) {
        self.named.extend(mentions.iter().map(|mention| (mention.effect, None)));
    }

    /// Reads the commands in `range`, up to the last of the `mentions` in it.
    fn script(
        &mut self,
        script: &dyn Script,
        range: Range<usize>,
        mentions: &[Mention],
        depth: usize,
    ) {
        let text = script.text();
        let mut tokens = Vec::new();
        let mut at = range.start;
        while let later @ [_, ..] = within(mentions, at..range.end) {
            tokens.clear();
            let end =
                script.parse_command(at..range.end, &mut tokens).filter(|_| depth < MAX_DEPTH);
            let Some(end) = end else { return self.give_up_on(later) };
            let command: Vec<Word> = words(text, &tokens).collect();
            let comments = at..command.first().map_or(end, |first| first.range().start);
            // In the arms of a `switch`, what looks like a comment may have a script in it.
            for line in lines(text, comments)
                .filter(|line| text[line.clone()].iter().any(|byte| b"{\"".contains(byte)))
            {
                self.give_up_on(within(later, line));
            }
            for (position, word) in command.iter().enumerate() {
                self.word(
                    script,
                    word,
                    &command[position + 1..],
                    within(later, word.range()),
                    depth,
                );
            }
            at = end;
        }
    }

    /// A keyword counts at any place in a command, since `my variable` and `eval global` declare too.
    fn word(
        &mut self,
        script: &dyn Script,
        word: &Word,
        arguments: &[Word],
        mentions: &[Mention],
        depth: usize,
    ) {
        let Some(last) = mentions.last() else { return };
        if word.literal().is_some_and(|name| names::tail(name) == last.keyword.as_bytes()) {
            self.arguments(last, arguments);
        }
        if let Some(braced) = word.braced() {
            return self.script(script, braced, mentions, depth + 1);
        }
        // Only with quotes or escapes can a word have the spaces that a script needs.
        let may_be_script = word.spelling().iter().any(|byte| b"\"\\{".contains(byte));
        for token in word.tokens {
            match token.kind {
                TokenKind::Command => {
                    self.script(script, inside(token.range.clone()), mentions, depth + 1)
                }
                TokenKind::Text if may_be_script => {
                    self.give_up_on(within(mentions, token.range.clone()))
                }
                _ => {}
            }
        }
    }

    fn arguments(&mut self, command: &Mention, arguments: &[Word]) {
        for (position, argument) in arguments.iter().enumerate() {
            let name = local_name(argument);
            let is_name = match command.positions {
                _ if argument.kind() == TokenKind::Expansion => true,
                Positions::All => true,
                Positions::Pairs => position % 2 == 0 || name.is_some(),
                Positions::PairsFromEnd => position > 0 && (arguments.len() - position) % 2 == 1,
            };
            if is_name {
                self.named.insert((command.effect, name.map(<[u8]>::to_vec)));
            }
        }
    }
}

/// They ascend.
fn mentions(text: &[u8], body: Range<usize>) -> Vec<Mention> {
    static FINDERS: LazyLock<[Finder; 6]> =
        LazyLock::new(|| KEYWORDS.map(|(word, ..)| Finder::new(word)));
    let mut found = Vec::new();
    for (finder, (keyword, effect, positions)) in FINDERS.iter().zip(KEYWORDS) {
        for start in finder.find_iter(&text[body.clone()]).map(|at| body.start + at) {
            // A letter before it may be that of an escape, as in `\nglobal`.
            let is_in_longer = matches!(text[..start], [.., before, letter] if before != b'\\' && letter.is_ascii_alphanumeric())
                || text.get(start + keyword.len()).is_some_and(|&byte| is_in_name(byte));
            if !is_in_longer {
                found.push(Mention { start, keyword, effect, positions });
            }
        }
    }
    found.sort_unstable_by_key(|mention| mention.start);
    found
}

fn within(mentions: &[Mention], range: Range<usize>) -> &[Mention] {
    let [first, end] =
        [range.start, range.end].map(|at| mentions.partition_point(|it| it.start < at));
    &mentions[first..end]
}

fn lines(text: &[u8], range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut start = range.start;
    text[range].split_inclusive(|&byte| byte == b'\n').map(move |line| {
        start += line.len();
        start - line.len()..start
    })
}

/// The name that a word gives a variable, without its namespace and its index. `None` if that is computed.
fn local_name<'a>(word: &Word<'a>) -> Option<&'a [u8]> {
    let mut name = None;
    for (position, part) in word.parts().enumerate() {
        let is_text = part.kind() == TokenKind::Text && word.kind() != TokenKind::Expansion;
        let array = part.spelling().split(|&byte| byte == b'(').next().unwrap_or_default();
        let begins_name = position == 0 || array.contains(&b':');
        name = (is_text && begins_name).then(|| names::tail(array));
        if is_text && array.len() < part.spelling().len() {
            break;
        }
    }
    name
}
