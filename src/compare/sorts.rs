//! Standing in for `lsort` under `-compare`, to see that a searched list has just been sorted, and for how long.
//!
//! `lsort` cannot yield, and we look only after it has returned. With `-command` it is reached without a frame of
//! ours.

use super::observer::Observer;
use super::stopwatch;
use crate::operations::State;
use crate::tcl::{Interp, Obj, Original, Replacement, Result, replacement};

pub static LSORT: Replacement<State> = replacement!(State, c"lsort", sort, Some(runs_no_script));

/// `-command` is the only option that begins so.
fn runs_no_script(words: &[Obj]) -> bool {
    let switches = words.get(1..words.len().saturating_sub(1)).unwrap_or_default();
    !switches.iter().filter_map(Obj::known_text).any(|text| text.starts_with(b"-c"))
}

fn sort(_: &State, interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    let (outcome, time) = stopwatch::timed(|| original.call(interp, words));
    outcome?;
    Observer::of(interp).history.note_sorted(interp, &interp.result(), time);
    Ok(())
}
