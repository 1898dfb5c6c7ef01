//! The way back from rewritten text to the program's own.

use super::patch;
use super::rule::Rule;
use memchr::memmem::Finder;
use std::sync::LazyLock;

const RESTORE: &[u8] = b"::tcl::rustlistRestore ";

/// What every form has in it.
static MARK: LazyLock<Finder> = LazyLock::new(|| Finder::new("rustlist"));

/// Begins the body of a procedure that takes a control command's name, and so may be given rewritten text.
pub fn restoring_arguments(command: &[u8]) -> Vec<u8> {
    [RESTORE, command, b";"].concat()
}

/// The original of a rewritten text; `None` if it has no form in it.
pub fn restore(rules: &[&Rule], text: &[u8]) -> Option<Vec<u8>> {
    MARK.find(text)?;
    let start = if text.starts_with(RESTORE) { memchr::memchr(b';', text)? + 1 } else { 0 };
    let mut original = text[start..].to_vec();
    for undo in rules.iter().flat_map(|rule| rule.inverse) {
        let patches = undo(&original);
        if patches.is_empty() {
            continue;
        }
        original = patch::apply(&original, patches)?;
        if MARK.find(&original).is_none() {
            break;
        }
    }
    (original.len() < text.len()).then_some(original)
}
