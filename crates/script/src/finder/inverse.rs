//! The way back from rewritten text to the program's own.

use super::idiom::Idiom;
use super::marked::Marked;
use super::patch;

const RESTORE: &[u8] = b"::tcl::rustlistRestore ";

/// Begins the body of a procedure that takes a control command's name, and so may be given rewritten text.
pub fn restoring_arguments(command: &[u8]) -> Vec<u8> {
    [RESTORE, command, b";"].concat()
}

/// The original of a rewritten text; `None` if it has no form in it.
pub fn restore(idioms: &[&Idiom], text: &[u8]) -> Option<Vec<u8>> {
    if !Marked::is_in(text) {
        return None;
    }
    let start = if text.starts_with(RESTORE) { memchr::memchr(b';', text)? + 1 } else { 0 };
    let mut original = text[start..].to_vec();
    let mut steps = idioms.iter().flat_map(|idiom| idiom.inverse);
    while let Some(marked) = Marked::of(&original) {
        let mut outcomes = steps.by_ref().map(|undo| undo(&marked));
        let Some(patches) = outcomes.find(|patches| !patches.is_empty()) else { break };
        original = patch::apply(&original, patches)?;
    }
    (original.len() < text.len()).then_some(original)
}
