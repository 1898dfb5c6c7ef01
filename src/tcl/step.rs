//! The indices of an `-index` path.

use super::Obj;

/// One index of an `-index` path, which is applied to lists of any length.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// -1, which early Tcls accept, is in no list.
    FromStart(i32),
    /// This many before the last.
    FromEnd(u32),
}

impl Step {
    /// One digit is by far the commonest path, and Tcl need not make a list of it.
    #[inline(always)]
    pub fn from_digit(path: &Obj) -> Option<Step> {
        let &[digit @ b'0'..=b'9'] = path.known_text()? else { return None };
        Some(Step::FromStart((digit - b'0').into()))
    }

    /// The position in a list of `length`, which may lie outside it.
    #[inline(always)]
    pub fn position(self, length: usize) -> i64 {
        match self {
            Step::FromStart(position) => i64::from(position),
            Step::FromEnd(distance) => length as i64 - 1 - i64::from(distance),
        }
    }

    #[inline(always)]
    pub fn within(self, length: usize) -> Option<usize> {
        usize::try_from(self.position(length)).ok().filter(|&position| position < length)
    }
}
