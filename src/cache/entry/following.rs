//! Keeping an entry true while its list is edited.

use super::Entry;
use super::validation::Validation;
use crate::cache::hold::Hold;
use crate::cache::policy::{self, WORTH_ANNOUNCING};
use crate::cache::sightings::begins_like;
use crate::cache::splice::{OutOfStep, Splice};
use crate::cache::{Search, diff};
use crate::tcl::{Obj, Reader, SizeEstimate};

impl Entry {
    #[inline]
    pub(super) fn hold_if_due(
        &mut self,
        search: &Search,
        compared: usize,
        limit: usize,
    ) -> Result<(), OutOfStep> {
        let Validation::Watched(watch) = &mut self.validation else { return Ok(()) };
        let live = search.table.elements;
        watch.compared += compared;
        if !self.hold_delay.has_passed(watch.compared, live.len()) {
            return Ok(());
        }
        self.catch_up(search.converter.reader(), live, 0)?;
        let fits = self.bytes() + SizeEstimate::shell(search.list, 0) <= limit;
        if let Validation::Watched(watch) = &mut self.validation {
            let was_undisturbed = std::mem::take(&mut watch.compared) > 0;
            if was_undisturbed && fits {
                self.validation = Validation::Held(Hold::new(search.list));
            }
        }
        Ok(())
    }

    /// Brings a snapshot up to a short list, if that has only grown. Comparing all of such a list costs
    /// less than asking the index before and after.
    #[inline]
    pub(super) fn follow_growth(
        &mut self,
        reader: Reader,
        live: &[Obj],
    ) -> Result<bool, OutOfStep> {
        let Some(known) = self.validation.snapshot() else { return Ok(false) };
        let has_only_grown = (known.len() + 1..WORTH_ANNOUNCING).contains(&live.len())
            && Obj::addresses(live).starts_with(Obj::addresses(known));
        if !has_only_grown {
            return Ok(false);
        }
        let growth = Splice::appending(known.len(), live.len() - known.len());
        if self.budget.spend(growth.added * policy::FOLLOWING).is_err() {
            return Ok(false);
        }
        self.follow(reader, live, &[growth])?;
        Ok(true)
    }

    /// Brings a snapshot up to `live`, which agrees with it before `from`.
    pub(super) fn catch_up(
        &mut self,
        reader: Reader,
        live: &[Obj],
        from: usize,
    ) -> Result<(), OutOfStep> {
        let splices = self.splices_to(reader, live, from)?;
        self.follow(reader, live, &splices)
    }

    /// The elements that the indexes are true of. A held list that has become something else has none.
    fn known_elements<'a>(&'a self, reader: Reader<'a>) -> Result<&'a [Obj], OutOfStep> {
        match &self.validation {
            Validation::Watched(watch) => Ok(watch.snapshot.elements()),
            Validation::Held(hold) if hold.list().is_list() => {
                reader.quiet().elements(hold.list()).map_err(|_| OutOfStep)
            }
            Validation::Held(_) | Validation::Lent => Err(OutOfStep),
        }
    }

    /// Whether `live`, a list at another address, may be an edited copy of this one.
    pub fn resembles(&self, reader: Reader, live: &[Obj]) -> bool {
        let known = self.known_elements(reader).unwrap_or(&[]);
        let live = Obj::addresses(live);
        let known = Obj::addresses(known);
        known.last() == live.last() || known.iter().take(32).any(|&address| address == live[0])
    }

    /// Whether `live` seems to be this list with more at the end.
    pub fn may_have_grown_to(&self, reader: Reader, live: &[Obj]) -> bool {
        match self.known_elements(reader).map(Obj::addresses) {
            Ok(known @ [first, .., last]) => begins_like(live, known.len(), [*first, *last]),
            _ => false,
        }
    }

    /// The splices that lead to `live`, which agrees before `from`, if the budget covers them.
    pub fn splices_to(
        &mut self,
        reader: Reader,
        live: &[Obj],
        from: usize,
    ) -> Result<Vec<Splice>, OutOfStep> {
        let known = Obj::addresses(self.known_elements(reader)?);
        let (splices, cost) =
            diff::splices(known, Obj::addresses(live), from, self.budget.available())?;
        self.budget.charge(cost);
        Ok(splices)
    }

    /// Follows splices that were found by comparing. A held list has given way to a copy.
    pub fn follow(
        &mut self,
        reader: Reader,
        live: &[Obj],
        splices: &[Splice],
    ) -> Result<(), OutOfStep> {
        if self.is_held() {
            self.validation = Validation::watching(self.known_elements(reader)?)?;
            self.hold_delay = self.hold_delay.after_broken_hold();
        }
        let Validation::Watched(watch) = &mut self.validation else {
            unreachable!("it has just been watched")
        };
        let touched: usize = splices.iter().map(|splice| splice.size()).sum();
        let is_surprise = touched > std::mem::take(&mut watch.announced);
        if is_surprise {
            watch.compared = 0;
        }
        if touched > 0 {
            watch.was_surprised = is_surprise;
        }
        for &splice in splices {
            watch.snapshot.apply(splice, live)?;
            let values = &live[splice.at..][..splice.added];
            self.indexes.apply(
                reader,
                splice,
                watch.snapshot.elements(),
                values,
                &mut self.budget,
            )?;
        }
        Ok(())
    }

    /// Takes up an edit that has just been made in place, and has brought `values` into the list.
    #[inline]
    pub fn announce(
        &mut self,
        reader: Reader,
        splice: Splice,
        values: &[Obj],
    ) -> Result<(), OutOfStep> {
        match &self.validation {
            Validation::Watched(_) => self.expect_change(splice.size()),
            Validation::Held(hold) => {
                let elements = reader.elements(hold.list()).map_err(|_| OutOfStep)?;
                // Only searches earn, so an index that none uses is soon given up.
                self.budget
                    .spend(self.indexes.views.len() * policy::upkeep(splice, elements.len()))?;
                self.indexes.apply(reader, splice, elements, values, &mut self.budget)?;
            }
            Validation::Lent => return Err(OutOfStep),
        }
        Ok(())
    }

    /// The next search of a watched list finds a change of this size, and does not hold it against the list.
    #[inline]
    pub fn expect_change(&mut self, size: usize) {
        if let Validation::Watched(watch) = &mut self.validation {
            watch.announced += size;
        }
    }
}
