//! Failing in the words of this Tcl's built-ins.

use super::dialect::{self, counts_steps_from_minus_two, is_8_5};
use super::sys::stub;
use super::{Error, Interp, Obj, OwnedObj, Pristine, Result, Step};

pub const NO_PATH: &[u8] = br#""-index" option must be followed by list index"#;
pub const NO_STRIDE: &[u8] = br#""-stride" option must be followed by stride length"#;

/// The built-ins that our commands are drop-ins for.
#[derive(Clone, Copy)]
pub enum Usage {
    Lappend,
    Lindex,
    Lsearch,
    Lset,
}

/// Has the built-in fail for too few words, under the name that we were called by.
#[cold]
pub fn wrong_arguments(interp: &mut Interp, words: &[Obj], usage: Usage) -> Result<()> {
    static LAPPEND: Pristine = Pristine::new(b"lappend");
    static LINDEX: Pristine = Pristine::new(b"lindex");
    static LSEARCH: Pristine = Pristine::new(b"lsearch");
    static LSET: Pristine = Pristine::new(b"lset");
    let builtin = match usage {
        Usage::Lappend => &LAPPEND,
        Usage::Lindex => &LINDEX,
        Usage::Lsearch => &LSEARCH,
        Usage::Lset => &LSET,
    };
    interp.learn_builtins()?;
    builtin.call(interp, &words[..1]).map(drop)
}

/// The built-in cannot be asked for this, since we also run where a program has put its own `lsort` in.
#[cold]
pub fn no_list_to_sort(interp: &Interp, words: &[Obj]) -> Error {
    let usage = if is_8_5() { c"?options? list" } else { c"?-option value ...? list" };
    interp.wrong_arguments(words, usage)
}

/// Fails as a built-in does, which on Tcl 8.5 is without an error code.
#[cold]
pub fn error(interp: &Interp, parts: &[&[u8]], code: &str) -> Error {
    interp.error(parts, if is_8_5() { "NONE" } else { code })
}

/// What the built-in shows for a step of a path that leads nowhere, such as the path of a miss.
pub fn unresolved_step(step: Step, length: usize, strided: bool) -> i64 {
    let position = step.position(length + 1);
    match step {
        _ if cfg!(tcl9) || strided => position.max(-1),
        Step::FromEnd(distance) if counts_steps_from_minus_two() => -2 - i64::from(distance),
        _ => position,
    }
}

fn out_of_range(interp: &Interp, word: &Obj) -> Error {
    interp.error(&[b"index \"", word.text(), b"\" out of range"], "TCL VALUE INDEX OUTOFRANGE")
}

/// An `-index` step that no list can satisfy.
#[cold]
pub(super) fn useless_step(interp: &Interp, word: &Obj) -> Error {
    if cfg!(tcl9) {
        return out_of_range(interp, word);
    }
    let parts = [b"index \"", word.text(), b"\" cannot select an element from any list"];
    interp.error(&parts, "TCL VALUE INDEXOUTOFRANGE")
}

/// An index at which nothing can be set.
#[cold]
pub fn cannot_set(interp: &Interp, word: &Obj) -> Error {
    if cfg!(tcl9) {
        return out_of_range(interp, word);
    }
    error(interp, &[b"list index out of range"], "TCL OPERATION LSET BADINDEX")
}

/// A row that is too short for an `-index` step.
#[cold]
pub fn missing_element(interp: &Interp, step: Step, row: &Obj, length: usize) -> Error {
    let name = match step {
        Step::FromEnd(distance) if cfg!(tcl9) => format!("end-{distance}"),
        _ => step.position(length).to_string(),
    };
    let row = quoted(row);
    // Tcl 8.5 adds this to the result, which in a sort may be that of the latest comparison.
    // It leaves that comparison's error code too.
    let earlier = if is_8_5() { interp.result() } else { OwnedObj::empty() };
    let parts = [
        earlier.text(),
        b"element ",
        name.as_bytes(),
        b" missing from sublist \"",
        row.text(),
        b"\"",
    ];
    if is_8_5() {
        return interp.error_keeping_code(&parts);
    }
    interp.error(&parts, "TCL OPERATION LSORT INDEXFAILED")
}

/// The string as Tcl's messages quote it, which is without malformed bytes at either end.
pub(super) fn quoted(value: &Obj) -> OwnedObj {
    if !dialect::trims_quoted_text() {
        return value.retained();
    }
    // SAFETY: a value's string ends in a zero byte, and the result is new.
    unsafe { OwnedObj::retain(stub!(tcl_ObjPrintf(c"%s".as_ptr(), value.text().as_ptr()))) }
}
