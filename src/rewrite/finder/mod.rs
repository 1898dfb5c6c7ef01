//! Finds the sites in a script that byte code keeps from us, and rewrites them into calls of ours.
//!
//! This is a pure function from text to text. The [`Script`] parses, and says which names still mean
//! the built-ins. A site is left alone unless it is known to be code, and [`restore`] gives back
//! the original of whatever was rewritten.

mod assigned;
mod code;
pub mod continuation;
mod declarations;
pub mod guard;
mod hints;
mod inverse;
mod patch;
pub mod rough;
mod rule;
mod seen_joins;
pub mod shapes;
mod site_finder;
mod surroundings;
mod survey;
pub mod syntax;

pub use code::takes_scripts;
pub use hints::Hints;
pub use inverse::{restore, restoring_arguments};
pub use patch::Patch;
pub use rule::{Form, Hint, Matches, Operation, Rule};
pub use seen_joins::SeenJoins;
pub use site_finder::{LongestArguments, Request};
pub use surroundings::Surroundings;
pub use survey::{Source, Survey};
pub use syntax::{Ability, Script, Token, TokenKind};

use site_finder::SiteFinder;

/// A longer script is left as it is.
pub const MAX_BYTES: usize = 16 << 20;
/// So is one with more open brackets and parentheses, since Tcl's parser recurses on them.
const MAX_OPEN_BRACKETS: usize = 1000;

pub struct Rewritten {
    pub text: Vec<u8>,
    pub arguments: LongestArguments,
}

/// The rewritten text, or `None` if there is nothing to change. `hints` are those of this text.
pub fn rewrite(
    rules: &[&Rule],
    script: &dyn Script,
    hints: Hints,
    request: &Request,
) -> Option<Rewritten> {
    let text = script.text();
    if text.len() > MAX_BYTES || has_too_many_open_brackets(text) {
        return None;
    }
    let (patches, mut arguments) = SiteFinder::new(rules, script, hints, request).find()?;
    let rewritten = patch::apply(text, patches)?;
    arguments.values_mut().for_each(|length| *length += rewritten.len() - text.len());
    (restore(rules, &rewritten)? == text).then_some(Rewritten { text: rewritten, arguments })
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
