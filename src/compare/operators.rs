//! `in` and `ni` at a rewritten site under `-compare`: both searches run, and Tcl's answers.

use super::call::{Call, Measurement, Signature, TextHandling};
use super::observer::Observer;
use super::stopwatch;
use super::texts::{Conversion, copy_as_text};
use super::timing::Timing;
use crate::operations::{State, find_text};
use crate::tcl::{HeldSignals, InOperator, Interp, Obj, OwnedObj, Pristine, Result};
use rustlist_report::{CallKind, clip};
use std::time::Duration;

static LSEARCH: Pristine = Pristine::new(b"lsearch");

/// From here on, our way to Tcl's operator costs little beside the search.
const SHORTEST_FOR_BYTE_CODE: usize = 1024;

/// `words` are those of the math function: its name, the value, the list, and then any tag.
#[inline(never)]
pub fn membership(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<bool> {
    let value = &words[1];
    let list = &words[2];
    let call = Call {
        list,
        sought: value,
        is_temporary: list.references() == 1,
        conversion: Conversion::of(interp, list),
        // A malformed list is the same error for both.
        size: interp.reader().length(list)?,
        kind: CallKind::Operator,
        signature: signature_of(words),
        lines_below: lines_below(words),
    };
    let observer = Observer::of(interp);
    let operator = Operator { state, observer: &observer, call: &call };
    // A guard asks for the length, which converts a text before we see it.
    let gets_text = call.has_long_text() && shortest_long(words) == 0;
    let mut answer = Ok(false);
    let timed = observer.watch(state, interp, &call, |interp, timing, measured| {
        answer = operator.run_both(interp, timing, gets_text, measured);
    });
    if let Some(timed) = timed {
        observer.file(timed);
    }
    answer
}

/// A form that was made under `-compare` has a tag, whose three numbers `shapes.rs` describes.
#[inline]
fn signature_of(words: &[Obj]) -> Signature {
    match words.get(3) {
        Some(tag) => Signature::Unique(number(tag)),
        None => Signature::Shared(words.as_ptr().addr() as u64),
    }
}

/// The length from which the site's guard would call us under `rustlist run`; 0 if it would have none.
fn shortest_long(words: &[Obj]) -> usize {
    words.get(4).map_or(0, |length| number(length) as usize)
}

#[inline]
fn lines_below(words: &[Obj]) -> usize {
    words.get(5).map_or(0, |lines| number(lines) as usize)
}

/// The digits after the letter in one word of a tag.
#[inline]
fn number(word: &Obj) -> u64 {
    let digits = word.text().iter().skip(1).map(|digit| u64::from(digit & 0xf));
    digits.fold(0, |number, digit| number.wrapping_mul(10).wrapping_add(digit))
}

/// Notes any difference, and returns the program's answer.
#[inline]
fn settle(call: &Call, theirs: Option<bool>, ours: bool, measured: &mut Measurement) -> bool {
    if theirs != Some(ours) {
        let answer = if ours { b"1" } else { b"0" };
        let parts = [b"\"", &*clip(call.sought.text()), b"\" in $list: rustlist gives ", answer];
        measured.findings_mut().difference = Some(parts.concat());
    }
    theirs.unwrap_or(ours)
}

/// One use of the operator.
struct Operator<'a> {
    state: &'a State,
    observer: &'a Observer,
    call: &'a Call<'a>,
}

impl Operator<'_> {
    #[inline(always)]
    fn run_both(
        &self,
        interp: &mut Interp,
        timing: Timing,
        gets_text: bool,
        measured: &mut Measurement,
    ) -> Result<bool> {
        let Call { list, sought, .. } = *self.call;
        if list.is_abstract_list() {
            // We leave such a list to Tcl.
            let search = |interp: &mut Interp| interp.is_in_abstract_list(sought, list);
            let (is_found, time) = timing.of(interp, search)?;
            (measured.builtin, measured.rustlist) = (time, time);
            return Ok(is_found);
        }
        let theirs = self.run_builtin(interp, timing, measured)?;
        if gets_text {
            let text = copy_as_text(list);
            let ours = |interp: &mut Interp| find_text::contains(self.state, interp, &text, sought);
            let (is_found, time) = timing.of(interp, ours)?;
            measured.rustlist = time;
            measured.text_handling = TextHandling::of(&text);
            return Ok(settle(self.call, theirs, is_found, measured));
        }
        let ours = |interp: &mut Interp| find_text::position(self.state, interp, list, sought);
        (measured.position, measured.rustlist) = timing.of(interp, ours)?;
        Ok(settle(self.call, theirs, measured.position.is_some(), measured))
    }

    /// Tcl's answer; `None` for an error.
    #[inline(always)]
    fn run_builtin(
        &self,
        interp: &mut Interp,
        timing: Timing,
        measured: &mut Measurement,
    ) -> Result<Option<bool>> {
        let is_quick = self.call.size < SHORTEST_FOR_BYTE_CODE;
        if is_quick && timing == Timing::Skipped {
            return self.by_lsearch(interp).map(Some);
        }
        let Some(held) = HeldSignals::beside(interp) else {
            let (is_found, time) = timing.of(interp, |interp| self.by_lsearch(interp))?;
            measured.builtin = time;
            return Ok(Some(is_found));
        };
        let is_found = self.by_byte_code(&held, interp, timing, measured)?;
        if is_quick && timing == Timing::Once {
            let (_, time) = timing.of(interp, |interp| self.by_lsearch(interp))?;
            measured.untimed_builtin = Some(time);
        }
        Ok(is_found)
    }

    /// The built-in `lsearch -exact` compares the same texts as the operator, and is quick to call.
    #[inline(always)]
    fn by_lsearch(&self, interp: &mut Interp) -> Result<bool> {
        let exact = &*self.observer.exact;
        let words = [exact, exact, self.call.list, self.call.sought].map(Obj::retained);
        let position = LSEARCH.call(interp, OwnedObj::as_objs(&words))?;
        Ok(interp.integer(&position)? >= 0)
    }

    /// Tcl's own operator, which takes ten times as long to set up as to search a short list.
    #[inline(never)]
    fn by_byte_code(
        &self,
        held: &HeldSignals,
        interp: &mut Interp,
        timing: Timing,
        measured: &mut Measurement,
    ) -> Result<Option<bool>> {
        let Call { list, sought, .. } = *self.call;
        let mut operator = self.observer.instruments.operator.borrow_mut();
        let operator = operator.get_or_insert_with(|| InOperator::new(held));
        let mut search =
            |interp: &mut Interp, list: &Obj| Ok(operator.evaluate(held, interp, sought, list));
        // For a short list the difference is small, so both times must be exact and of the same moment.
        if timing == Timing::Repeatable || self.observer.operator_set_up.get().is_zero() {
            let nothing = OwnedObj::list(&[]);
            self.observer
                .operator_set_up
                .set(stopwatch::repeated(|| drop(search(interp, &nothing))));
        }
        let (is_found, time) = match timing {
            Timing::Repeatable => {
                (search(interp, list)?, stopwatch::repeated(|| drop(search(interp, list))))
            }
            _ => timing
                .of_first(interp, list, &mut measured.converting, |interp| search(interp, list))?,
        };
        let setting_up = self.observer.operator_set_up.get();
        measured.builtin = time.saturating_sub(setting_up).max(Duration::from_nanos(1));
        Ok(is_found)
    }
}
