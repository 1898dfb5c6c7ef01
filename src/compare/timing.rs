//! Timing one side of a search, as closely as the call calls for.

use super::stopwatch;
use crate::tcl::{Interp, Obj, Result};
use std::time::Duration;

/// Reading the clock distorts a shorter time than this.
const SHORTEST_READABLE: Duration = Duration::from_micros(1);

#[derive(Clone, Copy, PartialEq)]
pub enum Timing {
    /// Only the answer is wanted.
    Skipped,
    /// For a long list, which the cache would take to be searched more often than it is.
    Once,
    /// For a short list.
    Repeatable,
}

impl Timing {
    /// What a search gives, and how long it takes.
    #[inline(always)]
    pub fn of<T>(
        self,
        interp: &mut Interp,
        mut search: impl FnMut(&mut Interp) -> Result<T>,
    ) -> Result<(T, Duration)> {
        if self == Timing::Skipped {
            return Ok((search(interp)?, Duration::ZERO));
        }
        let (answer, mut time) = stopwatch::timed(|| search(interp));
        let answer = answer?;
        if self == Timing::Repeatable && time < SHORTEST_READABLE {
            time = stopwatch::repeated(|| drop(search(interp)));
        }
        Ok((answer, time.max(Duration::from_nanos(1))))
    }

    /// Times the first search of `list`, which pays for making its elements' text or parsing its rows.
    /// Ours would pay that too, so it is no saving: the search is then timed again, and the difference is
    /// left in `converting`.
    #[inline(always)]
    pub fn of_first<T>(
        self,
        interp: &mut Interp,
        list: &Obj,
        converting: &mut Duration,
        mut search: impl FnMut(&mut Interp) -> Result<T>,
    ) -> Result<(T, Duration)> {
        if self == Timing::Skipped {
            return self.of(interp, search);
        }
        let before = representations(interp, list);
        let (answer, first_time) = self.of(interp, &mut search)?;
        if representations(interp, list) == before {
            return Ok((answer, first_time));
        }
        let (_, time) = self.of(interp, search)?;
        *converting = first_time.saturating_sub(time);
        Ok((answer, time))
    }
}

/// Those of a few elements. The two at the ends may be new in a list that is otherwise ready.
fn representations(interp: &Interp, list: &Obj) -> [Option<(usize, bool)>; 3] {
    let elements = interp.reader().ready_elements(list).unwrap_or_default();
    let positions = [1, elements.len() / 16, elements.len() / 2];
    positions.map(|position| elements.get(position).map(Obj::representation))
}
