//! A thread's processor time, cheap enough to read around one search.
//!
//! Asking the system takes as long as several short searches. But a thread that the system sets aside is
//! away for longer than [`TRUSTED`], so within that time of the last question the wall clock serves.

use crate::tcl::{Consumer, processor_time};
use std::cell::Cell;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

const TRUSTED: Duration = Duration::from_micros(50);
const REPETITIONS: u32 = 3;

/// The last time that the system was asked.
#[derive(Clone, Copy)]
struct Anchor {
    wall: Instant,
    system: Duration,
    /// Unlike the system's count, ours goes on through a fork.
    ours: Duration,
}

thread_local! {
    static ANCHOR: Cell<Option<Anchor>> = const { Cell::new(None) };
}

/// Windows and some sandboxes count in ticks of several milliseconds, which cannot time a search.
static IS_COARSE: LazyLock<bool> = LazyLock::new(|| (0..3).any(|_| system_time() == system_time()));

static READING_COST: LazyLock<Duration> = LazyLock::new(|| {
    let mut costs: [Duration; 15] = std::array::from_fn(|_| since(now()));
    costs.sort();
    costs[costs.len() / 2]
});

fn system_time() -> Duration {
    processor_time(Consumer::Thread)
}

/// Only the difference between two readings in one thread has a meaning.
#[inline]
pub fn now() -> Duration {
    let wall = Instant::now();
    match ANCHOR.get() {
        Some(anchor) if wall - anchor.wall < TRUSTED => anchor.ours + (wall - anchor.wall),
        earlier => ask_system(earlier, wall),
    }
}

#[cold]
fn ask_system(earlier: Option<Anchor>, wall: Instant) -> Duration {
    let system = system_time();
    let ours = match earlier {
        None => Duration::ZERO,
        Some(earlier) if *IS_COARSE => earlier.ours + (wall - earlier.wall),
        Some(earlier) => earlier.ours + system.saturating_sub(earlier.system),
    };
    ANCHOR.set(Some(Anchor { wall: Instant::now(), system, ours }));
    ours
}

#[inline]
pub fn since(start: Duration) -> Duration {
    now().saturating_sub(start)
}

/// What `work` gives, and how long it takes.
#[inline]
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = now();
    let outcome = work();
    (outcome, since(start).saturating_sub(*READING_COST))
}

/// How long `work` takes, if that is too short for one reading. An interrupt rarely spoils two.
#[inline]
pub fn repeated(mut work: impl FnMut()) -> Duration {
    let mut batch = || timed(|| (0..REPETITIONS).for_each(|_| work())).1 / REPETITIONS;
    batch().min(batch())
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_thread_that_sleeps_is_not_charged_for_it() {
        let nap = Duration::from_millis(200);
        let ((), time) = timed(|| std::thread::sleep(nap));
        assert!(time < nap / 2 || *IS_COARSE);
    }

    #[test]
    fn work_is_charged_as_the_system_counts_it() {
        let work = Duration::from_millis(20);
        let ((), time) = timed(|| {
            let start = system_time();
            while system_time() < start + work {}
        });
        assert!(time > work / 2);
    }
}
