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
/// To look further back from each keyword would not be linear.
const LONGEST_COMMENT: usize = 200;

/// What a command may do to the variables that it names.
#[derive(Clone, Copy, PartialEq)]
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
    positions: Positions,
}

/// The variables that a body's commands may have one effect on.
#[derive(Default)]
pub struct Affected {
    names: HashSet<Vec<u8>>,
    /// Whether a name is computed, or could not be read.
    may_be_any: bool,
}

impl Affected {
    pub fn by(effect: Effect, script: &dyn Script, body: Range<usize>) -> Affected {
        static TRACE: LazyLock<Finder> = LazyLock::new(|| Finder::new("trace"));
        let text = script.text();
        let mut affected = Affected::default();
        if effect == Effect::Declares && TRACE.find(&text[body.clone()]).is_some() {
            affected.may_be_any = true;
        } else {
            affected.script(script, body.clone(), &mentions(effect, text, body), 0);
        }
        affected
    }

    pub fn may_include(&self, name: &[u8]) -> bool {
        self.may_be_any || self.names.contains(name)
    }

    fn give_up_on(&mut self, mentions: &[Mention]) {
        self.may_be_any |= !mentions.is_empty();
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
        while !self.may_be_any
            && let later @ [_, ..] = within(mentions, at..range.end)
        {
            tokens.clear();
            let end =
                script.parse_command(at..range.end, &mut tokens).filter(|_| depth < MAX_DEPTH);
            let Some(end) = end else { return self.give_up_on(later) };
            let command: Vec<Word> = words(text, &tokens).collect();
            let comments = at..command.first().map_or(end, |first| first.range().start);
            // In the arms of a `switch`, what looks like a comment may have a script in it.
            self.give_up_on(within(later, comments));
            self.command(&command, later);
            for word in &command {
                self.scripts_in(script, word, within(later, word.range()), depth);
            }
            at = end;
        }
    }

    /// A keyword counts at any place in a command, since `my variable` and `eval global` declare too.
    fn command(&mut self, words: &[Word], mentions: &[Mention]) {
        let mut keywords = words.iter().enumerate().filter_map(|(position, word)| {
            let mention = within(mentions, word.range()).last()?;
            (names::tail(word.literal()?) == mention.keyword.as_bytes())
                .then_some((position, mention))
        });
        if let Some((position, first)) = keywords.next() {
            self.arguments(first, &words[position + 1..]);
        }
        // To read the arguments again for each keyword among them would not be linear.
        self.may_be_any |= keywords.next().is_some();
    }

    fn scripts_in(&mut self, script: &dyn Script, word: &Word, mentions: &[Mention], depth: usize) {
        if mentions.is_empty() {
            return;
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
                self.may_be_any |= name.is_none();
                self.names.extend(name.map(<[u8]>::to_vec));
            }
        }
    }
}

/// Those of the keywords with this effect, in ascending order.
fn mentions(effect: Effect, text: &[u8], body: Range<usize>) -> Vec<Mention> {
    static FINDERS: LazyLock<[Finder; 6]> =
        LazyLock::new(|| KEYWORDS.map(|(word, ..)| Finder::new(word)));
    let mut found = Vec::new();
    let keywords =
        FINDERS.iter().zip(KEYWORDS).filter(|(_, (_, its_effect, _))| *its_effect == effect);
    for (finder, (keyword, _, positions)) in keywords {
        for start in finder.find_iter(&text[body.clone()]).map(|at| body.start + at) {
            // A letter before it may be that of an escape, as in `\nglobal`.
            let is_in_longer = matches!(text[..start], [.., before, letter] if before != b'\\' && letter.is_ascii_alphanumeric())
                || text.get(start + keyword.len()).is_some_and(|&byte| is_in_name(byte));
            if !is_in_longer && !ends_in_comment(&text[body.start..start]) {
                found.push(Mention { start, keyword, positions });
            }
        }
    }
    found.sort_unstable_by_key(|mention| mention.start);
    found
}

/// Whether the last line begins with `#`, and has nothing since that could begin a command. What follows
/// is then no command's name, in code or in data, and the text up to it need not be parsed for its sake.
fn ends_in_comment(text: &[u8]) -> bool {
    let harmless =
        text.iter().rev().take(LONGEST_COMMENT).take_while(|byte| !b"\n\\\"{[;".contains(byte));
    let (before, line) = text.split_at(text.len() - harmless.count());
    matches!(before, [] | [.., b'\n']) && line.trim_ascii_start().starts_with(b"#")
}

fn within(mentions: &[Mention], range: Range<usize>) -> &[Mention] {
    let [first, end] =
        [range.start, range.end].map(|at| mentions.partition_point(|it| it.start < at));
    &mentions[first..end]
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
