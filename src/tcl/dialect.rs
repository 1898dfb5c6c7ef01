//! Where the list commands of Tcl 8.6 and Tcl 9 behave or speak differently.

use super::{Error, Interp, Obj, Step};

/// Whether the built-in has `-stride`. Where it has not, `-st` must go on meaning `-start`.
pub const HAS_STRIDE: bool = cfg!(tcl9);

/// Whether `-inline -subindices` without `-all` gives the key, rather than its whole row.
pub const INLINE_SUBINDICES_GIVES_KEY: bool = cfg!(tcl9);

/// Whether the built-in crashes when it is to start before the first element of an empty list.
pub const CRASHES_BEFORE_EMPTY_LIST: bool = cfg!(tcl9);

/// The highest position that an `-index` path may name.
pub(super) const LAST_STEP: i64 = i32::MAX as i64 - if cfg!(tcl9) { 0 } else { 1 };

/// What the built-in shows for a step of a path that leads nowhere, such as the path of a miss.
pub fn unresolved_step(step: Step, length: usize, strided: bool) -> i64 {
    let position = step.position(length + 1);
    if cfg!(tcl9) || strided { position.max(-1) } else { position }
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
    interp.error(&[b"list index out of range"], "TCL OPERATION LSET BADINDEX")
}

/// A row that is too short for an `-index` step.
#[cold]
pub fn missing_element(interp: &Interp, step: Step, row: &Obj, length: usize) -> Error {
    let name = match step {
        Step::FromEnd(distance) if cfg!(tcl9) => format!("end-{distance}"),
        _ => step.position(length).to_string(),
    };
    let row = row.quoted();
    let parts = [b"element ", name.as_bytes(), b" missing from sublist \"", row.text(), b"\""];
    interp.error(&parts, "TCL OPERATION LSORT INDEXFAILED")
}
