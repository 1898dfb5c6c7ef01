//! A one-shot timer of the thread's event loop.
//!
//! It is a C handler, so `after info` does not list it. Dropping the timer deletes the handler.

use super::command::or_on_panic;
use super::sys::{self, stub};
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::rc::Rc;
use std::time::Duration;

pub struct Timer(Rc<Alarm>);

struct Alarm {
    token: Cell<sys::Tcl_TimerToken>,
    ring: Box<dyn Fn()>,
}

impl Timer {
    pub fn new(ring: impl Fn() + 'static) -> Timer {
        Timer(Rc::new(Alarm { token: Cell::new(null_mut()), ring: Box::new(ring) }))
    }

    /// Sets the timer, unless it is set already.
    pub fn arm(&self, delay: Duration) {
        if self.0.token.get().is_null() {
            let milliseconds = delay.as_millis() as c_int;
            let data = Rc::as_ptr(&self.0).cast_mut().cast();
            // SAFETY: the handler is deleted before the alarm is freed.
            self.0
                .token
                .set(unsafe { stub!(tcl_CreateTimerHandler(milliseconds, Some(fire), data)) });
        }
    }
}

unsafe extern "C" fn fire(data: *mut c_void) {
    let alarm = data.cast_const().cast::<Alarm>();
    // SAFETY: the timer that set this handler is alive; the new reference outlasts even that.
    let alarm = unsafe {
        Rc::increment_strong_count(alarm);
        Rc::from_raw(alarm)
    };
    alarm.token.set(null_mut());
    or_on_panic((), || (alarm.ring)());
}

impl Drop for Timer {
    fn drop(&mut self) {
        if !self.0.token.get().is_null() {
            // SAFETY: the token is that of a handler which has not fired.
            unsafe { stub!(tcl_DeleteTimerHandler(self.0.token.get())) }
        }
    }
}
