//! Commands that leave their last step to Tcl's non-recursive engine, so that it may `yield`.
//!
//! A command only returns that step, and we take it afterwards. So nothing that the command has borrowed
//! from its words is still in use.

use super::command::{client_data, release, trampoline};
use super::sys::{self, stub};
use super::task::{self, Startable, Task};
use super::{Command, Interp, Obj, Result, dialect};
use std::ffi::{CStr, c_int, c_void};
use std::marker::PhantomData;
use std::rc::Rc;

/// A command that ends in a [`Tail`]. [`Interp::register_with_tail`] makes it.
pub trait TailCommand {
    /// What the interpreter's commands share. It dies with the last of them.
    type State: 'static;

    fn run(state: &Rc<Self::State>, interp: &mut Interp, words: &[Obj]) -> Result<Tail>;
}

/// What is left to do when a command returns.
pub enum Tail {
    /// The interpreter's result is the command's.
    Done,
    Start(Box<dyn Startable>),
}

impl Tail {
    pub fn start(task: impl Task) -> Tail {
        Tail::Start(task::startable(task))
    }
}

impl Interp {
    pub fn register_with_tail<C: TailCommand>(&mut self, name: &CStr, state: &Rc<C::State>) {
        if !dialect::has_non_recursive_engine() {
            return self.register::<WithTail<C>>(name, state);
        }
        // SAFETY: the client data has the type that the three functions expect.
        unsafe {
            stub!(tcl_NRCreateCommand(
                self.raw(),
                name.as_ptr(),
                Some(recursive_entry::<WithTail<C>>),
                Some(trampoline::<WithTail<C>, c_int>),
                client_data(state),
                Some(release::<C::State>),
            ));
        }
    }
}

/// The way into a non-recursive command for C callers that have no trampoline of Tcl's running.
unsafe extern "C" fn recursive_entry<C: Command>(
    data: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    count: c_int,
    words: *const *mut sys::Tcl_Obj,
) -> c_int {
    // SAFETY: the arguments are passed on as Tcl gave them.
    unsafe {
        stub!(tcl_NRCallObjProc(
            interp,
            Some(trampoline::<C, c_int>),
            data,
            count as sys::Size,
            words
        ))
    }
}

struct WithTail<C>(PhantomData<C>);

impl<C: TailCommand> Command for WithTail<C> {
    type State = C::State;

    #[inline(always)]
    fn run(state: &Rc<C::State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let tail = C::run(state, interp, words)?;
        // SAFETY: this type is registered only as a non-recursive command, which returns at once.
        unsafe {
            match tail {
                Tail::Done => Ok(()),
                Tail::Start(task) => task.start(interp),
            }
        }
    }
}
