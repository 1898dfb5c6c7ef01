//! Running code of ours when the process leaves through C's `exit`, as Tcl's `exit` does in the end.

use super::command::or_on_panic;
use std::ffi::c_int;
use std::sync::OnceLock;

static HANDLER: OnceLock<fn()> = OnceLock::new();

unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> c_int;
}

extern "C" fn run_handler() {
    if let Some(handler) = HANDLER.get() {
        or_on_panic((), handler);
    }
}

/// There is one handler. It must not call Tcl, which may have been finalized. The C library also runs
/// it if our library is unloaded.
pub fn on_process_exit(handler: fn()) {
    if HANDLER.set(handler).is_ok() {
        atexit(run_handler);
    }
}
