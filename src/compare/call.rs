//! One search or sort, before and after it has run both ways.

use super::sampler::{CallShape, SearchOutcome};
use super::texts::Conversion;
use crate::cache::MIN_LENGTH;
use crate::tcl::Obj;
use rustlist_report::{CallKind, Findings, ListState};
use rustlist_search::sort;
use std::time::Duration;

pub struct Call<'a> {
    pub list: &'a Obj,
    pub sought: &'a Obj,
    pub size: usize,
    /// `None` if the list did not come as text.
    pub conversion: Option<Conversion>,
    /// Whether only the call refers to the list.
    pub is_temporary: bool,
    pub kind: CallKind,
    pub signature: Signature,
    /// How far it is below the first line of its command, which is all that Tcl knows.
    pub lines_below: usize,
}

/// A number that is the same at each call from one site.
#[derive(Clone, Copy)]
pub enum Signature {
    /// No other site has it.
    Unique(u64),
    Shared(u64),
}

impl Call<'_> {
    #[inline]
    pub fn has_long_text(&self) -> bool {
        self.conversion.is_some_and(|conversion| conversion.is_long)
    }

    /// Whether it may be too quick to time in one run, and costs little to repeat.
    pub fn is_quick(&self) -> bool {
        match self.kind {
            CallKind::Lsort => self.size <= sort::SHORT,
            _ => self.size < MIN_LENGTH && !self.has_long_text(),
        }
    }

    /// `in_cache` is what the cache says of the list, if the search has come to it.
    pub fn list_state(&self, in_cache: Option<ListState>) -> ListState {
        match in_cache {
            _ if self.size < MIN_LENGTH => ListState::Short,
            _ if self.is_temporary || self.conversion.is_some() => ListState::Fresh,
            Some(state) => state,
            None => ListState::Scanned,
        }
    }

    /// Each short length has a stream of its own, whose searches take about the same time. So has a text.
    #[inline]
    pub fn shape(&self) -> CallShape {
        let (Signature::Unique(number) | Signature::Shared(number)) = self.signature;
        let size = self.size;
        let class = size.min(MIN_LENGTH) << 1 | usize::from(self.conversion.is_some());
        CallShape {
            stream: number.rotate_left(u16::BITS) ^ class as u64,
            is_unique: matches!(self.signature, Signature::Unique(_)),
            size,
            list_address: self.list.address(),
            sought_address: self.sought.address(),
        }
    }
}

/// What our side has done about a list that came as text.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum TextHandling {
    /// It has had the converted list, so its time lacks the conversion.
    #[default]
    Nothing,
    Converted,
    Scanned,
}

impl TextHandling {
    /// `copy` was a text when our side got it.
    pub fn of(copy: &Obj) -> TextHandling {
        if copy.is_list() { TextHandling::Converted } else { TextHandling::Scanned }
    }
}

/// What running the search has shown.
#[derive(Default)]
pub struct Measurement {
    pub builtin: Duration,
    /// What Tcl's side takes in a call that is not timed, if that asks in another way.
    pub untimed_builtin: Option<Duration>,
    pub rustlist: Duration,
    /// What the program would have spent on its elements with either search.
    pub converting: Duration,
    pub text_handling: TextHandling,
    /// Where it has stopped, if that is known to be before the end.
    pub position: Option<usize>,
    /// Most calls have none, and should not pay for the room.
    pub findings: Option<Box<Findings>>,
}

impl Measurement {
    #[cold]
    pub fn findings_mut(&mut self) -> &mut Findings {
        self.findings.get_or_insert_default()
    }

    #[inline]
    pub fn outcome(&self, size: usize) -> SearchOutcome {
        let passed = self.position.unwrap_or(size);
        SearchOutcome {
            findings: self.findings.as_deref().map_or(0, Findings::kinds),
            depth: (passed / MIN_LENGTH + 1).ilog2() as u8,
        }
    }
}
