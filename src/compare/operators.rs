//! `in` and `ni` at a rewritten site under `-compare`: both searches run, and Tcl's answers.

use super::call::{Call, CallKind, Conversion, Measurement};
use super::observer::{Instruments, Observer};
use super::stopwatch;
use super::texts::copy_as_text;
use super::timing;
use crate::operations::{State, find_text};
use crate::tcl::{HeldSignals, InOperator, Interp, Obj, OwnedObj, Pristine, Result};
use rustlist_report::{Finding, clip};
use rustlist_script::finder::Tag;
use std::time::Duration;

static LSEARCH: Pristine = Pristine::new(b"lsearch");

/// `words` are those of the math function: its name, the value, the list, and then any tag.
#[inline(never)]
pub fn membership(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<bool> {
    let [_, value, list, rest @ ..] = words else { unreachable!("the function has counted them") };
    // A form has none if it was made before comparing began.
    let tag = rest.first().and_then(|word| Tag::read(word.text()));
    let call = Call {
        list,
        sought: value,
        is_temporary: list.references() == 1,
        conversion: Conversion::of(interp, list),
        // A malformed list is the same error for both.
        size: interp.reader().length(list)?,
        kind: CallKind::Operator,
        signature: tag.map_or(words.as_ptr().addr() as u64, |tag| tag.site),
        lines_below: tag.map_or(0, |tag| tag.lines_below),
    };
    let observer = Observer::of(interp);
    // A guard asks for the length, which converts a text before we see it.
    let gets_text = call.has_long_text() && !tag.is_some_and(|tag| tag.has_guard);
    let operator = Operator { state, instruments: &observer.instruments, call: &call, gets_text };
    let mut answer = Ok(false);
    observer.watch(interp, &call, |interp, measured| {
        answer = operator.compare(interp, measured);
    });
    answer
}

/// One use of the operator.
struct Operator<'a> {
    state: &'a State,
    instruments: &'a Instruments,
    call: &'a Call<'a>,
    /// Whether our side is to search the text that the list was.
    gets_text: bool,
}

impl Operator<'_> {
    /// Notes any difference, and returns the program's answer.
    #[inline(always)]
    fn compare(&self, interp: &mut Interp, measured: &mut Measurement) -> Result<bool> {
        let Call { list, sought, .. } = *self.call;
        let held = if measured.is_timed { HeldSignals::beside(interp) } else { None };
        let (theirs, ours) = match held {
            _ if list.is_abstract_list() => {
                self.beside(interp, measured, |it| it.is_in_abstract_list(sought, list).map(Some))?
            }
            Some(held) => self.beside_byte_code(&held, interp, measured)?,
            None => self.beside(interp, measured, |interp| self.by_lsearch(interp))?,
        };
        if theirs != Some(ours) {
            let answer = if ours { b"1" } else { b"0" };
            let parts = [b"\"", &*clip(sought.text()), b"\" in $list: rustlist gives ", answer];
            measured.findings_mut().differences = Finding::once(parts.concat());
        }
        Ok(theirs.unwrap_or(ours))
    }

    /// The answer of the `builtin`, which is `None` for an error, and then ours.
    #[inline(always)]
    fn beside(
        &self,
        interp: &mut Interp,
        measured: &mut Measurement,
        builtin: impl FnMut(&mut Interp) -> Result<Option<bool>>,
    ) -> Result<(Option<bool>, bool)> {
        let Operator { state, call, gets_text, .. } = *self;
        let text = gets_text.then(|| copy_as_text(call.list));
        let mut position = None;
        let ours = |interp: &mut Interp| {
            let list = text.as_deref().unwrap_or(call.list);
            if !list.is_list() {
                return find_text::contains(state, interp, list, call.sought);
            }
            position = find_text::position(state, interp, list, call.sought)?;
            Ok(position.is_some())
        };
        let answers = timing::run_both(state, interp, call, measured, builtin, ours);
        measured.position = position;
        measured.our_text = text;
        answers
    }

    /// The built-in `lsearch -exact` compares the same texts as the operator, and is quick to call.
    #[inline(always)]
    fn by_lsearch(&self, interp: &mut Interp) -> Result<Option<bool>> {
        let exact = &**self.instruments.exact.get_or_init(|| OwnedObj::string("-exact"));
        let words = [exact, exact, self.call.list, self.call.sought].map(Obj::retained);
        let position = LSEARCH.call(interp, OwnedObj::as_objs(&words))?;
        Ok(Some(interp.integer(&position)? >= 0))
    }

    /// Tcl's own operator takes ten times as long to set up as to search a short list, so that time is taken off.
    #[inline(never)]
    fn beside_byte_code(
        &self,
        held: &HeldSignals,
        interp: &mut Interp,
        measured: &mut Measurement,
    ) -> Result<(Option<bool>, bool)> {
        let Call { list, sought, .. } = *self.call;
        let mut operator = self.instruments.operator.borrow_mut();
        let operator = operator.get_or_insert_with(|| InOperator::new(held));
        let mut search =
            |interp: &mut Interp, list: &Obj| operator.evaluate(held, interp, sought, list);
        let answers = self.beside(interp, measured, |interp| Ok(search(interp, list)))?;
        let setting_up = &self.instruments.operator_set_up;
        // For a quick search the difference is small, so both times must be of the same moment.
        if measured.is_quick || setting_up.get().is_zero() {
            let nothing = OwnedObj::list(&[]);
            setting_up.set(stopwatch::repeated(|| _ = search(interp, &nothing)));
            measured.coming_first = Duration::ZERO;
        }
        measured.times.builtin = measured.times.builtin.saturating_sub(setting_up.get());
        if self.call.list_state(measured).is_steady() {
            let (_, by_lsearch) = stopwatch::timed(|| self.by_lsearch(interp));
            measured.untimed_call = by_lsearch + measured.times.rustlist;
        }
        Ok(answers)
    }
}
