//! Regular expressions that are globs in disguise.
//!
//! Tcl matches these as globs too, and it shows: with `-nocase`, `k` matches the Kelvin sign and
//! `(k)` does not. So the set recognised here has to be exactly the host's.

use super::lexer::simple_escape;
use smallvec::SmallVec;

pub type GlobText = SmallVec<[u8; 64]>;

fn push_literal(glob: &mut GlobText, byte: u8) {
    if matches!(byte, b'*' | b'?' | b'[' | b']' | b'\\') {
        glob.push(b'\\');
    }
    glob.push(byte);
}

/// Writes the glob for a pattern of literals, outer anchors, `.`, and at most one `.*` or `.+`.
/// Returns whether it has a `.` for one character, or `None` for any other pattern.
#[inline]
pub fn as_glob(pattern: &[u8], glob: &mut GlobText) -> Option<bool> {
    if let Some(literal) = pattern.strip_prefix(b"***=") {
        glob.push(b'*');
        literal.iter().for_each(|&byte| push_literal(glob, byte));
        glob.push(b'*');
        return Some(false);
    }
    let mut rest = pattern.strip_prefix(b"^").unwrap_or(pattern);
    let mut after_star = rest.len() == pattern.len();
    if after_star {
        glob.push(b'*');
    }
    let mut stars = 0;
    let mut counts_characters = false;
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
                counts_characters = true;
                glob.extend_from_slice(b"?*");
                tail
            }
            [b'.', tail @ ..] => {
                counts_characters = true;
                glob.push(b'?');
                tail
            }
            [b'\\', escaped, tail @ ..] => {
                push_literal(
                    glob,
                    if is_operator(*escaped) { *escaped } else { simple_escape(*escaped)? },
                );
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
    (stars <= 1).then_some(counts_characters)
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
