//! The process: its threads, signals and limits, the code that it has, and hearing that it forks or exits.

use super::command::or_on_panic;
use std::ffi::c_int;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Once, OnceLock};

static HANDLER: OnceLock<fn()> = OnceLock::new();

unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> c_int;
}

extern "C" fn run_handler() {
    if let Some(handler) = HANDLER.get() {
        or_on_panic((), handler);
    }
}

/// Names the one function that [`run_handler_at_exit`] is for.
///
/// # Safety
/// `handler` calls nothing of Tcl's, which may have been finalized by then.
pub unsafe fn set_exit_handler(handler: fn()) {
    HANDLER.get_or_init(|| handler);
}

/// The C library also runs it if our library is unloaded.
pub fn run_handler_at_exit() {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| _ = atexit(run_handler));
}

static FORKS: AtomicU32 = AtomicU32::new(0);

/// Has [`forks`] count from now on. The handler that runs in a child only adds to a number.
pub fn count_forks() {
    #[cfg(unix)]
    {
        static REGISTERED: Once = Once::new();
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

/// Whether a file of so many bytes is within `ulimit -f`.
#[cfg(unix)]
pub fn may_write_file_of(length: usize) -> bool {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the call only overwrites the limit.
    unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit) };
    length as libc::rlim_t <= limit.rlim_cur
}

#[cfg(not(unix))]
pub fn may_write_file_of(_length: usize) -> bool {
    true
}

/// Only Linux tells, by the links of a folder that has one for each thread and two more.
pub(super) fn has_other_threads() -> bool {
    #[cfg(unix)]
    return std::fs::metadata("/proc/self/task")
        .is_ok_and(|threads| std::os::unix::fs::MetadataExt::nlink(&threads) > 3);
    #[cfg(not(unix))]
    false
}

/// Whether it has a handler for one of the signals that scripts trap.
pub(super) fn catches_signals() -> bool {
    #[cfg(unix)]
    {
        use libc::{SIGALRM, SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
        [SIGALRM, SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2].into_iter().any(
            |signal| {
                // SAFETY: zeros are a valid description, and with no new one nothing is changed.
                let handler = unsafe {
                    let mut action: libc::sigaction = std::mem::zeroed();
                    libc::sigaction(signal, std::ptr::null(), &mut action);
                    action.sa_sigaction
                };
                handler != libc::SIG_DFL && handler != libc::SIG_IGN
            },
        )
    }
    #[cfg(not(unix))]
    false
}

/// Whether Python is in the process.
#[cfg(unix)]
pub fn has_python() -> bool {
    // SAFETY: the symbol is only looked up. The second call clears the message of a failure.
    unsafe {
        let is_found = !libc::dlsym(libc::RTLD_DEFAULT, c"Py_IsInitialized".as_ptr()).is_null();
        libc::dlerror();
        is_found
    }
}

/// Python's own library has its version in its name, so this looks for the module that calls Tcl.
#[cfg(windows)]
pub fn has_python() -> bool {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleA(name: *const std::ffi::c_char) -> *mut std::ffi::c_void;
    }
    // SAFETY: the name is a C string, and the module is only looked up.
    !unsafe { GetModuleHandleA(c"_tkinter.pyd".as_ptr()) }.is_null()
}

/// The addresses of the library that the stubs table is in. Asking `dladdr` about each would read all its symbols.
#[cfg(target_os = "linux")]
pub(super) fn addresses_of_tcl() -> Range<usize> {
    unsafe extern "C" fn examine(
        library: *mut libc::dl_phdr_info,
        _: usize,
        found: *mut std::ffi::c_void,
    ) -> c_int {
        // SAFETY: the loader passes a description with so many headers, and the pointer below.
        unsafe {
            let library = &*library;
            let headers = std::slice::from_raw_parts(library.dlpi_phdr, library.dlpi_phnum.into());
            let segments = headers.iter().filter(|header| header.p_type == libc::PT_LOAD);
            let start = segments.clone().map(|it| it.p_vaddr).min().unwrap_or(0);
            let end = segments.map(|it| it.p_vaddr + it.p_memsz).max().unwrap_or(0);
            let [start, end] = [start, end].map(|at| library.dlpi_addr.wrapping_add(at) as usize);
            if (start..end).contains(&{ super::sys::tclStubsPtr }.addr()) {
                *found.cast() = start..end;
            }
        }
        0
    }
    let mut found: Range<usize> = 0..0;
    // SAFETY: the function is given the range that it expects.
    unsafe { libc::dl_iterate_phdr(Some(examine), (&raw mut found).cast()) };
    found
}

/// Only Linux has the preloaded library, which needs this.
#[cfg(not(target_os = "linux"))]
pub(super) fn addresses_of_tcl() -> Range<usize> {
    0..0
}
