//! Lowering a tree to the regex crate's HIR, and running it.

use super::tree::{Node, Tree};
use regex_automata::Input;
use regex_automata::meta::{Cache, Config, Regex};
use regex_automata::nfa::thompson::WhichCaptures;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, Repetition};

const MAX_NFA_BYTES: usize = 1 << 19;
const MAX_DFA_BYTES: usize = 1 << 20;

/// The bytes that stand for each of a tree's atoms, in some alphabet.
pub trait Spelling {
    fn ascii(&self, byte: u8) -> u8;
    fn set(&self, number: usize) -> Vec<u8>;
}

pub struct Automaton {
    regex: Regex,
    scratch: Cache,
}

impl Automaton {
    /// `None` if the automaton would be too large.
    pub fn new(tree: &Tree, spelling: &dyn Spelling) -> Option<Box<Automaton>> {
        let sets: Vec<Hir> =
            (0..tree.sets.len()).map(|number| any_of(&spelling.set(number))).collect();
        let config = Config::new()
            .utf8_empty(false)
            .which_captures(WhichCaptures::Implicit)
            .nfa_size_limit(Some(MAX_NFA_BYTES))
            .hybrid_cache_capacity(MAX_DFA_BYTES);
        let hir = lower(&tree.root, tree.nocase, spelling, &sets);
        let regex = Regex::builder().configure(config).build_from_hir(&hir).ok()?;
        Some(Box::new(Automaton { scratch: regex.create_cache(), regex }))
    }

    #[inline]
    pub fn matches(&mut self, text: &[u8]) -> bool {
        self.regex.search_half_with(&mut self.scratch, &Input::new(text).earliest(true)).is_some()
    }
}

fn any_of(bytes: &[u8]) -> Hir {
    let runs = bytes.chunk_by(|&byte, &next| byte.checked_add(1) == Some(next));
    Hir::class(Class::Bytes(ClassBytes::new(
        runs.map(|run| ClassBytesRange::new(run[0], run[run.len() - 1])),
    )))
}

fn lower(node: &Node, nocase: bool, spelling: &dyn Spelling, sets: &[Hir]) -> Hir {
    let inner = |node| lower(node, nocase, spelling, sets);
    match node {
        Node::Ascii(letter) if nocase && letter.is_ascii_alphabetic() => any_of(
            &[letter.to_ascii_uppercase(), letter.to_ascii_lowercase()]
                .map(|byte| spelling.ascii(byte)),
        ),
        Node::Ascii(byte) => Hir::literal([spelling.ascii(*byte)]),
        Node::Set(number) => sets[*number].clone(),
        Node::Look(look) => Hir::look(*look),
        Node::Sequence(nodes) => Hir::concat(nodes.iter().map(inner).collect()),
        Node::Choice(nodes) => Hir::alternation(nodes.iter().map(inner).collect()),
        Node::Repeat { node, least, most } => Hir::repetition(Repetition {
            min: *least,
            max: *most,
            greedy: true,
            sub: Box::new(inner(node)),
        }),
    }
}
