//! In test builds only: the commands that plant faults and count references.

use crate::operations::State;
use crate::tcl::faults::{self, Fault};
use crate::tcl::{Command, Interp, Keywords, Obj, Result};
use std::rc::Rc;

static FAULTS: Keywords<Fault, 7> = Keywords::new(
    c"fault",
    [
        (c"allocation", Fault::Allocation),
        (c"extra-decrement", Fault::ExtraDecrement),
        (c"loud-panic", Fault::LoudPanic),
        (c"missing-decrement", Fault::MissingDecrement),
        (c"no-sweep", Fault::NoSweep),
        (c"none", Fault::None),
        (c"panic", Fault::Panic),
    ],
);

/// `rustlist::fault kind chancesToPass`, which returns whether the fault before it has struck.
pub struct PlantFault;

impl Command for PlantFault {
    type State = State;

    fn run(_: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, kind, delay] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"kind chancesToPass"));
        };
        let has_struck = faults::plant(FAULTS.find(interp, kind)?, interp.integer(delay)?);
        interp.set_integer_result(has_struck.into());
        Ok(())
    }
}

/// `rustlist::references value`, which returns the value's reference count.
pub struct References;

impl Command for References {
    type State = State;

    fn run(_: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, value] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"value"));
        };
        interp.set_integer_result(value.references() as i64);
        Ok(())
    }
}
