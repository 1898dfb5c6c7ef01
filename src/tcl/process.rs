//! Hearing that the process forks, or leaves through C's `exit`, as Tcl's `exit` does in the end.

use super::command::or_on_panic;
use std::ffi::c_int;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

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

static FORKS: AtomicU32 = AtomicU32::new(0);

/// Has [`forks`] count from now on.
pub fn count_forks() {
    #[cfg(unix)]
    {
        static REGISTERED: std::sync::Once = std::sync::Once::new();
        extern "C" fn in_child() {
            FORKS.fetch_add(1, Ordering::Relaxed);
        }
        // SAFETY: the handler only adds to a number, and the C library drops it if ours is unloaded.
        REGISTERED.call_once(|| unsafe {
            libc::pthread_atfork(None, None, Some(in_child));
        });
    }
}

/// How many forks have led to this process. Asking for its id would take as long as a short search.
#[inline]
pub fn forks() -> u32 {
    FORKS.load(Ordering::Relaxed)
}
