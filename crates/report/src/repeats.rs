//! Calls that are checked and counted, but not timed, since an earlier one stands for them.
//!
//! Counting takes no lock. The count is shared all the same, since a process may exit while a thread
//! of it is searching.

use super::place::SitePlace;
use super::site::Site;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

struct SharedCount {
    place: Arc<SitePlace>,
    each: Site,
    calls: AtomicU64,
    is_closed: AtomicBool,
}

/// The side of the thread that searches.
pub struct Repeats(Arc<SharedCount>);

/// The side of one report.
pub(super) struct RepeatsReader {
    shared: Arc<SharedCount>,
    taken: u64,
}

impl Repeats {
    pub fn new(place: Arc<SitePlace>, each: Site) -> Repeats {
        let count = SharedCount { place, each, calls: 0.into(), is_closed: false.into() };
        Repeats(Arc::new(count))
    }

    /// Returns what this run spends on such a call.
    #[inline]
    pub fn count(&mut self) -> Duration {
        let calls = &self.0.calls;
        calls.store(calls.load(Ordering::Relaxed) + 1, Ordering::Relaxed);
        self.0.each.comparing
    }

    pub(super) fn reader(&self) -> RepeatsReader {
        RepeatsReader { shared: self.0.clone(), taken: 0 }
    }
}

impl Drop for Repeats {
    fn drop(&mut self) {
        self.0.is_closed.store(true, Ordering::Release);
    }
}

impl RepeatsReader {
    /// Gives `add` the place, the call and the count since last time. Returns whether more may come.
    pub fn take(&mut self, add: impl FnOnce(&SitePlace, &Site, u64)) -> bool {
        let is_closed = self.shared.is_closed.load(Ordering::Acquire);
        let calls = self.shared.calls.load(Ordering::Relaxed);
        if calls > self.taken {
            add(&self.shared.place, &self.shared.each, calls - self.taken);
        }
        self.taken = calls;
        !is_closed
    }
}
