//! What one run of a search gave.

use super::report::clip;
use crate::tcl::{Interp, Obj, OwnedObj, Result};

pub enum Answer {
    Value(OwnedObj),
    Failure { message: OwnedObj, code: OwnedObj },
}

impl Answer {
    /// Takes it from the interpreter, after a search with this outcome.
    pub fn of(interp: &Interp, outcome: Result<()>) -> Answer {
        match outcome {
            Ok(()) => Answer::Value(interp.result()),
            Err(_) => Answer::Failure { message: interp.result(), code: interp.error_code() },
        }
    }

    #[inline]
    pub fn agrees_with(&self, interp: &Interp, other: &Answer) -> bool {
        match (self, other) {
            (Answer::Value(one), Answer::Value(other)) => have_one_text(interp, one, other),
            (
                Answer::Failure { message, code },
                Answer::Failure { message: theirs, code: their },
            ) => message.text() == theirs.text() && code.text() == their.text(),
            _ => false,
        }
    }

    pub fn describe(&self) -> Vec<u8> {
        match self {
            Answer::Value(value) => [b"\"", &*clip(value.text()), b"\""].concat(),
            Answer::Failure { message, code } => {
                [b"error \"", &*clip(message.text()), b"\" (", &clip(code.text()), b")"].concat()
            }
        }
    }
}

/// The text is made only if it must be. That is slow, and a list that has one is no longer edited in place.
fn have_one_text(interp: &Interp, one: &Obj, other: &Obj) -> bool {
    if one.address() == other.address() {
        return true;
    }
    if one.known_text().is_none() && other.known_text().is_none() {
        if let Some((one, other)) = one.known_integer().zip(other.known_integer()) {
            return one == other;
        }
        let reader = interp.reader();
        if let Some((one, other)) = reader.ready_elements(one).zip(reader.ready_elements(other)) {
            return one.len() == other.len()
                && one.iter().zip(other).all(|(one, other)| have_one_text(interp, one, other));
        }
    }
    one.text() == other.text()
}
