//! Running the two sides of one call, and timing them so that their order does not count.
//!
//! Whichever side is first fetches the list into the processor's caches, and converts its elements. So the
//! built-in runs before our side and again after it, and only that second run is set against ours.

use super::call::{Call, Measurement};
use super::stopwatch;
use crate::operations::State;
use crate::tcl::{Interp, Result};
use rustlist_report::{ListState, Times};
use std::time::Duration;

/// Reading the clock distorts a shorter time than this.
const SHORTEST_READABLE: Duration = Duration::from_micros(1);
/// One reading will do for a longer time, even of code that has not run lately.
const SURELY_READABLE: Duration = Duration::from_micros(10);

/// The answers of the two sides, unless one fails. The built-in finds the values as the program has left them.
#[inline(always)]
pub fn run_both<Theirs, Ours>(
    state: &State,
    interp: &mut Interp,
    call: &Call,
    measured: &mut Measurement,
    mut builtin: impl FnMut(&mut Interp) -> Result<Theirs>,
    mut ours: impl FnMut(&mut Interp) -> Result<Ours>,
) -> Result<(Theirs, Ours)> {
    if !measured.is_timed {
        return Ok((builtin(interp)?, ours(interp)?));
    }
    state.cache.take_list_state();
    let (their_answer, first) = stopwatch::timed(|| builtin(interp));
    let their_answer = their_answer?;
    let (our_answer, rustlist) = stopwatch::timed(|| ours(interp));
    let our_answer = our_answer?;
    measured.in_cache = state.cache.take_list_state();
    measured.times = Times { builtin: first, rustlist };
    // An index reads next to nothing of what the built-in has fetched.
    if measured.in_cache != Some(ListState::Indexed) || first < SURELY_READABLE {
        let (_, again) = stopwatch::timed(|| builtin(interp));
        measured.times.builtin = first.min(again);
    }
    // The cache would take a list that comes to it for one that is searched more often.
    let may_repeat = measured.in_cache.is_none() && !call.has_long_text();
    measured.is_quick = may_repeat && measured.times.builtin < SHORTEST_READABLE;
    if measured.is_quick {
        measured.times.builtin = stopwatch::repeated(|| drop(builtin(interp)));
        measured.times.rustlist = stopwatch::repeated(|| drop(ours(interp)));
    }
    measured.untimed_call = measured.times.builtin + measured.times.rustlist;
    if first >= SHORTEST_READABLE {
        measured.coming_first = first.saturating_sub(measured.times.builtin);
    }
    Ok((their_answer, our_answer))
}
