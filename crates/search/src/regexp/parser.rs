//! Building a tree from a pattern's lexemes. `None` leaves the pattern to the host.

use super::lexer::{Lexeme, Lexer};
use super::tree::{Node, Set, Tree, cases};
use crate::characters::code_units;
use crate::values::Unicode;
use regex_syntax::hir::Look;
use std::marker::PhantomData;

pub const MAX_PATTERN_BYTES: usize = 1 << 16;
const MAX_DEPTH: usize = 32;
const MAX_SETS: usize = 512;
/// The most characters whose other cases are looked up, for one pattern.
const MAX_FOLDED: u32 = 1 << 16;

pub fn parse<U: Unicode>(pattern: &[u8], nocase: bool) -> Option<Tree> {
    if pattern.len() > MAX_PATTERN_BYTES {
        return None;
    }
    let mut characters = Vec::with_capacity(pattern.len());
    characters.extend(code_units::<U>(pattern));
    let mut lexer =
        Lexer::new(&characters, nocase, if U::SPLITS_ASTRAL { 0xffff } else { 0x10ffff })?;
    let mut parser = Parser::<U> {
        ahead: lexer.lexeme()?,
        lexer,
        sets: Vec::new(),
        folded: 0,
        has_word_edges: false,
        is_exact: true,
        unicode: PhantomData,
    };
    let root = parser.choice(0)?;
    let Parser { ahead, lexer, sets, has_word_edges, is_exact, .. } = parser;
    let is_read_alike = !lexer.has_cut_escape || U::has_short_escapes();
    (ahead == Lexeme::End && is_read_alike).then_some(Tree {
        root,
        sets,
        nocase: lexer.nocase,
        has_word_edges,
        is_exact,
    })
}

struct Parser<'a, U> {
    lexer: Lexer<'a>,
    ahead: Lexeme,
    sets: Vec<Set>,
    folded: u32,
    has_word_edges: bool,
    is_exact: bool,
    unicode: PhantomData<U>,
}

impl<U: Unicode> Parser<'_, U> {
    fn advance(&mut self) -> Option<Lexeme> {
        Some(std::mem::replace(&mut self.ahead, self.lexer.lexeme()?))
    }

    fn choice(&mut self, depth: usize) -> Option<Node> {
        let first = self.sequence(depth)?;
        if !matches!(self.ahead, Lexeme::Bar) {
            return Some(first);
        }
        let mut branches = vec![first];
        while matches!(self.ahead, Lexeme::Bar) {
            self.advance()?;
            branches.push(self.sequence(depth)?);
        }
        Some(Node::Choice(branches))
    }

    fn sequence(&mut self, depth: usize) -> Option<Node> {
        let mut nodes = Vec::with_capacity(self.lexer.rest.len().min(16));
        while !matches!(self.ahead, Lexeme::Bar | Lexeme::Close | Lexeme::End) {
            let mut node = self.atom(depth)?;
            if let Lexeme::Repeat(least, most) = self.ahead {
                self.advance()?;
                node = Node::Repeat { node: Box::new(node), least, most };
            }
            nodes.push(node);
        }
        Some(Node::Sequence(nodes))
    }

    fn atom(&mut self, depth: usize) -> Option<Node> {
        match self.advance()? {
            Lexeme::Character(byte @ ..0x80) => Some(Node::Ascii(byte as u8)),
            Lexeme::Character(character) => {
                let matching =
                    if self.lexer.nocase { cases::<U>(character) } else { [character; 3] };
                self.intern(Set {
                    ranges: matching.iter().map(|&one| (one, one)).collect(),
                    ..Set::default()
                })
            }
            Lexeme::Set(mut set) => {
                if self.lexer.nocase {
                    self.add_other_cases(&mut set)?;
                }
                self.intern(set)
            }
            Lexeme::Look(look) => {
                self.has_word_edges |=
                    !matches!(look, Look::Start | Look::StartLF | Look::End | Look::EndLF);
                Some(Node::Look(look))
            }
            Lexeme::Open => self.group(depth),
            Lexeme::OpenLookAhead => {
                self.is_exact = false;
                self.group(depth).map(|_| Node::Sequence(Vec::new()))
            }
            Lexeme::BackReference => {
                self.is_exact = false;
                let anything = self.intern(Set { negated: true, ..Set::default() })?;
                Some(Node::Repeat { node: Box::new(anything), least: 0, most: None })
            }
            Lexeme::Repeat(..) | Lexeme::Bar | Lexeme::Close | Lexeme::End => None,
        }
    }

    fn group(&mut self, depth: usize) -> Option<Node> {
        if depth == MAX_DEPTH {
            return None;
        }
        let inside = self.choice(depth + 1)?;
        matches!(self.advance()?, Lexeme::Close).then_some(inside)
    }

    fn add_other_cases(&mut self, set: &mut Set) -> Option<()> {
        for (first, last) in set.ranges.clone() {
            self.folded += last - first + 1;
            if self.folded > MAX_FOLDED {
                return None;
            }
            for other in
                (first..=last).flat_map(cases::<U>).filter(|other| !(first..=last).contains(other))
            {
                match set.ranges.last_mut() {
                    Some((start, end)) if (*start..=*end + 1).contains(&other) => {
                        *end = other.max(*end)
                    }
                    _ => set.ranges.push((other, other)),
                }
            }
        }
        Some(())
    }

    fn intern(&mut self, set: Set) -> Option<Node> {
        let number = self.sets.iter().position(|known| *known == set).unwrap_or_else(|| {
            self.sets.push(set);
            self.sets.len() - 1
        });
        (number < MAX_SETS).then_some(Node::Set(number))
    }
}
