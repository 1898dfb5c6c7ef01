//! Regular expressions that are globs in equivalence.
//!
//! Tcl matches these as globs too, and it shows: with `-nocase`, `k` matches the Kelvin sign and
//! `(k)` does not. So the set recognised here has to be exactly the host's.

use super::lexer::simple_escape;
use smallvec::SmallVec;

pub type GlobText = SmallVec<[u8; 64]>;

/// How a glob stands for a regular expression.
#[derive(Clone, Copy, PartialEq)]
pub enum GlobEquivalence {
    Exact,
    /// It has a `?` for a `.`, and the two may disagree on what one character is.
    CountsCharacters,
}

fn push_literal(glob: &mut GlobText, byte: u8) {
    if matches!(byte, b'*' | b'?' | b'[' | b']' | b'\\') {
        glob.push(b'\\');
    }
    glob.push(byte);
}

/// Writes the glob for a pattern of literals, outer anchors, `.`, and at most one `.*` or `.+`.
/// Returns `None` for any other pattern.
#[inline]
pub fn as_glob(pattern: &[u8], glob: &mut GlobText) -> Option<GlobEquivalence> {
    if let Some(literal) = pattern.strip_prefix(b"***=") {
        glob.push(b'*');
        literal.iter().for_each(|&byte| push_literal(glob, byte));
        glob.push(b'*');
        return Some(GlobEquivalence::Exact);
    }
    let mut rest = pattern.strip_prefix(b"^").unwrap_or(pattern);
    let mut after_star = rest.len() == pattern.len();
    if after_star {
        glob.push(b'*');
    }
    let mut stars = 0;
    let mut equivalence = GlobEquivalence::Exact;
    loop {
        let is_star = matches!(rest, [b'.', b'*' | b'+', ..]);
        rest = match rest {
            [] | [b'$'] => break,
            [b'.', b'*', tail @ ..] => {
                stars += usize::from(!after_star);
                glob.push(b'*');
                tail
            }
            [b'.', b'+', tail @ ..] => {
                stars += 1;
                equivalence = GlobEquivalence::CountsCharacters;
                glob.extend_from_slice(b"?*");
                tail
            }
            [b'.', tail @ ..] => {
                equivalence = GlobEquivalence::CountsCharacters;
                glob.push(b'?');
                tail
            }
            [b'\\', escaped, tail @ ..] => {
                let byte = if is_operator(*escaped) { *escaped } else { simple_escape(*escaped)? };
                push_literal(glob, byte);
                tail
            }
            [byte, ..] if is_operator(*byte) => return None,
            [byte, tail @ ..] => {
                glob.push(*byte);
                tail
            }
        };
        after_star = is_star;
    }
    if rest.is_empty() {
        glob.push(b'*');
    }
    (stars <= 1).then_some(equivalence)
}

fn is_operator(byte: u8) -> bool {
    matches!(
        byte,
        b'\\'
            | b'*'
            | b'+'
            | b'?'
            | b'.'
            | b'|'
            | b'^'
            | b'$'
            | b'('
            | b')'
            | b'['
            | b']'
            | b'{'
            | b'}'
    )
}
