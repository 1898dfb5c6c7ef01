//! Finds the sites in a script that byte code keeps from us, and rewrites them into calls of ours.
//!
//! This is a pure function from text to text. The [`Script`] parses, and says which names still mean
//! the built-ins. A site is left alone unless it is known to be code, and [`restore`] gives back
//! the original of whatever was rewritten.

mod code;
pub mod continuation;
mod edit_site;
pub mod forms;
mod hints;
mod seen_joins;
mod site_finder;
mod syntax;

pub use code::takes_scripts;
pub use forms::restore;
pub use hints::Hints;
pub use seen_joins::SeenJoins;
pub use site_finder::{LongestArguments, Source};
pub use syntax::{Script, Token, TokenKind};

use site_finder::SiteFinder;

/// A longer script is left as it is.
pub const MAX_BYTES: usize = 16 << 20;
/// So is one with more open brackets and parentheses, since Tcl's parser recurses on them.
const MAX_OPEN_BRACKETS: usize = 1000;

pub struct Rewritten {
    pub text: Vec<u8>,
    pub arguments: LongestArguments,
}

/// The rewritten text, or `None` if there is nothing to change. It will run in `namespace`, which is
/// empty for the current one. `hints` are those of this text.
pub fn rewrite(
    script: &impl Script,
    hints: Hints,
    source: Source,
    namespace: &[u8],
) -> Option<Rewritten> {
    let text = script.text();
    if text.len() > MAX_BYTES || has_too_many_open_brackets(text) {
        return None;
    }
    let (patches, mut arguments) = SiteFinder::new(script, hints, source, namespace).find()?;
    let rewritten = forms::apply(text, patches);
    arguments.values_mut().for_each(|length| *length += rewritten.len() - text.len());
    (restore(&rewritten)? == text).then_some(Rewritten { text: rewritten, arguments })
}

fn has_too_many_open_brackets(text: &[u8]) -> bool {
    let exceeds = |open, close| {
        let mut depth = 0usize;
        memchr::memchr2_iter(open, close, text).any(|at| {
            depth = if text[at] == open { depth + 1 } else { depth.saturating_sub(1) };
            depth > MAX_OPEN_BRACKETS
        })
    };
    text.len() > MAX_OPEN_BRACKETS && (exceeds(b'[', b']') || exceeds(b'(', b')'))
}
