//! What a site becomes, and the way back. No form has a line break of its own.
//!
//! ```text
//! A in B            rustlistIn((A ), B)
//! lappend v $x      ::rustlist::if {[::rustlist::mayEdit lappend {v}]}
//!                       {::rustlist::edit lappend v $x} else {lappend v $x}
//! ```
//!
//! An edit keeps its own text as the last resort. That runs whenever a trace, a replaced command or
//! anything else might tell the difference, so those cases are exact by construction.

use super::edit_site::EditSite;
use super::syntax::closing_brace;
use memchr::memmem;
use std::ops::Range;

const IN: &[u8] = b"rustlistIn((";
const NI: &[u8] = b"rustlistNi((";
const EDIT: &[u8] = b"::rustlist::if {[::rustlist::may";
/// Begins the body of a procedure that takes a control command's name, and so may be given rewritten text.
pub const RESTORE_ARGUMENTS: &[u8] = b"::rustlist::restoreArguments;";

/// Text that takes the place of a range.
pub struct Change(Range<usize>, Vec<u8>);

fn insertion(at: usize, text: &[u8]) -> Change {
    Change(at..at, text.to_vec())
}

/// Insertions at one place stay in the order given.
pub fn apply(text: &[u8], mut changes: Vec<Change>) -> Vec<u8> {
    changes.sort_by_key(|Change(range, _)| (range.start, range.end));
    let (mut rewritten, mut copied) = (Vec::with_capacity(text.len() + 64 * changes.len()), 0);
    for Change(range, new) in changes {
        rewritten.extend_from_slice(&text[copied..range.start]);
        rewritten.extend(new);
        copied = range.end;
    }
    rewritten.extend_from_slice(&text[copied..]);
    rewritten
}

fn has_balanced_parentheses(text: &[u8]) -> bool {
    let depth = text.iter().try_fold(0usize, |depth, byte| match byte {
        b'(' => Some(depth + 1),
        b')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}

/// `None` if the operator is another, or [`restore`] could not tell where the operands end.
pub fn of_membership(
    text: &[u8],
    whole: Range<usize>,
    operator: Range<usize>,
) -> Option<[Change; 3]> {
    let function = match &text[operator.clone()] {
        b"in" => IN,
        b"ni" => NI,
        _ => return None,
    };
    let operands = [text.get(whole.start..operator.start)?, text.get(operator.end..whole.end)?];
    let follows_a_word = text[..whole.start].last().is_some_and(u8::is_ascii_alphanumeric);
    (!follows_a_word && operands.into_iter().all(has_balanced_parentheses)).then(|| {
        [
            insertion(whole.start, function),
            Change(operator, b"),".to_vec()),
            insertion(whole.end, b")"),
        ]
    })
}

pub fn of_edit(site: &EditSite) -> [Change; 2] {
    let (guard, command): (&[u8], &[u8]) =
        if site.commands.len() == 1 { (b"Edit ", b"edit ") } else { (b"Assign ", b"assign ") };
    let (commands, name) = (site.commands.join(&b' '), site.name.join(&b"} {"[..]));
    let head = [
        EDIT,
        guard,
        &commands,
        b" {",
        &name,
        b"}]} {::rustlist::",
        command,
        &site.arguments,
        b"} else {",
    ];
    [insertion(site.range.start, &head.concat()), insertion(site.range.end, b"}")]
}

/// The original of a rewritten text; `None` if it has no form in it.
pub fn restore(text: &[u8]) -> Option<Vec<u8>> {
    memmem::find(text, b"rustlist")?;
    let unprefixed = text.strip_prefix(RESTORE_ARGUMENTS).unwrap_or(text);
    let original = restore_memberships(&restore_edits(unprefixed)?)?;
    (original.len() < text.len()).then_some(original)
}

fn restore_edits(mut rest: &[u8]) -> Option<Vec<u8>> {
    let mut original = Vec::with_capacity(rest.len());
    while let Some(start) = memmem::find(rest, EDIT) {
        let next_group = |from: usize| {
            let open = from + memchr::memchr(b'{', &rest[from..])?;
            Some(open + 1..closing_brace(rest, open)?)
        };
        let own_text = next_group(next_group(next_group(start)?.end)?.end)?;
        original.extend_from_slice(&rest[..start]);
        original.extend_from_slice(&rest[own_text.clone()]);
        rest = &rest[own_text.end + 1..];
    }
    original.extend_from_slice(rest);
    Some(original)
}

/// What an open parenthesis began.
enum Group {
    Plain,
    Call,
    /// The first operand of this operator.
    Operand(&'static [u8]),
}

fn restore_memberships(text: &[u8]) -> Option<Vec<u8>> {
    let (mut original, mut open, mut copied) = (Vec::with_capacity(text.len()), Vec::new(), 0);
    for at in memchr::memchr2_iter(b'(', b')', text) {
        let mut replace = |range: Range<usize>, new: &[u8]| {
            original.extend_from_slice(text.get(copied..range.start)?);
            original.extend_from_slice(new);
            copied = range.end;
            Some(())
        };
        if text[at] == b'(' {
            let forms = [(IN, b"in"), (NI, b"ni")];
            match forms.into_iter().find(|(function, _)| text[..=at].ends_with(function)) {
                Some((function, operator)) => {
                    replace(at + 1 - function.len()..at + 1, b"")?;
                    open.pop();
                    open.extend([Group::Call, Group::Operand(operator)]);
                }
                None => open.push(Group::Plain),
            }
            continue;
        }
        match open.pop() {
            None | Some(Group::Plain) => {}
            Some(Group::Call) => replace(at..at + 1, b"")?,
            Some(Group::Operand(operator)) if text.get(at + 1) == Some(&b',') => {
                replace(at..at + 2, operator)?
            }
            Some(Group::Operand(_)) => return None,
        }
    }
    original.extend_from_slice(&text[copied..]);
    Some(original)
}
