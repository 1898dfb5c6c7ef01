//! A parsed regular expression. Only "does it match" is ever asked, so it has neither captures nor
//! greediness.

use super::{Class, Classes};
use crate::values::Unicode;
use regex_syntax::hir::Look;
use smallvec::SmallVec;

/// A set of characters. The other cases of its ranges are among its ranges already.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Set {
    pub ranges: SmallVec<[(u32, u32); 2]>,
    pub classes: SmallVec<[Class; 2]>,
    pub negated: bool,
}

/// What a character of the pattern matches when case is ignored.
pub fn cases<U: Unicode>(character: u32) -> [u32; 3] {
    [U::to_lower(character), U::to_upper(character), U::to_title(character)]
}

impl Set {
    pub fn contains(&self, character: u32, nocase: bool, classes: &dyn Classes) -> bool {
        let listed = self.ranges.iter().any(|&(first, last)| (first..=last).contains(&character))
            || self.classes.iter().any(|&class| classes.contains(class, nocase, character));
        listed != self.negated
    }

    pub fn ascii_members(&self, nocase: bool, classes: &dyn Classes) -> u128 {
        let ranges = self.ranges.iter().filter(|&&(first, _)| first < 128);
        let ranges =
            ranges.map(|&(first, last)| u128::MAX << first & u128::MAX >> (127 - last.min(127)));
        let classes = self.classes.iter().map(|&class| classes.ascii_members(class, nocase));
        let listed = ranges.chain(classes).fold(0, |all, members| all | members);
        if self.negated { !listed } else { listed }
    }
}

#[derive(Debug)]
pub enum Node {
    /// An ASCII character, in either case if the tree ignores case.
    Ascii(u8),
    /// One of the tree's sets.
    Set(usize),
    Look(Look),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat {
        node: Box<Node>,
        least: u32,
        most: Option<u32>,
    },
}

#[derive(Debug)]
pub struct Tree {
    pub root: Node,
    pub sets: Vec<Set>,
    pub nocase: bool,
    pub has_word_edges: bool,
    /// False if look-ahead or a back-reference was replaced by something that matches more.
    pub is_exact: bool,
}

impl Tree {
    /// Runs of ASCII that every match contains, the longest first.
    pub fn pieces(&self) -> Vec<Vec<u8>> {
        let mut pieces = vec![Vec::new()];
        gather_pieces(&self.root, &mut pieces);
        pieces.retain(|piece| !piece.is_empty());
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
        pieces
    }
}

/// The last of `pieces` is the run still growing.
fn gather_pieces(node: &Node, pieces: &mut Vec<Vec<u8>>) {
    let end_run = |pieces: &mut Vec<Vec<u8>>| {
        if pieces.last().is_some_and(|run| !run.is_empty()) {
            pieces.push(Vec::new());
        }
    };
    match node {
        Node::Ascii(byte) if *byte != 0 => pieces.last_mut().expect("a run is open").push(*byte),
        Node::Look(_) => {}
        Node::Sequence(nodes) => nodes.iter().for_each(|node| gather_pieces(node, pieces)),
        Node::Repeat { node, least: 1.., .. } => {
            // The first repetition adjoins what came before.
            gather_pieces(node, pieces);
            end_run(pieces);
        }
        _ => end_run(pieces),
    }
}
