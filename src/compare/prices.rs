//! What a form costs around its search or edit. We cannot time that where it runs, so we time loops of our own.

use super::stopwatch;
use crate::tcl::{Command, HeldSignals, Interp, Obj, PrivateInterp, Result};
use std::rc::Rc;
use std::time::Duration;

const ROUNDS: u32 = 200;
const LOOPS: &str = "
    foreach {name test} {
        plain {$x in $l}
        guarded {([llength $l] >= 24 ? nothing($x, $l) : $x in $l)}
        called {nothing($x, $l)}
    } {
        proc $name {l x} [list for {set i 0} {$i < 200} {incr i} [list if $test {incr found}]]
        $name {} b
    }";

/// A run that asks less often than this would spend more on measuring than the prices come to.
const QUESTIONS_BEFORE_MEASURING: u32 = 64;
/// A shared machine changes its speed.
const LIFETIME: Duration = Duration::from_millis(4);
const MEASUREMENTS: usize = 5;

#[derive(Clone, Copy)]
pub struct Prices {
    /// Of a call from byte code into a command of ours.
    pub call: Duration,
    /// Of a guard's test of a length.
    pub guard: Duration,
}

const TYPICAL: Prices = Prices { call: Duration::from_nanos(60), guard: Duration::from_nanos(20) };

pub struct PriceGauge {
    interp: Option<PrivateInterp>,
    questions: u32,
    measured_at: Duration,
    /// The oldest is first.
    measurements: [Prices; MEASUREMENTS],
    medians: Prices,
}

impl Default for PriceGauge {
    fn default() -> PriceGauge {
        PriceGauge {
            interp: None,
            questions: 0,
            measured_at: Duration::ZERO,
            measurements: [TYPICAL; MEASUREMENTS],
            medians: TYPICAL,
        }
    }
}

impl PriceGauge {
    /// `now` is the thread's processor time.
    #[inline]
    pub fn prices(&mut self, program: &mut Interp, now: Duration) -> Prices {
        if self.questions < QUESTIONS_BEFORE_MEASURING {
            self.questions += 1;
        } else if self.interp.is_none() || now > self.measured_at + LIFETIME {
            self.refresh(program, now);
        }
        self.medians
    }

    #[inline]
    pub fn latest(&self) -> Prices {
        self.medians
    }

    #[cold]
    fn refresh(&mut self, program: &mut Interp, now: Duration) {
        let Some(held) = HeldSignals::beside(program) else { return };
        let count = if self.interp.is_none() { MEASUREMENTS } else { 1 };
        let interp = self.interp.get_or_insert_with(|| interp_with_loops(&held, program));
        for _ in 0..count {
            self.measurements.rotate_left(1);
            self.measurements[MEASUREMENTS - 1] = measure(interp, &held, program);
        }
        let median = |price: fn(Prices) -> Duration| {
            let mut all = self.measurements.map(price);
            all.sort();
            all[MEASUREMENTS / 2]
        };
        self.medians = Prices { call: median(|it| it.call), guard: median(|it| it.guard) };
        self.measured_at = now;
    }
}

fn interp_with_loops(held: &HeldSignals, program: &mut Interp) -> PrivateInterp {
    let mut interp = PrivateInterp::new(held);
    interp.register::<Nothing>(program, c"::tcl::mathfunc::nothing", &Rc::new(()));
    interp.evaluate(held, program, LOOPS).expect("a new interpreter can do this");
    interp
}

fn measure(interp: &mut PrivateInterp, held: &HeldSignals, program: &mut Interp) -> Prices {
    // The first run only brings the code back into the processor's caches.
    let scripts = ["called {} b", "plain {} b", "guarded {} b", "called {} b"];
    let [_, plain, guarded, called] = scripts.map(|script| {
        stopwatch::timed(|| interp.evaluate(held, program, script).is_ok()).1 / ROUNDS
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
