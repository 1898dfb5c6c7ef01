//! How much memory a remembered list's elements keep alive.

use super::budget::{Budget, Units};
use super::policy;
use super::splice::{OutOfStep, Splice};
use crate::tcl::{Obj, Reader, SizeEstimate};

/// The leading elements have been weighed, and the others are taken to be like them.
pub struct Weight {
    weighed: usize,
    bytes: usize,
    /// How much of that may belong to elements that have gone.
    doubtful: usize,
    /// How many values may be looked at inside an element, on average.
    visits_each: usize,
    visits_left: usize,
}

#[inline]
fn weigh(reader: Reader, values: &[Obj], visits: &mut usize) -> Result<usize, OutOfStep> {
    let mut estimate = SizeEstimate::new(reader, *visits);
    for (position, value) in values.iter().enumerate() {
        // Indexing comes next, and finds the texts in the processor's cache.
        if let Some(later) = values.get(position + 32) {
            later.prefetch();
        }
        if let Some(later) = values.get(position + 16).filter(|later| later.is_list()) {
            later.prefetch_element(1);
            let fields = reader.ready_elements(&values[position + 8]).unwrap_or_default();
            fields.iter().take(8).for_each(Obj::prefetch);
        }
        value.prefetch_text();
        estimate.add(value).ok_or(OutOfStep)?;
    }
    *visits = estimate.visits_left;
    Ok(estimate.bytes)
}

impl Weight {
    /// Weighs a few elements. That fails at once if all would cost more than `budget`.
    pub fn sample(reader: Reader, elements: &[Obj], budget: Units) -> Result<Weight, OutOfStep> {
        let sample = &elements[..8];
        let visits_each = policy::visits(1, budget / elements.len());
        Ok(Weight {
            weighed: sample.len(),
            bytes: weigh(reader, sample, &mut (visits_each * sample.len()))?,
            doubtful: 0,
            visits_each,
            visits_left: visits_each * elements.len(),
        })
    }

    #[inline]
    pub fn weighed(&self) -> usize {
        self.weighed
    }

    #[inline]
    pub fn bytes_for(&self, length: usize) -> usize {
        if self.weighed >= length {
            return self.bytes;
        }
        (self.bytes / self.weighed.max(1)).saturating_mul(length)
    }

    /// Weighs those of the leading `elements` that have not been weighed, and returns their bytes.
    pub fn extend(&mut self, reader: Reader, elements: &[Obj]) -> Result<usize, OutOfStep> {
        let Some(rest) = elements.get(self.weighed..) else { return Ok(0) };
        let bytes = weigh(reader, rest, &mut self.visits_left)?;
        self.bytes += bytes;
        self.weighed = elements.len();
        Ok(bytes)
    }

    /// Counts one more element, after all the others have been weighed.
    #[inline(always)]
    pub fn push(&mut self, bytes: usize) {
        self.weighed += 1;
        self.bytes += bytes;
    }

    /// Follows a splice that has led to `elements`, and brought `values` into them at any depth.
    /// What that costs beyond the usual is taken from `budget`.
    #[inline]
    pub fn apply(
        &mut self,
        reader: Reader,
        splice: Splice,
        elements: &[Obj],
        values: &[Obj],
        budget: &mut Budget,
    ) -> Result<(), OutOfStep> {
        if splice.at > self.weighed {
            self.visits_left += self.visits_each * splice.added;
            return Ok(());
        }
        let mut visits = policy::visits(0, budget.available()) + self.visits_each * values.len();
        let bytes = weigh(reader, values, &mut visits)?;
        budget.spend(policy::surcharge(values.len(), bytes))?;
        if splice.removed > 0 {
            let shrinkage = splice.removed.saturating_sub(splice.added);
            self.doubtful += bytes + shrinkage * (self.bytes / self.weighed.max(1));
        }
        self.bytes += bytes;
        self.weighed = self.weighed.saturating_sub(splice.removed).max(splice.at) + splice.added;
        if self.doubtful > self.bytes / 2 {
            let mut visits = self.bytes;
            self.bytes = weigh(reader, &elements[..self.weighed], &mut visits)?;
            self.doubtful = 0;
        }
        Ok(())
    }
}
