//! Lowering a tree to the regex crate's HIR, and running it.

use super::tree::{Node, Tree};
use regex_automata::Input;
use regex_automata::meta::{Cache, Config, Regex};
use regex_automata::nfa::thompson::WhichCaptures;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, Look, Repetition};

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
        Automaton::compile(&lower_tree(tree, spelling, |atom| atom))
    }

    /// Matches the beginning of every text that `tree` matches, wherever that is cut off. `None`
    /// also if a match need not start at the beginning, since it would then reject nothing.
    pub fn for_heads(tree: &Tree, spelling: &dyn Spelling) -> Option<Box<Automaton>> {
        let whole = lower_tree(tree, spelling, |atom| atom);
        if !whole.properties().look_set_prefix().contains(Look::Start) {
            return None;
        }
        let or_end = |atom| Hir::alternation(vec![atom, Hir::look(Look::End)]);
        Automaton::compile(&Hir::concat(vec![
            Hir::look(Look::Start),
            lower_tree(tree, spelling, or_end),
        ]))
    }

    fn compile(hir: &Hir) -> Option<Box<Automaton>> {
        let config = Config::new()
            .utf8_empty(false)
            .which_captures(WhichCaptures::Implicit)
            .nfa_size_limit(Some(MAX_NFA_BYTES))
            .hybrid_cache_capacity(MAX_DFA_BYTES);
        let regex = Regex::builder().configure(config).build_from_hir(hir).ok()?;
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

/// Each character, set and assertion goes through `wrap`.
fn lower_tree(tree: &Tree, spelling: &dyn Spelling, wrap: fn(Hir) -> Hir) -> Hir {
    let sets: Vec<Hir> = (0..tree.sets.len()).map(|number| any_of(&spelling.set(number))).collect();
    lower(&tree.root, tree.nocase, spelling, &sets, wrap)
}

fn lower(
    node: &Node,
    nocase: bool,
    spelling: &dyn Spelling,
    sets: &[Hir],
    wrap: fn(Hir) -> Hir,
) -> Hir {
    let inner = |node| lower(node, nocase, spelling, sets, wrap);
    match node {
        Node::Ascii(letter) if nocase && letter.is_ascii_alphabetic() => wrap(any_of(
            &[letter.to_ascii_uppercase(), letter.to_ascii_lowercase()]
                .map(|byte| spelling.ascii(byte)),
        )),
        Node::Ascii(byte) => wrap(Hir::literal([spelling.ascii(*byte)])),
        Node::Set(number) => wrap(sets[*number].clone()),
        Node::Look(look) => wrap(Hir::look(*look)),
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
