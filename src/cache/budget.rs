//! What has been saved on one list, and may be spent on it.
//!
//! Searches earn. Weighing, indexing, hashing and following edits spend, at the prices in [`policy`](super::policy).
//! A list has one budget, which passes from its sighting to its entry. So all its searches together never take longer
//! than the built-in's would, however soon the program stops.

use super::splice::OutOfStep;

/// Roughly half a nanosecond.
pub type Units = usize;

/// Each time that a list is remembered in vain, the next try waits twice as long, up to this many times.
const MAX_SETBACKS: u8 = 10;
/// No more is kept than so many indexes cost, so that a list which is no longer searched soon stops being followed.
const MOST_INDEXES_SAVED: usize = 4;

#[derive(Clone, Copy, Default, PartialEq, PartialOrd, Eq, Ord)]
pub struct Budget {
    setbacks: u8,
    units: Units,
    /// Whether an index has earned back its price.
    has_paid: bool,
}

impl Budget {
    #[inline]
    pub fn available(&self) -> Units {
        self.units
    }

    #[inline]
    pub fn earn(&mut self, units: Units) {
        self.units += units;
    }

    /// Counts what an index has saved, whose `price` that is.
    #[inline]
    pub fn earn_back(&mut self, units: Units, price: Units) {
        self.units = (self.units + units).min(MOST_INDEXES_SAVED * price);
        self.has_paid |= units > 0 && self.units > price;
    }

    /// Fails, and spends nothing, unless there is so much.
    #[inline]
    pub fn spend(&mut self, cost: Units) -> Result<(), OutOfStep> {
        self.units = self.units.checked_sub(cost).ok_or(OutOfStep)?;
        Ok(())
    }

    /// As [`Budget::spend`], for work that can wait, and so has to leave a `reserve`.
    #[inline]
    pub fn spend_on_building(&mut self, cost: Units, reserve: Units) -> Result<(), OutOfStep> {
        if self.units < cost + reserve { Err(OutOfStep) } else { self.spend(cost) }
    }

    /// For work whose cost shows only once it is done.
    #[inline]
    pub fn charge(&mut self, cost: Units) {
        self.units = self.units.saturating_sub(cost);
    }

    /// Whether it is time to remember a list, for which that takes `deposit`.
    #[inline]
    pub fn is_ready_for(&self, deposit: Units) -> bool {
        self.units >> self.setbacks >= deposit
    }

    /// What a new entry starts with. What was saved only to make up for setbacks does not count.
    pub fn for_entry(&self) -> Budget {
        Budget { units: self.units >> self.setbacks, ..Budget::default() }
    }

    pub fn empty(&mut self) {
        self.units = 0;
    }

    #[inline]
    pub fn has_paid(&self) -> bool {
        self.has_paid
    }

    /// Starts afresh after a list was remembered, or that was tried.
    pub fn settle(&mut self, has_paid: bool) {
        self.units = 0;
        self.setbacks = if has_paid { 0 } else { MAX_SETBACKS.min(self.setbacks + 1) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_is_spent_that_has_not_been_earned() {
        let mut budget = Budget::default();
        budget.earn(10);
        assert_eq!([7, 4, 3].map(|cost| budget.spend(cost).is_ok()), [true, false, true]);
        assert_eq!(budget.available(), 0);
    }

    #[test]
    fn an_index_that_has_paid_stays_so_when_edits_use_up_the_budget() {
        let mut budget = Budget::default();
        budget.earn_back(100, 100);
        assert!(!budget.has_paid());
        budget.earn_back(10_000, 100);
        assert_eq!(budget.available(), 100 * MOST_INDEXES_SAVED);
        budget.charge(10_000);
        assert!(budget.has_paid());
    }

    #[test]
    fn each_setback_doubles_the_wait_until_a_step_pays() {
        let mut budget = Budget::default();
        let mut wait_after = |has_paid| {
            budget.settle(has_paid);
            let is_ready = |_: &usize| {
                budget.earn(1);
                budget.is_ready_for(24)
            };
            (1..).find(is_ready).unwrap()
        };
        assert_eq!([false, false, true].map(&mut wait_after), [48, 96, 24]);
        assert_eq!([false; 30].map(&mut wait_after)[29], 24 << MAX_SETBACKS);
    }
}
