//! A host for tests that need no Tcl: UTF-8, with malformed bytes read as Latin-1. And the
//! automata's naive twin.

use super::characters::code_units;
use super::regexp::tree::{Node, Tree};
use super::regexp::{Class, Classes, parser};
use super::silhouette::letters_with_unusual_cases;
use super::values::{Memory, NoMemory, Unicode};
use regex_syntax::hir::Look;
use std::collections::BTreeSet;
use std::sync::LazyLock;

pub struct Utf8;

fn mapped<I: ExactSizeIterator<Item = char>>(character: u32, map: fn(char) -> I) -> u32 {
    let single = char::from_u32(character).map(map).filter(|mapped| mapped.len() == 1);
    single.and_then(|mut mapped| mapped.next()).map_or(character, u32::from)
}

impl Unicode for Utf8 {
    const SPLITS_ASTRAL: bool = false;
    const SORTS_BY_BYTE: bool = false;

    fn decode(text: &[u8]) -> (u32, usize) {
        let valid = text[..text.len().min(4)]
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        valid.map_or((text[0].into(), 1), |character| (character.into(), character.len_utf8()))
    }

    fn has_one_spelling(character: u32) -> bool {
        character > 0xff
    }

    fn to_lower(character: u32) -> u32 {
        mapped(character, char::to_lowercase)
    }

    fn to_upper(character: u32) -> u32 {
        mapped(character, char::to_uppercase)
    }

    fn to_title(character: u32) -> u32 {
        Utf8::to_upper(character)
    }

    fn is_upper(character: u32) -> bool {
        char::from_u32(character).is_some_and(char::is_uppercase)
    }

    fn is_lower(character: u32) -> bool {
        char::from_u32(character).is_some_and(char::is_lowercase)
    }

    #[inline]
    fn has_only_usual_cases(letter: u32) -> bool {
        static UNUSUAL: LazyLock<Vec<u32>> = LazyLock::new(letters_with_unusual_cases::<Utf8>);
        !UNUSUAL.contains(&letter)
    }

    fn has_short_escapes() -> bool {
        true
    }

    fn folds_only_ascii() -> bool {
        false
    }

    fn rereads_open_bracket() -> bool {
        false
    }

    fn rereads_as_signed() -> bool {
        false
    }
}

impl Memory for Utf8 {
    fn with_room<T>(count: usize) -> Result<Vec<T>, NoMemory> {
        Ok(Vec::with_capacity(count))
    }

    fn prefetch_start<T>(_: &[T]) {}
}

impl Classes for Utf8 {
    fn ascii_members(&self, class: Class, nocase: bool) -> u128 {
        (0..128).filter(|&byte| self.contains(class, nocase, byte)).map(|byte| 1 << byte).sum()
    }

    fn contains(&self, class: Class, _nocase: bool, character: u32) -> bool {
        char::from_u32(character).is_some_and(|character| match class {
            Class::DIGIT => character.is_numeric(),
            Class::SPACE => character.is_whitespace(),
            Class::WORD => character.is_alphanumeric() || character == '_',
            _ => character.is_alphabetic(),
        })
    }
}

/// Matches by walking the pattern's tree. `None` if the parser declines the pattern.
pub fn regexp_matches_naively(pattern: &[u8], text: &[u8], nocase: bool) -> Option<bool> {
    let tree = parser::parse::<Utf8>(pattern, nocase)?;
    let text: Vec<u32> = code_units::<Utf8>(text).collect();
    Some(!ends(&tree, &tree.root, &text, (0..=text.len()).collect()).is_empty())
}

/// Where `node` can end, having begun at any of `starts`.
fn ends(tree: &Tree, node: &Node, text: &[u32], starts: BTreeSet<usize>) -> BTreeSet<usize> {
    let step = |accepts: &dyn Fn(u32) -> bool| {
        starts
            .iter()
            .filter(|&&at| text.get(at).is_some_and(|&next| accepts(next)))
            .map(|at| at + 1)
            .collect()
    };
    match node {
        Node::Ascii(byte) => step(&|next| {
            u8::try_from(next)
                .is_ok_and(|next| next == *byte || tree.nocase && next.eq_ignore_ascii_case(byte))
        }),
        Node::Set(number) => step(&|next| tree.sets[*number].contains(next, tree.nocase, &Utf8)),
        Node::Look(look) => {
            starts.into_iter().filter(|&at| holds(*look, text[..at].last(), text.get(at))).collect()
        }
        Node::Sequence(nodes) => {
            nodes.iter().fold(starts, |reached, node| ends(tree, node, text, reached))
        }
        Node::Choice(nodes) => {
            nodes.iter().flat_map(|node| ends(tree, node, text, starts.clone())).collect()
        }
        Node::Repeat { node, least, most } => {
            let mut reached = starts;
            let enough = text.len() as u32 + 1;
            for _ in 0..enough.min(*least) {
                reached = ends(tree, node, text, reached);
            }
            for _ in 0..most.map_or(enough, |most| enough.min(most - least)) {
                let before = reached.len();
                reached.extend(ends(tree, node, text, reached.clone()));
                if reached.len() == before {
                    break;
                }
            }
            reached
        }
    }
}

fn holds(look: Look, before: Option<&u32>, after: Option<&u32>) -> bool {
    let is_word = |side: Option<&u32>| {
        side.is_some_and(|&character| Utf8.contains(Class::WORD, false, character))
    };
    let ends_line = |side: Option<&u32>| side.is_none_or(|&character| character == b'\n'.into());
    match look {
        Look::Start => before.is_none(),
        Look::End => after.is_none(),
        Look::StartLF => ends_line(before),
        Look::EndLF => ends_line(after),
        Look::WordStartAscii => !is_word(before) && is_word(after),
        Look::WordEndAscii => is_word(before) && !is_word(after),
        Look::WordAscii => is_word(before) != is_word(after),
        _ => is_word(before) == is_word(after),
    }
}
