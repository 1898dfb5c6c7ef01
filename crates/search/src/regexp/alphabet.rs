//! Alphabets of single bytes, over which the automata run.
//!
//! A pattern can only tell a few kinds of character apart. So a text that is not ASCII is rewritten
//! with one byte for each kind, and a character's kind is found by asking the host about it when it
//! is first seen. That keeps the automata small, and classes, case and word edges the host's.

use super::automaton::Spelling;
use super::tree::{Node, Tree};
use super::{Class, Classes};
use crate::characters::code_units;
use crate::values::Unicode;
use foldhash::HashMap;
use regex_syntax::is_word_byte;

/// How many characters' symbols are remembered before starting afresh.
const MAX_REMEMBERED: usize = 1 << 14;

/// ASCII as it is.
pub struct Ascii<'a> {
    pub tree: &'a Tree,
    pub classes: &'a dyn Classes,
}

impl Spelling for Ascii<'_> {
    fn ascii(&self, byte: u8) -> u8 {
        byte
    }

    fn set(&self, number: usize) -> Vec<u8> {
        let members = self.tree.sets[number].ascii_members(self.tree.nocase, self.classes);
        (0..128).filter(|byte| members >> byte & 1 == 1).collect()
    }
}

/// All that the pattern can tell about a character.
#[derive(PartialEq)]
struct CharacterKind {
    /// The character, if the pattern names it.
    named: Option<u8>,
    is_word: bool,
    in_set: Vec<bool>,
}

pub struct Alphabet {
    kinds: Vec<(CharacterKind, u8)>,
    ascii: [u8; 128],
    wide: HashMap<u32, u8>,
    /// Whether each symbol was in use when the automaton was built.
    sealed: [bool; 256],
    spelled: Vec<u8>,
}

fn named_characters(node: &Node, nocase: bool) -> u128 {
    match node {
        Node::Ascii(byte) if nocase => {
            1 << byte.to_ascii_lowercase() | 1 << byte.to_ascii_uppercase()
        }
        Node::Ascii(byte) => 1 << byte,
        Node::Set(_) | Node::Look(_) => 0,
        Node::Sequence(nodes) | Node::Choice(nodes) => {
            nodes.iter().fold(0, |all, node| all | named_characters(node, nocase))
        }
        Node::Repeat { node, .. } => named_characters(node, nocase),
    }
}

impl Alphabet {
    pub fn new(tree: &Tree, classes: &dyn Classes) -> Box<Alphabet> {
        let mut alphabet = Box::new(Alphabet {
            kinds: Vec::new(),
            ascii: [0; 128],
            wide: HashMap::default(),
            sealed: [false; 256],
            spelled: Vec::new(),
        });
        let named = named_characters(&tree.root, tree.nocase) | 1 << b'\n';
        let members: Vec<u128> =
            tree.sets.iter().map(|set| set.ascii_members(tree.nocase, classes)).collect();
        for byte in 0..128 {
            let kind = CharacterKind {
                named: (named >> byte & 1 == 1).then_some(byte),
                is_word: tree.has_word_edges && is_word_byte(byte),
                in_set: members.iter().map(|members| members >> byte & 1 == 1).collect(),
            };
            alphabet.ascii[usize::from(byte)] =
                alphabet.symbol(kind).expect("there are symbols enough for ASCII");
        }
        alphabet
    }

    /// The crate knows words and lines by their ASCII bytes, so a symbol must be of its kind's sort.
    fn symbol(&mut self, kind: CharacterKind) -> Option<u8> {
        if let Some(&(_, symbol)) = self.kinds.iter().find(|(known, _)| *known == kind) {
            return Some(symbol);
        }
        let suits = |&symbol: &u8| {
            is_word_byte(symbol) == kind.is_word && (symbol == b'\n') == (kind.named == Some(b'\n'))
        };
        let taken = self.kinds.iter().filter(|(_, symbol)| suits(symbol)).count();
        let symbol = (0..=255).filter(suits).nth(taken)?;
        self.kinds.push((kind, symbol));
        Some(symbol)
    }

    #[cold]
    fn learn(&mut self, character: u32, tree: &Tree, classes: &dyn Classes) -> Option<u8> {
        let symbol = self.symbol(CharacterKind {
            named: None,
            is_word: tree.has_word_edges && classes.contains(Class::WORD, false, character),
            in_set: tree
                .sets
                .iter()
                .map(|set| set.contains(character, tree.nocase, classes))
                .collect(),
        })?;
        if self.wide.len() == MAX_REMEMBERED {
            self.wide.clear();
        }
        self.wide.insert(character, symbol);
        Some(symbol)
    }

    /// Records that an automaton has been built for all the symbols so far.
    pub fn seal(&mut self) {
        self.kinds.iter().for_each(|&(_, symbol)| self.sealed[usize::from(symbol)] = true);
    }

    pub fn is_sealed(&self) -> bool {
        self.kinds.iter().all(|&(_, symbol)| self.sealed[usize::from(symbol)])
    }

    /// The text in this alphabet; `None` if it has a character that the automaton does not know.
    #[inline]
    pub fn spell<U: Unicode>(
        &mut self,
        text: &[u8],
        tree: &Tree,
        classes: &dyn Classes,
    ) -> Option<&[u8]> {
        // No character has more units than bytes.
        self.spelled.try_reserve(text.len().saturating_sub(self.spelled.len())).ok()?;
        self.spelled.resize(text.len().max(self.spelled.len()), 0);
        let mut rest = code_units::<U>(text);
        let mut length = 0;
        let mut is_known = true;
        loop {
            let mut run = 0;
            if !rest.is_halfway() {
                for (symbol, &byte) in self.spelled[length..].iter_mut().zip(rest.rest) {
                    let Some(&known) = self.ascii.get(usize::from(byte)) else { break };
                    *symbol = known;
                    run += 1;
                }
            }
            rest.rest = &rest.rest[run..];
            length += run;
            let Some(character) = rest.next() else { break };
            // NUL is ASCII, though its bytes are not.
            let known =
                self.ascii.get(character as usize).or_else(|| self.wide.get(&character)).copied();
            let symbol = known.or_else(|| self.learn(character, tree, classes))?;
            is_known &= self.sealed[usize::from(symbol)];
            self.spelled[length] = symbol;
            length += 1;
        }
        is_known.then_some(&self.spelled[..length])
    }

    /// Lets go of the room that a very long text has needed.
    pub fn shrink(&mut self) {
        if self.spelled.len() > 1 << 12 {
            self.spelled = Vec::new();
        }
    }
}

impl Spelling for Alphabet {
    fn ascii(&self, byte: u8) -> u8 {
        self.ascii[usize::from(byte)]
    }

    fn set(&self, number: usize) -> Vec<u8> {
        self.kinds
            .iter()
            .filter(|(kind, _)| kind.in_set[number])
            .map(|&(_, symbol)| symbol)
            .collect()
    }
}
