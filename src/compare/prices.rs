//! What cannot be timed where it runs, and so is timed once for the process, in work of our own.

use super::stopwatch;
use super::texts::copy_as_text;
use crate::tcl::{Command, HeldSignals, Interp, Obj, PrivateInterp, Result};
use std::rc::Rc;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

const ROUNDS: u32 = 200;
const LOOPS: &str = "
    foreach {name test} {
        plain {$x in $l}
        guarded {([llength $l] >= 24 ? !nothing($x, $l) : $x in $l)}
        called {!nothing($x, $l)}
    } {
        proc $name {l x} [list for {set i 0} {$i < 200} {incr i} [list if $test {incr found}]]
        $name {} b
    }";

/// A run that needs the prices less often than this would spend more on measuring than they come to.
const USES_BEFORE_MEASURING: u32 = 64;

#[derive(Clone, Copy)]
pub struct Prices {
    /// Of a call from byte code into a command of ours.
    pub call: Duration,
    /// Of a guard's test of a length.
    pub guard: Duration,
}

const TYPICAL: Prices = Prices { call: Duration::from_nanos(60), guard: Duration::from_nanos(20) };

static MEASURED: OnceLock<Prices> = OnceLock::new();

#[inline]
pub fn known() -> Prices {
    *MEASURED.get().unwrap_or(&TYPICAL)
}

/// Counts a use of the prices, and measures them when that is due.
#[inline]
pub fn note_use(program: &mut Interp) {
    static USES: AtomicU32 = AtomicU32::new(0);
    if MEASURED.get().is_none()
        && USES.fetch_add(1, Relaxed) >= USES_BEFORE_MEASURING
        && let Some(held) = HeldSignals::beside(program)
    {
        let _ = MEASURED.set(measure(&held, program));
    }
}

/// The loops run in a private interpreter, so the program sees nothing of them.
#[cold]
fn measure(held: &HeldSignals, program: &mut Interp) -> Prices {
    let mut interp = PrivateInterp::new(held);
    interp.register::<Nothing>(program, c"::tcl::mathfunc::nothing", &Rc::new(()));
    interp.evaluate(held, program, LOOPS).expect("a new interpreter can do this");
    let [plain, guarded, called] = ["plain {} b", "guarded {} b", "called {} b"].map(|script| {
        stopwatch::repeated(|| drop(interp.evaluate(held, program, script))) / ROUNDS
    });
    Prices { call: called.saturating_sub(plain), guard: guarded.saturating_sub(plain) }
}

struct Nothing;

impl Command for Nothing {
    type State = ();

    fn run(_: &Rc<()>, interp: &mut Interp, _: &[Obj]) -> Result<()> {
        interp.set_integer_result(0);
        Ok(())
    }
}

/// The picoseconds for each element of a list. One costs more in a list that outgrows the processor's
/// caches, so each power of two has its price.
struct ElementPrices([AtomicU64; 64]);

impl ElementPrices {
    const fn new() -> ElementPrices {
        ElementPrices([const { AtomicU64::new(0) }; 64])
    }

    /// The time for `length` elements, and then the time spent on finding that out with `measure`.
    fn of(&self, length: usize, measure: impl FnOnce() -> Duration) -> (Duration, Duration) {
        let length = length.max(1) as u64;
        let price = &self.0[length.ilog2() as usize];
        let mut measuring = Duration::ZERO;
        if price.load(Relaxed) == 0 {
            let time;
            (time, measuring) = stopwatch::timed(measure);
            price.store((1000 * time.as_nanos() as u64 / length).max(1), Relaxed);
        }
        (Duration::from_nanos(length * price.load(Relaxed) / 1000), measuring)
    }
}

/// The time for freeing the `length` elements that converting `list` has made.
pub fn of_freeing(interp: &Interp, list: &Obj, length: usize) -> Duration {
    static PRICES: ElementPrices = ElementPrices::new();
    let measure = || {
        let copy = copy_as_text(list);
        let _ = interp.reader().quiet().length(&copy);
        stopwatch::timed(|| drop(copy)).1
    };
    PRICES.of(length, measure).0
}
