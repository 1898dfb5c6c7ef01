//! What copying a list would take, from doing it now and then.

use super::stopwatch;
use crate::tcl::{Obj, OwnedObj};
use std::cell::Cell;
use std::time::Duration;

const ESTIMATES_PER_MEASUREMENT: u32 = 16;

#[derive(Default)]
pub struct ElementPrice {
    /// The latest measurement.
    length: Cell<usize>,
    time: Cell<Duration>,
    estimates_left: Cell<u32>,
}

impl ElementPrice {
    /// The time for making a list of these elements, and freeing one.
    #[inline]
    pub fn of_copying(&self, elements: &[Obj]) -> Duration {
        let length = elements.len();
        let measured = self.length.get();
        let is_alike = (measured / 2..=2 * measured).contains(&length) && measured > 0;
        if self.estimates_left.get() == 0 || !is_alike {
            self.length.set(length.max(1));
            self.time.set(stopwatch::timed(|| drop(OwnedObj::list_of(elements))).1);
            self.estimates_left.set(ESTIMATES_PER_MEASUREMENT);
        }
        self.estimates_left.update(|left| left - 1);
        self.time.get().mul_f64(length as f64 / self.length.get() as f64)
    }
}
