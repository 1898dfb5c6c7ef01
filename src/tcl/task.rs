//! Commands that run scripts through Tcl's non-recursive engine, so that those may `yield`.

use super::command::guarded;
use super::error::check;
use super::sys::{self, size, stub};
use super::{Interp, Obj, OwnedObj, Result, dialect};
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

/// What a task wants. It keeps the values alive until it is resumed.
pub enum Next<'a> {
    /// The interpreter's result is the command's.
    Done,
    /// Call this command in the current frame.
    Call(&'a [OwnedObj]),
    /// Evaluate this expression in the current frame.
    Evaluate(&'a Obj),
}

/// A command's work, cut at each script that it runs.
pub trait Task: 'static {
    /// Goes on, with the value of the last script; at the start, with none.
    fn resume(&mut self, interp: &mut Interp, value: Option<OwnedObj>) -> Result<Next<'_>>;

    /// Says where the task was, for the stack trace of a script that failed.
    fn whereabouts(&self) -> String;
}

struct Running<T> {
    task: T,
    started: bool,
    /// Where Tcl puts the value of the expression being evaluated.
    expression_value: Option<OwnedObj>,
}

/// A task of any type.
pub trait Startable {
    /// Has Tcl run it as soon as the current command returns. Tcl 8.5 runs it at once.
    ///
    /// # Safety
    /// A non-recursive command is about to return this result.
    unsafe fn start(self: Box<Self>, interp: &mut Interp) -> Result<()>;
}

pub(super) fn startable(task: impl Task) -> Box<dyn Startable> {
    Box::new(Running { task, started: false, expression_value: None })
}

impl<T: Task> Startable for Running<T> {
    unsafe fn start(self: Box<Self>, interp: &mut Interp) -> Result<()> {
        if !dialect::has_non_recursive_engine() {
            return interp.run_recursively(self.task);
        }
        // SAFETY: the caller's promise, and the box is given away.
        unsafe { schedule(interp, Box::into_raw(self)) };
        Ok(())
    }
}

impl Interp {
    fn run_recursively(&mut self, mut task: impl Task) -> Result<()> {
        let mut value = None;
        loop {
            let mut result = null_mut();
            // SAFETY: the task owns the words and the expression.
            let code = unsafe {
                match task.resume(self, value.take())? {
                    Next::Done => return Ok(()),
                    Next::Call(words) => {
                        stub!(tcl_EvalObjv(self.raw(), size(words.len()), words.as_ptr().cast(), 0))
                    }
                    Next::Evaluate(expression) => {
                        stub!(tcl_ExprObj(self.raw(), expression.raw(), &mut result))
                    }
                }
            };
            if code == sys::TCL_ERROR {
                self.add_error_info(&task.whereabouts());
            }
            self.pass_on(code)?;
            value = Some(if result.is_null() {
                self.result()
            } else {
                // SAFETY: an expression's value comes with a reference for us.
                unsafe { OwnedObj::adopt(result) }
            });
        }
    }
}

/// # Safety
/// Tcl's non-recursive engine is running, and `running` is a box that the caller gives away.
unsafe fn schedule<T: Task>(interp: &Interp, running: *mut Running<T>) {
    let callback = proceed::<T>;
    let data = running.cast();
    // SAFETY: Tcl runs every callback exactly once, even when a coroutine is deleted under it.
    unsafe {
        stub!(tcl_NRAddCallback(
            interp.raw(),
            Some(callback),
            data,
            null_mut(),
            null_mut(),
            null_mut()
        ))
    }
}

unsafe extern "C" fn proceed<T: Task>(
    data: *mut *mut c_void,
    interp: *mut sys::Tcl_Interp,
    code: c_int,
) -> c_int {
    // SAFETY: the first datum is the box that `schedule` gave away.
    let mut running = unsafe { Box::from_raw((*data).cast::<Running<T>>()) };
    // SAFETY: Tcl passes a live interpreter.
    let mut interp = unsafe { Interp::from_raw(interp) };
    guarded(&mut interp, move |interp| {
        if code != sys::TCL_OK {
            if code == sys::TCL_ERROR && running.started {
                interp.add_error_info(&running.task.whereabouts());
            }
            return code;
        }
        let value = running
            .started
            .then(|| running.expression_value.take().unwrap_or_else(|| interp.result()));
        running.started = true;
        match running.task.resume(interp, value) {
            Err(_) => sys::TCL_ERROR,
            Ok(Next::Done) => sys::TCL_OK,
            Ok(Next::Call(words)) => {
                let count = size(words.len());
                let first = words.as_ptr().cast();
                // SAFETY: the task, which Tcl gets back, owns the words until the call has ended.
                unsafe {
                    schedule(interp, Box::into_raw(running));
                    stub!(tcl_NREvalObjv(interp.raw(), count, first, 0))
                }
            }
            Ok(Next::Evaluate(expression)) => {
                let expression = expression.raw();
                let value = running.expression_value.insert(OwnedObj::empty()).raw();
                // SAFETY: the task, which Tcl gets back, owns the expression and the one reference to the value.
                unsafe {
                    schedule(interp, Box::into_raw(running));
                    stub!(tcl_NRExprObj(interp.raw(), expression, value))
                }
            }
        }
    })
}

impl Interp {
    /// Fails if the script has been cancelled, a resource limit is used up, or the interpreter deleted.
    pub fn check_may_continue(&mut self) -> Result<()> {
        // SAFETY: Tcl keeps an interpreter in memory while it evaluates, deleted or not.
        unsafe {
            if stub!(tcl_AsyncReady()) != 0 {
                check(stub!(tcl_AsyncInvoke(self.raw(), sys::TCL_OK)))?;
            }
            if dialect::has_non_recursive_engine() {
                check(stub!(tcl_Canceled(self.raw(), sys::TCL_LEAVE_ERR_MSG)))?;
            }
            if stub!(tcl_LimitReady(self.raw())) != 0 {
                check(stub!(tcl_LimitCheck(self.raw())))?;
            }
            if stub!(tcl_InterpDeleted(self.raw())) != 0 {
                return Err(self.error(&[b"the interpreter has been deleted"], "TCL IDELETE"));
            }
        }
        Ok(())
    }
}
