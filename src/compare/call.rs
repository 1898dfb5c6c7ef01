//! One search or sort, before and after it has run both ways.

use super::sampler::{CallShape, SearchOutcome};
use super::stopwatch;
use crate::cache::{MIN_LENGTH, MIN_TEXT_BYTES};
use crate::tcl::{Interp, Obj, OwnedObj};
use rustlist_report::{ElementsByState, Findings, ListState, Site, SiteKind, Times};
use std::time::Duration;

#[derive(Clone, Copy, PartialEq)]
pub enum CallKind {
    Lsearch,
    /// `in` or `ni`.
    Operator,
    Lsort,
    /// `lsort -command`.
    CommandSort,
}

pub struct Call<'a> {
    pub list: &'a Obj,
    pub sought: &'a Obj,
    pub size: usize,
    /// `None` if the list did not come as text.
    pub conversion: Option<Conversion>,
    /// Whether only the call refers to the list.
    pub is_temporary: bool,
    pub kind: CallKind,
    /// A number that is the same at each call from one site, and seldom at another.
    pub signature: u64,
    /// How far it is below the first line of its command, which is all that Tcl knows.
    pub lines_below: usize,
}

/// What has been spent on making a call's text a list.
#[derive(Clone, Copy)]
pub struct Conversion {
    pub time: Duration,
    /// Whether the text is long enough for our search to scan it instead.
    pub is_long: bool,
}

impl Conversion {
    /// Converts `list` if it is a well-formed text, as the built-in is about to.
    #[inline(always)]
    pub fn of(interp: &Interp, list: &Obj) -> Option<Conversion> {
        if list.is_list() {
            return None;
        }
        let is_long = list.unparsed_text()?.len() >= MIN_TEXT_BYTES;
        let (length, time) = stopwatch::timed(|| interp.reader().quiet().length(list));
        // Tcl 8 leaves an empty text as it is.
        length.ok().filter(|&length| length > 0).map(|_| Conversion { time, is_long })
    }
}

impl Call<'_> {
    #[inline]
    pub fn has_long_text(&self) -> bool {
        self.conversion.is_some_and(|conversion| conversion.is_long)
    }

    pub fn list_state(&self, measured: &Measurement) -> ListState {
        match measured.in_cache {
            _ if self.size < MIN_LENGTH => ListState::Short,
            _ if self.is_temporary || self.conversion.is_some() => ListState::Fresh,
            Some(state) => state,
            None => ListState::Scanned,
        }
    }

    /// Those of a call like this one that is only checked. `conversion` is what each side spends on its text.
    pub fn figures(&self, measured: &Measurement, conversion: Times) -> Site {
        let outside_sides = Times::both(measured.beforehand + measured.coming_first) + conversion;
        let times = measured.times + outside_sides;
        let is_operator = self.kind == CallKind::Operator;
        let is_search = is_operator || self.kind == CallKind::Lsearch;
        Site {
            kind: if is_search { SiteKind::Search } else { SiteKind::Sort },
            calls: 1,
            operator_calls: is_operator.into(),
            command_sorts: (self.kind == CallKind::CommandSort).into(),
            min_size: self.size,
            max_size: self.size,
            elements: ElementsByState::of(self.list_state(measured), self.size as u64),
            times,
            command_times: if is_operator { Times::default() } else { times },
            converting: conversion.builtin,
            comparing: measured.untimed_call + outside_sides.builtin,
            findings: measured.findings.as_deref().cloned().unwrap_or_default(),
            ..Site::default()
        }
    }

    /// Each short length has a stream of its own, whose searches take about the same time. So has a text.
    #[inline]
    pub fn shape(&self) -> CallShape {
        let size = self.size;
        let class = size.min(MIN_LENGTH) << 1 | usize::from(self.conversion.is_some());
        CallShape {
            stream: self.signature.rotate_left(u16::BITS) ^ class as u64,
            size,
            list_address: self.list.address(),
            sought_address: self.sought.address(),
        }
    }
}

/// What running the two sides has shown.
#[derive(Default)]
pub struct Measurement {
    /// Otherwise only the answers are wanted.
    pub is_timed: bool,
    /// Each side's time for a list that the other has just read.
    pub times: Times,
    /// What the first of the two takes beyond that.
    pub coming_first: Duration,
    /// What the call has taken before it came to the observer, and would take with either side.
    pub beforehand: Duration,
    /// Whether the sides were too quick for one reading of the clock, and may be repeated.
    pub is_quick: bool,
    /// What both sides take in a call that is only checked.
    pub untimed_call: Duration,
    /// What the cache says of the list, if our side has come to it.
    pub in_cache: Option<ListState>,
    /// What our side has got in the place of a list that came as text.
    pub our_text: Option<OwnedObj>,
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
            findings: self.findings.as_deref().map(Findings::kinds),
            depth: (passed / MIN_LENGTH + 1).ilog2() as u8,
        }
    }
}
