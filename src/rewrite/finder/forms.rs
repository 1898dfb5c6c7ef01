//! What a site becomes, and the way back. No form has a line break of its own.
//!
//! ```text
//! A in B                   rustlistIn((A ), B)
//! set v [lrange $v 1 end]  set v [::tcl::rustlistEdit lrange $v 1 end]
//! lpop v                   ::tcl::rustlistEdit lpop v
//! lappend v $x             ::tcl::rustlistReclaim [lappend v [::tcl::rustlistAppend v 1 $x]]
//! lset v $i $x             ::tcl::rustlistReclaim [lset v [::tcl::rustlistIndex $i] [::tcl::rustlistSet v $x]]
//! ```
//!
//! Every word of the program's is evaluated once and in its order, and Tcl compiles each use of a
//! variable as it would have. A form needs no command but ours.

use super::edit_site::Form;
use super::syntax::{is_balanced, is_in_name};
use memchr::memmem::{self, Finder};
use std::ops::Range;
use std::sync::LazyLock;

const IN: &[u8] = b"rustlistIn((";
const NI: &[u8] = b"rustlistNi((";
const EDIT: &[u8] = b"::tcl::rustlistEdit ";
const RECLAIM: &[u8] = b"::tcl::rustlistReclaim [";
const RESTORE: &[u8] = b"::tcl::rustlistRestore ";

/// What every form has in it, and what those of edits have.
static MARK: LazyLock<Finder> = LazyLock::new(|| Finder::new("rustlist"));
static COMMAND_MARK: LazyLock<Finder> = LazyLock::new(|| Finder::new("::rustlist"));

/// A command that is put around one word, and returns it.
struct Wrapper {
    opening: &'static [u8],
    /// How many words of its own come first.
    words: usize,
}

const APPEND: Wrapper = Wrapper { opening: b"[::tcl::rustlistAppend ", words: 2 };
const INDEX: Wrapper = Wrapper { opening: b"[::tcl::rustlistIndex ", words: 0 };
const SET: Wrapper = Wrapper { opening: b"[::tcl::rustlistSet ", words: 1 };

/// Text that takes the place of a range.
pub struct Patch {
    range: Range<usize>,
    new: Vec<u8>,
}

fn insertion(at: usize, text: &[u8]) -> Patch {
    Patch { range: at..at, new: text.to_vec() }
}

/// Insertions at one place stay in the order given.
pub fn apply(text: &[u8], mut patches: Vec<Patch>) -> Vec<u8> {
    patches.sort_by_key(|Patch { range, .. }| (range.start, range.end));
    let mut rewritten = Vec::with_capacity(text.len() + 64 * patches.len());
    let mut copied = 0;
    for Patch { range, new } in patches {
        rewritten.extend_from_slice(&text[copied..range.start]);
        rewritten.extend(new);
        copied = range.end;
    }
    rewritten.extend_from_slice(&text[copied..]);
    rewritten
}

/// `None` if the operator is another, or [`restore`] could not tell where the operands end.
pub fn of_membership(
    text: &[u8],
    whole: Range<usize>,
    operator: Range<usize>,
) -> Option<[Patch; 3]> {
    let function = match &text[operator.clone()] {
        b"in" => IN,
        b"ni" => NI,
        _ => return None,
    };
    let operands = [text.get(whole.start..operator.start)?, text.get(operator.end..whole.end)?];
    let follows_a_word = text[..whole.start].last().is_some_and(u8::is_ascii_alphanumeric);
    let are_balanced = operands.into_iter().all(|operand| is_balanced(operand, b'(', b')'));
    if follows_a_word || !are_balanced {
        return None;
    }
    Some([
        insertion(whole.start, function),
        Patch { range: operator, new: b"),".to_vec() },
        insertion(whole.end, b")"),
    ])
}

pub fn of_edit(form: Form) -> Vec<Patch> {
    let around = |range: Range<usize>, opening: &[&[u8]]| {
        [insertion(range.start, &opening.concat()), insertion(range.end, b"]")]
    };
    let pairs = match form {
        Form::Call { start } => return vec![insertion(start, EDIT)],
        Form::Append { whole, variable, count, value } => vec![
            around(whole, &[RECLAIM]),
            around(value, &[APPEND.opening, variable, format!(" {count} ").as_bytes()]),
        ],
        Form::Set { whole, variable, index, value } => vec![
            around(whole, &[RECLAIM]),
            around(index, &[INDEX.opening]),
            around(value, &[SET.opening, variable, b" "]),
        ],
    };
    pairs.into_iter().flatten().collect()
}

/// Begins the body of a procedure that takes a control command's name, and so may be given rewritten text.
pub fn restoring_arguments(command: &[u8]) -> Vec<u8> {
    [RESTORE, command, b";"].concat()
}

/// The original of a rewritten text; `None` if it has no form in it.
pub fn restore(text: &[u8]) -> Option<Vec<u8>> {
    MARK.find(text)?;
    let mut unprefixed = text;
    if text.starts_with(RESTORE) {
        let semicolon = memchr::memchr(b';', text)?;
        unprefixed = &text[semicolon + 1..];
    }
    let original = match COMMAND_MARK.find(unprefixed) {
        Some(_) => restore_memberships(&restore_edits(unprefixed)?)?,
        None => restore_memberships(unprefixed)?,
    };
    (original.len() < text.len()).then_some(original)
}

/// The text of ours that opens with the bracket at `open`, if there is one.
fn opening_at(text: &[u8], open: usize) -> Option<Range<usize>> {
    if text[..=open].ends_with(RECLAIM) {
        return Some(open + 1 - RECLAIM.len()..open + 1);
    }
    let wrapper =
        [APPEND, INDEX, SET].into_iter().find(|it| text[open..].starts_with(it.opening))?;
    let mut end = open + wrapper.opening.len();
    for _ in 0..wrapper.words {
        end += text[end..].iter().take_while(|&&byte| is_in_name(byte)).count();
        end += usize::from(text.get(end) == Some(&b' '));
    }
    Some(open..end)
}

fn restore_edits(text: &[u8]) -> Option<Vec<u8>> {
    let calls = memmem::find_iter(text, EDIT);
    let mut ours: Vec<Range<usize>> = calls.map(|start| start..start + EDIT.len()).collect();
    if memmem::find(text, RECLAIM).is_some() {
        // For each open bracket, whether it is ours.
        let mut open = Vec::new();
        for at in memchr::memchr2_iter(b'[', b']', text) {
            if text[at] == b'[' {
                let opening = opening_at(text, at);
                open.push(opening.is_some());
                ours.extend(opening);
            } else if open.pop() == Some(true) {
                ours.push(at..at + 1);
            }
        }
    }
    ours.sort_by_key(|range| range.start);
    if !ours.is_sorted_by(|one, next| one.end <= next.start) {
        return None;
    }
    let removals = ours.into_iter().map(|range| Patch { range, new: Vec::new() });
    Some(apply(text, removals.collect()))
}

/// What an open parenthesis began.
enum Group {
    Plain,
    Call,
    /// The first operand of this operator.
    Operand(&'static [u8]),
}

fn restore_memberships(text: &[u8]) -> Option<Vec<u8>> {
    let mut original = Vec::with_capacity(text.len());
    let mut open = Vec::new();
    let mut copied = 0;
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
