//! Finds the sites in a script that byte code keeps from us, and rewrites them into calls of ours.
//!
//! This is a pure function from text to text. The [`Script`] parses, and says which names still mean
//! the built-ins. A site is left alone unless it is known to be code, and [`restore`] gives back
//! the original of whatever was rewritten.

mod assigned;
pub mod callees;
mod code;
pub mod continuation;
mod declarations;
pub mod guard;
mod hints;
mod idiom;
mod inverse;
mod marked;
pub mod own_loops;
mod patch;
pub mod shapes;
mod site_finder;
mod surroundings;
mod survey;
pub(crate) mod sweep;
pub mod syntax;
mod tag;
mod text_variables;

pub use code::takes_scripts;
pub use hints::Hints;
pub use idiom::{Form, Idiom, Matches, Operation};
pub use inverse::{restore, restoring_arguments};
pub use marked::Marked;
pub use patch::Patch;
pub use site_finder::{FormedArguments, Request};
pub use surroundings::Surroundings;
pub use survey::{Source, Survey};
pub use syntax::{Callee, Script, ScriptPositions, Token, TokenKind};
pub use tag::Tag;

use callees::OwnLoops;
use site_finder::SiteFinder;
use std::collections::BTreeMap;

/// A longer script is left as it is.
pub const MAX_BYTES: usize = 16 << 20;
/// So is one with more open brackets and parentheses, since Tcl's parser recurses on them.
const MAX_OPEN_BRACKETS: usize = 1000;

/// What has been found in a text.
#[derive(Default)]
pub struct Rewritten {
    /// `None` if there is nothing to change.
    pub text: Option<Vec<u8>>,
    /// By the name of a control command.
    pub arguments: BTreeMap<Vec<u8>, FormedArguments>,
    pub loops: OwnLoops,
    /// The ascending positions in the old text of the operators that the new one lacks.
    pub replaced: Vec<usize>,
}

/// `hints` are those of this text.
pub fn rewrite(
    idioms: &[&Idiom],
    script: &dyn Script,
    hints: Hints,
    request: &Request,
) -> Rewritten {
    let text = script.text();
    if text.len() > MAX_BYTES || sweep::has_more_open(text, MAX_OPEN_BRACKETS) {
        return Rewritten::default();
    }
    let (patches, mut arguments, loops) = SiteFinder::new(idioms, script, hints, request).find();
    let mut replaced: Vec<usize> = patches.iter().filter_map(Patch::start_of_replaced).collect();
    replaced.sort_unstable();
    let first_patch = patches.iter().map(Patch::start).min().unwrap_or(0);
    // Most of a long file comes before its first site, and need not be copied back.
    let from = if Marked::is_in(&text[..first_patch]) { 0 } else { first_patch };
    let is_undone =
        |new: &Vec<u8>| restore(idioms, &new[from..]).is_some_and(|it| it == text[from..]);
    let new = Some(patches).filter(|all| !all.is_empty()).and_then(|all| patch::apply(text, all));
    let Some(new) = new.filter(is_undone) else {
        return Rewritten { loops, ..Rewritten::default() };
    };
    arguments.values_mut().for_each(|formed| formed.longest += new.len() - text.len());
    Rewritten { text: Some(new), arguments, loops, replaced }
}
