//! List indices, in the host's grammar.

use super::reader::plain_decimal;
use super::{Error, Interp, Obj, OwnedObj, Result, dialect};
use super::{Step, messages};
use smallvec::SmallVec;

/// The elements of a list of indices. They are retained, because reading one may change that list's type.
pub type IndexList = SmallVec<[OwnedObj; 4]>;

/// Where an index points in a list.
pub struct Place {
    /// `None` unless it is an element's position or the length.
    pub position: Option<usize>,
    pub element: Option<OwnedObj>,
}

impl Obj {
    /// The position that every Tcl makes of this index, in a list that has it, if that is quick to tell.
    #[inline(always)]
    pub fn plain_position(&self) -> Option<usize> {
        usize::try_from(self.known_integer().or_else(|| self.plain_sum())?).ok()
    }

    /// What every Tcl makes of an index such as `41+1`, whose numbers are short and have no leading zero.
    #[inline]
    fn plain_sum(&self) -> Option<i64> {
        const LONGEST_NUMBER: usize = 9;
        let text = self.known_text().filter(|text| text.len() <= 2 * LONGEST_NUMBER + 1)?;
        let plus = text.iter().position(|&byte| byte == b'+')?;
        let number =
            |digits: &[u8]| plain_decimal(digits).filter(|_| digits.len() <= LONGEST_NUMBER);
        Some(number(&text[..plus])? + number(&text[plus + 1..])?)
    }
}

impl Interp {
    /// The index arguments of `lindex` and `lset`: the words themselves, or the elements of a single word
    /// that is a list of indices. Those are kept in `listed`, which is empty.
    #[inline(always)]
    pub fn indices<'w>(
        &mut self,
        words: &'w [Obj],
        listed: &'w mut IndexList,
    ) -> Result<&'w [Obj]> {
        let [word] = words else { return Ok(words) };
        if !word.is_list() && !word.is_abstract_list() && self.try_index(word, 1).is_some() {
            return Ok(words);
        }
        // Tcl 9 leaves a real number as it is.
        let copy = (cfg!(tcl9) && word.known_real().is_some()).then(|| word.duplicate());
        let reader = if word.is_abstract_list() { self.reader() } else { self.reader().quiet() };
        match reader.elements(copy.as_deref().unwrap_or(word)) {
            Ok(elements) => {
                if listed.try_reserve_exact(elements.len()).is_err() {
                    return Err(self.out_of_memory());
                }
                elements.iter().for_each(|element| listed.push(element.retained()));
                Ok(OwnedObj::as_objs(listed))
            }
            Err(error) if word.is_abstract_list() => Err(error),
            // What is neither an index nor a list is reported as a bad index.
            Err(_) => Ok(words),
        }
    }

    /// Applies `index` to `list`, which may be the same value. A malformed list is reported first.
    #[inline(always)]
    pub fn locate(&mut self, list: &Obj, index: &Obj) -> Result<Place> {
        let usable = |position: i64, length| {
            usize::try_from(position).ok().filter(|&position| position <= length)
        };
        if let Some(Ok(position)) = index.known_integer().map(i32::try_from)
            && list.is_list()
        {
            let elements = self.reader().elements(list)?;
            let position = usable(position.into(), elements.len());
            return Ok(Place {
                position,
                element: position.and_then(|at| elements.get(at)).map(Obj::retained),
            });
        }
        let length = self.reader().length(list)?;
        let position = usable(self.index(index, length)?, length);
        // Tcl 9 tells the length of a number or of an empty string without converting it.
        let element = match position {
            Some(position) if position < length => self.reader().element(list, position)?,
            _ => None,
        };
        Ok(Place { position, element })
    }

    /// The position that `word` names in a list of `length`, if it is an index at all.
    #[inline(always)]
    pub fn try_index(&mut self, word: &Obj, length: usize) -> Option<i64> {
        match word.known_integer().map(i32::try_from) {
            Some(Ok(position)) => Some(position.into()),
            _ => grammar::resolve(word, length),
        }
    }

    #[inline(always)]
    pub fn index(&mut self, word: &Obj, length: usize) -> Result<i64> {
        self.try_index(word, length).ok_or_else(|| self.bad_index(word))
    }

    #[cold]
    fn bad_index(&mut self, word: &Obj) -> Error {
        let advice = b"\": must be integer?[+-]integer? or end?[+-]integer?";
        messages::error(
            self,
            &[b"bad index \"", messages::quoted(word).text(), advice, grammar::hint(word)],
            "TCL VALUE INDEX",
        )
    }

    /// Reads an index that must be able to select an element of some list.
    #[inline]
    pub fn step(&mut self, word: &Obj) -> Result<Step> {
        // The longest list that the host's paths can address.
        const LENGTH: usize = i32::MAX as usize;
        let position = self.index(word, LENGTH)?;
        let from_end = word.known_integer().is_none() && word.text().starts_with(b"e");
        // Tcl 9 gives the same for a sum that overflows as for `end+1`.
        let overflows =
            cfg!(tcl9) && !from_end && self.try_index(word, LENGTH - 1) != Some(position);
        let step = if overflows {
            None
        } else if from_end {
            let distance = (LENGTH as i64 - 1).saturating_sub(position);
            u32::try_from(distance)
                .ok()
                .filter(|&distance| distance < LENGTH as u32)
                .map(Step::FromEnd)
        } else {
            (0..=dialect::LAST_STEP).contains(&position).then_some(Step::FromStart(position as i32))
        };
        match step {
            Some(step) => Ok(step),
            None if dialect::counts_steps_from_minus_two() => {
                // `end` was read as the last of LENGTH, which is 2^31 more than -2.
                let number = position as i32 ^ if from_end { i32::MIN } else { 0 };
                Ok(match number {
                    -1.. => Step::FromStart(number),
                    _ => Step::FromEnd((-2 - number) as u32),
                })
            }
            None => Err(messages::useless_step(self, word)),
        }
    }
}

#[cfg(tcl9)]
mod grammar {
    use crate::tcl::Obj;
    use crate::tcl::error::check;
    use crate::tcl::sys::{self, stub};

    #[inline]
    pub fn resolve(word: &Obj, length: usize) -> Option<i64> {
        let last = length as sys::Size - 1;
        let mut position = 0;
        // SAFETY: the word is alive, and the caller has the interpreter, so no slice is borrowed.
        let code = unsafe {
            stub!(tcl_GetIntForIndex(std::ptr::null_mut(), word.raw(), last, &mut position))
        };
        // To an empty list, Tcl answers `end+1` and every overflow alike, and `lset` appends there.
        check(code)
            .ok()
            .map(|()| if length == 0 && position == sys::Size::MAX { 0 } else { position as i64 })
    }

    pub fn hint(_: &Obj) -> &'static [u8] {
        b""
    }
}

#[cfg(not(tcl9))]
mod grammar {
    use crate::tcl::error::check;
    use crate::tcl::reader::plain_decimal;
    use crate::tcl::sys::stub;
    use crate::tcl::{Obj, OwnedObj};
    use rustlist_script::index_grammar::{self, ParsedIndex};

    fn integer(word: &Obj) -> Option<i32> {
        let mut number = 0;
        // SAFETY: the word is alive, and is new or the caller has the interpreter.
        let code =
            unsafe { stub!(tcl_GetIntFromObj(std::ptr::null_mut(), word.raw(), &mut number)) };
        check(code).ok().map(|()| number)
    }

    #[inline]
    fn operand(text: &[u8]) -> Option<i32> {
        let plain = plain_decimal(text).and_then(|number| i32::try_from(number).ok());
        plain.or_else(|| integer(&OwnedObj::string(text)))
    }

    #[inline]
    pub fn resolve(word: &Obj, length: usize) -> Option<i64> {
        let position = match index_grammar::parse(word.text(), operand) {
            Some(ParsedIndex::FromStart(position)) => position,
            Some(ParsedIndex::FromEnd(offset)) => (length as i32 - 1).wrapping_add(offset),
            None => integer(word)?,
        };
        Some(position.into())
    }

    pub fn hint(word: &Obj) -> &'static [u8] {
        if index_grammar::looks_octal(word.text()) {
            b" (looks like invalid octal number)"
        } else {
            b""
        }
    }
}
