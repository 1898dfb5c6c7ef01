//! What one run of a search or a sort gave.

use crate::tcl::{Interp, Obj, OwnedObj, Result};
use rustlist_report::clip;

pub enum Answer {
    /// One with no text, that nothing else refers to. Keeping the value would cost each search a new one.
    Integer(i64),
    Value(OwnedObj),
    Failure {
        message: OwnedObj,
        code: OwnedObj,
    },
}

impl Answer {
    /// Takes it from the interpreter, after a search with this outcome.
    pub fn of(interp: &Interp, outcome: Result<()>) -> Answer {
        match outcome {
            Ok(()) => Answer::Value(interp.result()),
            Err(_) => Answer::Failure { message: interp.result(), code: interp.error_code() },
        }
    }

    /// Runs `search`, and leaves any error in the interpreter.
    #[inline(always)]
    pub fn if_any(
        interp: &mut Interp,
        search: impl FnOnce(&mut Interp) -> Result<()>,
    ) -> Result<Answer> {
        interp.reset_result();
        search(interp)?;
        let value = interp.result();
        // The two are the interpreter's and ours.
        let is_new = value.references() == 2 && value.known_text().is_none();
        Ok(value.known_integer().filter(|_| is_new).map_or(Answer::Value(value), Answer::Integer))
    }

    #[inline]
    pub fn position(&self) -> Option<usize> {
        let Answer::Integer(number) = *self else { return None };
        number.try_into().ok()
    }

    #[inline]
    pub fn agrees_with(&self, interp: &Interp, other: &Answer) -> bool {
        match (self, other) {
            (Answer::Integer(one), Answer::Integer(other)) => one == other,
            (Answer::Value(one), Answer::Value(other)) => have_one_text(interp, one, other),
            (Answer::Integer(number), Answer::Value(value))
            | (Answer::Value(value), Answer::Integer(number)) => {
                have_one_text(interp, value, &OwnedObj::integer(*number))
            }
            (
                Answer::Failure { message, code },
                Answer::Failure { message: theirs, code: their },
            ) => message.text() == theirs.text() && code.text() == their.text(),
            _ => false,
        }
    }

    pub fn describe(&self) -> Vec<u8> {
        match self {
            Answer::Integer(number) => format!("\"{number}\"").into_bytes(),
            Answer::Value(value) => [b"\"", &*clip(value.text()), b"\""].concat(),
            Answer::Failure { message, code } => {
                [b"error \"", &*clip(message.text()), b"\" (", &clip(code.text()), b")"].concat()
            }
        }
    }
}

/// The text is made only if it must be. That is slow, and a list that has one is no longer edited in place.
fn have_one_text(interp: &Interp, one: &Obj, other: &Obj) -> bool {
    if one.known_text().is_none() && other.known_text().is_none() {
        if let Some((one, other)) = one.known_integer().zip(other.known_integer()) {
            return one == other;
        }
        let reader = interp.reader();
        if let Some((one, other)) = reader.ready_elements(one).zip(reader.ready_elements(other)) {
            let agree = |(one, other): (&Obj, &Obj)| {
                one.address() == other.address() || have_one_text(interp, one, other)
            };
            return one.len() == other.len() && one.iter().zip(other).all(agree);
        }
    }
    one.address() == other.address() || one.text() == other.text()
}
