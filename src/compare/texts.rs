//! Lists that come to a call as text: what converting them costs, and whether `rustlist run` would do that.

use super::stopwatch;
use crate::cache::MIN_TEXT_BYTES;
use crate::tcl::{Interp, Obj, OwnedObj};
use foldhash::HashMap;
use std::cell::RefCell;
use std::time::Duration;

const MAX_SCANNED: usize = 4096;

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
        if list.is_list() { None } else { Conversion::of_other_value(interp, list) }
    }

    #[inline(never)]
    fn of_other_value(interp: &Interp, list: &Obj) -> Option<Conversion> {
        let is_long = list.unparsed_text()?.len() >= MIN_TEXT_BYTES;
        let (length, time) = stopwatch::timed(|| interp.reader().quiet().length(list));
        // Tcl 8 leaves an empty text as it is.
        length.ok().filter(|&length| length > 0).map(|_| Conversion { time, is_long })
    }
}

/// A value that is as `list` was before its conversion, for our side of the call.
pub fn copy_as_text(list: &Obj) -> OwnedObj {
    OwnedObj::string(list.text())
}

/// What freeing the elements of a converted `list` will take. This is timed on a copy.
pub fn time_of_freeing(interp: &Interp, list: &Obj) -> Duration {
    let copy = copy_as_text(list);
    let _ = interp.reader().quiet().length(&copy);
    stopwatch::timed(|| drop(copy)).1
}

/// The texts that we have scanned, by their addresses, with their lengths and what converting has cost.
///
/// `rustlist run` converts a text that is searched again, so its saving is then taken back.
#[derive(Default)]
pub struct ScannedTexts(RefCell<HashMap<usize, (usize, Duration)>>);

impl ScannedTexts {
    pub fn add(&self, list: &Obj, length: usize, converting: Duration) {
        let mut texts = self.0.borrow_mut();
        if texts.len() == MAX_SCANNED {
            texts.clear();
        }
        texts.insert(list.address(), (length, converting));
    }

    /// What `rustlist run` has yet to spend on converting this list.
    pub fn take(&self, list: &Obj, length: usize) -> Duration {
        match self.0.borrow_mut().remove(&list.address()) {
            Some((scanned_length, converting)) if scanned_length == length => converting,
            _ => Duration::ZERO,
        }
    }
}
