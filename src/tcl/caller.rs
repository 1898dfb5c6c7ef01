//! Commands that call other commands as `lsort -command` does: recursively, so that those cannot `yield`.
//!
//! A script may end its thread, or call C++ that throws. Either unwinds the stack, and aborts at a frame that
//! catches panics. So our code only returns each call, and a frame that catches nothing makes it.

use super::command::{client_data, guarded, release, state_in};
use super::sys::{self, size, stub};
use super::{Interp, Obj, OwnedObj, Result};
use std::ffi::{CStr, c_int, c_void};
use std::ptr::{null, null_mut};
use std::rc::Rc;

/// A command that may go on as a [`Caller`]. [`Interp::register_calling`] makes it.
pub trait CallingCommand {
    type State: 'static;
    type Caller: Caller;

    /// `None` if the interpreter has the command's result already.
    fn run(
        state: &Self::State,
        interp: &mut Interp,
        words: &[Obj],
    ) -> Result<Option<Box<Self::Caller>>>;
}

/// A command's work, cut at each call that it makes.
pub trait Caller: 'static {
    /// The words of the next call, or `None` if the interpreter has the command's result.
    fn next_call(&mut self, interp: &mut Interp) -> Result<Option<&[OwnedObj]>>;

    /// The call has left its result in the interpreter.
    fn on_success(&mut self, interp: &mut Interp) -> Result<()>;

    /// The call has another code than success. That becomes the command's, unless this fails.
    fn on_failure(&mut self, interp: &mut Interp) -> Result<()>;
}

/// The call that is to be made.
#[repr(C)]
struct Pending<C> {
    /// A box that keeps the words alive; null if there is no call.
    caller: *mut C,
    count: sys::Size,
    words: *const *mut sys::Tcl_Obj,
}

impl Interp {
    pub fn register_calling<C: CallingCommand>(&mut self, name: &CStr, state: &Rc<C::State>) {
        // SAFETY: the interpreter and the name are alive, and both functions get the state of their type.
        unsafe {
            stub!(tcl_CreateObjCommand(
                self.raw(),
                name.as_ptr(),
                Some(entry::<C>),
                client_data(state),
                Some(release::<C::State>)
            ));
        }
    }
}

/// This frame catches nothing, since it only calls functions that cannot panic.
unsafe extern "C" fn entry<C: CallingCommand>(
    data: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    count: c_int,
    words: *const *mut sys::Tcl_Obj,
) -> c_int {
    let mut pending = Pending { caller: null_mut(), count: 0, words: null() };
    // SAFETY: the arguments are passed on as Tcl gave them. Tcl keeps an interpreter in memory while it
    // evaluates, and the caller is not touched while its words are in use.
    unsafe {
        let mut code = begin::<C>(data, interp, count, words, &mut pending);
        while !pending.caller.is_null() {
            // `stub!` could panic. Tcl has called a command of ours, so the table is there.
            let evaluate = (*sys::tclStubsPtr).tcl_EvalObjv.unwrap_unchecked();
            code = evaluate(interp, pending.count, pending.words, 0);
            code = resume(interp, code, &mut pending);
        }
        code
    }
}

#[inline(never)]
unsafe extern "C" fn begin<C: CallingCommand>(
    data: *mut c_void,
    interp: *mut sys::Tcl_Interp,
    count: c_int,
    words: *const *mut sys::Tcl_Obj,
    pending: &mut Pending<C::Caller>,
) -> c_int {
    // SAFETY: Tcl passes a live interpreter.
    let mut interp = unsafe { Interp::from_raw(interp) };
    // SAFETY: and that many live words.
    let words = unsafe { Obj::slice(words, count as usize) };
    // SAFETY: the data is that which `C` was registered with.
    let state = unsafe { state_in::<C::State>(data) };
    guarded(&mut interp, move |interp| {
        let outcome = C::run(&state, interp, words).and_then(|caller| match caller {
            Some(caller) => prepare(interp, caller, pending),
            None => Ok(()),
        });
        interp.code(outcome)
    })
}

#[inline(never)]
unsafe extern "C" fn resume<C: Caller>(
    interp: *mut sys::Tcl_Interp,
    code: c_int,
    pending: &mut Pending<C>,
) -> c_int {
    // SAFETY: `entry` passes a live interpreter.
    let mut interp = unsafe { Interp::from_raw(interp) };
    // SAFETY: it is the box that `prepare` gave away, and nothing else has it now.
    let mut caller = unsafe { Box::from_raw(std::mem::replace(&mut pending.caller, null_mut())) };
    guarded(&mut interp, move |interp| {
        let outcome = if code == sys::TCL_OK {
            caller.on_success(interp).and_then(|()| prepare(interp, caller, pending))
        } else {
            caller.on_failure(interp).and_then(|()| interp.pass_on(code))
        };
        interp.code(outcome)
    })
}

/// Leaves the caller's next call in `pending`, if it has one.
#[inline(always)]
fn prepare<C: Caller>(
    interp: &mut Interp,
    mut caller: Box<C>,
    pending: &mut Pending<C>,
) -> Result<()> {
    if let Some(words) = caller.next_call(interp)? {
        pending.count = size(words.len());
        pending.words = words.as_ptr().cast();
        pending.caller = Box::into_raw(caller);
    }
    Ok(())
}
