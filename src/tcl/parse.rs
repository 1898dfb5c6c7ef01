//! Tcl's own parser. It gets no interpreter, so a failure leaves nothing in one.

use super::error::check;
use super::sys::{self, size, stub};
use super::{Interp, Obj, OwnedObj};
use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;
use std::ops::Range;
use std::ptr::null_mut;

pub use sys::{
    TCL_TOKEN_BS as BACKSLASH, TCL_TOKEN_COMMAND as COMMAND, TCL_TOKEN_EXPAND_WORD as EXPANSION,
    TCL_TOKEN_OPERATOR as OPERATOR, TCL_TOKEN_SUB_EXPR as SUBEXPRESSION, TCL_TOKEN_TEXT as TEXT,
    TCL_TOKEN_VARIABLE as VARIABLE,
};

/// Has `parse` fill in a description of `text`, and gives that to `work` if it succeeds.
fn with_parse<T>(
    text: &[u8],
    parse: impl FnOnce(*const c_char, sys::Size, *mut sys::Tcl_Parse) -> c_int,
    work: impl FnOnce(*mut sys::Tcl_Parse) -> T,
) -> Option<T> {
    // It points into itself, so it stays in this place.
    let mut description = MaybeUninit::<sys::Tcl_Parse>::uninit();
    let description = description.as_mut_ptr();
    check(parse(text.as_ptr().cast(), size(text.len()), description)).ok()?;
    let outcome = work(description);
    // SAFETY: a parse that succeeded is freed once, and one that failed has freed itself.
    unsafe { stub!(tcl_FreeParse(description)) };
    Some(outcome)
}

/// Passes each token's type, place in `text` and number of components to `take`.
///
/// # Safety
/// `description` is a successful parse of a part of `text`.
unsafe fn read_tokens(
    description: *mut sys::Tcl_Parse,
    text: &[u8],
    mut take: impl FnMut(c_int, Range<usize>, usize),
) {
    // SAFETY: the caller's promise.
    let tokens = unsafe {
        std::slice::from_raw_parts((*description).tokenPtr, (*description).numTokens as usize)
    };
    for token in tokens {
        let start = token.start.addr() - text.as_ptr().addr();
        take(token.type_, start..start + token.size as usize, token.numComponents as usize);
    }
}

/// Parses the first command in `range` of a script, and returns where it ends.
pub fn command(
    script: &Obj,
    range: Range<usize>,
    take: impl FnMut(c_int, Range<usize>, usize),
) -> Option<usize> {
    let text = script.text();
    // SAFETY: Tcl reads within the value's string, and `work` gets a successful parse.
    unsafe {
        with_parse(
            &text[range],
            |start, length, into| stub!(tcl_ParseCommand(null_mut(), start, length, 0, into)),
            |description| {
                read_tokens(description, text, take);
                (*description).commandStart.addr() + (*description).commandSize as usize
                    - text.as_ptr().addr()
            },
        )
    }
}

pub fn expression(
    script: &Obj,
    range: Range<usize>,
    take: impl FnMut(c_int, Range<usize>, usize),
) -> Option<()> {
    let text = script.text();
    // Tcl 9 allows comments in an expression, but misplaces the tokens after them.
    if cfg!(tcl9) && text[range.clone()].contains(&b'#') {
        return None;
    }
    // SAFETY: Tcl reads within the value's string, and `work` gets a successful parse.
    unsafe {
        with_parse(
            &text[range],
            |start, length, into| stub!(tcl_ParseExpr(null_mut(), start, length, into)),
            |description| read_tokens(description, text, take),
        )
    }
}

impl Interp {
    /// `text` with a space for each of its ascending `continuations`, whose places Tcl remembers for `info frame`.
    pub fn joined_value(
        &mut self,
        text: &[u8],
        continuations: impl Iterator<Item = Range<usize>>,
    ) -> Option<OwnedObj> {
        // Tcl may read the byte after a continued line.
        let text = OwnedObj::string(text);
        let token = |kind, range: Range<usize>| {
            let part = &text.text()[range];
            let start = part.as_ptr().cast();
            sys::Tcl_Token { type_: kind, start, size: size(part.len()), numComponents: 0 }
        };
        let mut tokens = Vec::new();
        let mut done = 0;
        for continuation in continuations {
            tokens.push(token(TEXT, done..continuation.start));
            done = continuation.end;
            tokens.push(token(BACKSLASH, continuation));
        }
        tokens.push(token(TEXT, done..text.text().len()));
        // SAFETY: the tokens are within the value's string. They are only text and backslashes, so nothing runs.
        let code = unsafe {
            stub!(tcl_EvalTokensStandard(self.raw(), tokens.as_mut_ptr(), size(tokens.len())))
        };
        let value = self.result();
        self.reset_result();
        check(code).ok().map(|()| value)
    }
}
