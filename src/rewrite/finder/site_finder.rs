//! Walking a script's code, and collecting the patches for its sites.

use super::code::{self, Code};
use super::edit_site;
use super::forms::{self, Patch};
use super::hints::Hints;
use super::syntax::{
    Script, Token, TokenKind, Word, are_plainly_spaced, end_of_plain_proc, inside, words,
};
use crate::names::{self, unqualified};

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

/// A script with code nested deeper than this is left as it is.
const MAX_DEPTH: usize = 100;
/// A longer `A in B` is left as it is, or checking a chain of them would not be linear.
const MAX_MEMBERSHIP_BYTES: usize = 4000;

/// What a text is.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    /// The body of a procedure or method. The bodies in it are rewritten when they are defined.
    Body,
    /// The same for a file.
    File,
    /// A file with the bodies in it, to be shown.
    Listing,
}

/// By the name of a control command, a length that no argument of it with a form in it exceeds.
pub type LongestArguments = BTreeMap<Vec<u8>, usize>;

/// What has been found in one body.
#[derive(Default)]
struct Findings {
    patches: Vec<Patch>,
    /// The variables that it searches.
    searched: HashSet<Vec<u8>>,
    /// Edits that are worth a call only if their variable is searched.
    if_searched: Vec<(Vec<u8>, Vec<Patch>)>,
}

/// How much had been found at some point.
#[derive(Clone, Copy, PartialEq)]
struct Checkpoint {
    patches: usize,
    if_searched: usize,
}

impl Findings {
    fn checkpoint(&self) -> Checkpoint {
        Checkpoint { patches: self.patches.len(), if_searched: self.if_searched.len() }
    }

    fn go_back_to(&mut self, checkpoint: Checkpoint) {
        self.patches.truncate(checkpoint.patches);
        self.if_searched.truncate(checkpoint.if_searched);
    }

    fn into_patches(mut self) -> Vec<Patch> {
        let wanted = self.if_searched.into_iter().filter(|(name, _)| self.searched.contains(name));
        self.patches.extend(wanted.flat_map(|(_, patches)| patches));
        self.patches
    }
}

pub struct SiteFinder<'a, S> {
    script: &'a S,
    text: &'a [u8],
    hints: Hints,
    source: Source,
    namespace: Vec<u8>,
    depth: usize,
    is_too_deep: bool,
    findings: Findings,
    arguments: LongestArguments,
}

impl<'a, S: Script> SiteFinder<'a, S> {
    pub fn new(script: &'a S, hints: Hints, source: Source, namespace: &[u8]) -> Self {
        SiteFinder {
            script,
            text: script.text(),
            hints,
            source,
            namespace: namespace.to_vec(),
            depth: 0,
            is_too_deep: false,
            findings: Findings::default(),
            arguments: LongestArguments::new(),
        }
    }

    /// The patches, and the longest arguments that have any, before they are made.
    pub fn find(mut self) -> Option<(Vec<Patch>, LongestArguments)> {
        self.commands(0..self.text.len(), Self::command);
        let patches = self.findings.into_patches();
        (!patches.is_empty() && !self.is_too_deep).then_some((patches, self.arguments))
    }

    /// Has `visit` look at the code in `range`, unless that has no site or is too deep.
    fn descend(&mut self, range: &Range<usize>, visit: impl FnOnce(&mut Self)) {
        if !self.hints.any_in(range) {
            return;
        }
        self.is_too_deep |= self.depth == MAX_DEPTH;
        if !self.is_too_deep {
            self.depth += 1;
            visit(self);
            self.depth -= 1;
        }
    }

    /// Has `visit` look at each command. A script that does not parse keeps none of its patches.
    fn commands(&mut self, range: Range<usize>, visit: fn(&mut Self, &[Word])) {
        self.descend(&range, |finder| {
            let text = finder.text;
            let before = finder.findings.checkpoint();
            let mut at = range.start;
            let mut tokens = Vec::new();
            while at < range.end {
                if finder.source != Source::Listing
                    && let Some(end) = end_of_plain_proc(&text[..range.end], at)
                {
                    at = end;
                    continue;
                }
                tokens.clear();
                let Some(end) = finder.script.parse_command(at..range.end, &mut tokens) else {
                    return finder.findings.go_back_to(before);
                };
                if finder.hints.any_in(&(at..end)) {
                    let words: Vec<Word> = words(text, &tokens).collect();
                    if are_plainly_spaced(text, &words, end) {
                        visit(finder, &words);
                    }
                }
                at = end;
            }
        });
    }

    fn substitutions(&mut self, tokens: &[Token]) {
        for token in tokens.iter().filter(|token| token.kind == TokenKind::Command) {
            self.commands(inside(token.range.clone()), Self::command);
        }
    }

    fn command(&mut self, words: &[Word]) {
        words.iter().for_each(|word| self.substitutions(word.tokens));
        let [first, arguments @ ..] = words else { return };
        let Some(spelled) = first.literal() else { return };
        let name = unqualified(spelled);
        if name.ends_with(b"lsearch")
            && let [.., list, _] = arguments
        {
            self.findings.searched.extend(list.variable().map(<[u8]>::to_vec));
        }
        self.edit(words);
        if words.iter().any(|word| word.kind() == TokenKind::Expansion) {
            return;
        }
        let mut code = code::evaluated(self.text, name, arguments);
        if self.source == Source::Listing {
            code.extend(code::defined(name, arguments));
        }
        if !code.is_empty() && self.script.is_builtin(&self.namespace, spelled, name) {
            let before = self.findings.checkpoint();
            for code in code {
                self.code(code);
            }
            if self.findings.checkpoint() != before {
                let lengths = arguments.iter().map(|word| word.range().len());
                let longest = self.arguments.entry(name.to_vec()).or_default();
                *longest = lengths.fold(*longest, usize::max);
            }
        }
    }

    fn edit(&mut self, words: &[Word]) {
        let Some(site) = edit_site::recognise(self.script, words) else { return };
        if !self.script.is_builtin(&self.namespace, &site.command, unqualified(&site.command)) {
            return;
        }
        let patches = forms::of_edit(site.form);
        match site.only_if_searched {
            Some(name) => self.findings.if_searched.push((name.to_vec(), patches)),
            None => self.findings.patches.extend(patches),
        }
    }

    fn definition(&mut self, words: &[Word]) {
        if let Some(code) = code::of_definition(words) {
            self.code(code);
        }
    }

    fn code(&mut self, code: Code) {
        match code {
            Code::Expression(range) => {
                self.descend(&range, |finder| finder.expression(range.clone()))
            }
            Code::Script(range) => self.commands(range, Self::command),
            Code::Definitions(range) => self.commands(range, Self::definition),
            Code::InNamespace(name, range) => self.commands_in(name, range),
            Code::Body(namespace, range) => {
                let outer = std::mem::take(&mut self.findings);
                self.commands_in(namespace, range);
                let patches = std::mem::replace(&mut self.findings, outer).into_patches();
                self.findings.patches.extend(patches);
            }
        }
    }

    fn commands_in(&mut self, namespace: &[u8], range: Range<usize>) {
        let inner = if names::is_global(namespace) || self.namespace.is_empty() {
            namespace.to_vec()
        } else {
            names::joined(&self.namespace, namespace)
        };
        let outer = std::mem::replace(&mut self.namespace, inner);
        self.commands(range, Self::command);
        self.namespace = outer;
    }

    fn expression(&mut self, range: Range<usize>) {
        let Some(tokens) = self.script.parse_expression(range) else { return };
        for start in (0..tokens.len()).filter(|&at| tokens[at].kind == TokenKind::Subexpression) {
            if let Some(whole) = words(self.text, &tokens[start..]).next() {
                self.membership(whole);
            }
        }
        self.substitutions(&tokens);
    }

    /// Rewrites a subexpression if it is `A in B` or `A ni B`, and `B` may be long.
    fn membership(&mut self, whole: Word) {
        let mut parts = whole.parts();
        let (Some(operator), Some(_), Some(list)) = (parts.next(), parts.next(), parts.next())
        else {
            return;
        };
        if operator.kind() != TokenKind::Operator || whole.range().len() > MAX_MEMBERSHIP_BYTES {
            return;
        }
        let is_constant = !list.contains(TokenKind::Variable) && !list.contains(TokenKind::Command);
        let is_enumerated =
            list.spelling().starts_with(b"[list ") && !list.spelling().contains(&b'*');
        if is_constant || is_enumerated {
            return;
        }
        if let Some(patches) = forms::of_membership(self.text, whole.range(), operator.range()) {
            self.findings.patches.extend(patches);
            self.findings.searched.extend(list.variable().map(<[u8]>::to_vec));
        }
    }
}
