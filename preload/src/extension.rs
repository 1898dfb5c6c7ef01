//! Loading the extension's library for a Tcl, and calling its entry points.

use crate::host::{Host, Interp, Obj, TCL_OK, Version};
use crate::system::{self, PATH_MAX, RTLD_NOW, STANDARD_ERROR};
use core::ffi::{CStr, c_char, c_int, c_void};
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicPtr};

/// The variable of `src/launch.rs` without which there is nothing to install.
const RUN: &CStr = c"RUSTLIST_RUN";

/// Our file's name has this where that of the extension has one of the words below.
const OUR_WORD: &[u8] = b"preload";

/// The library for one major version of Tcl.
struct Extension {
    word: [u8; 4],
    make_target: &'static CStr,
    /// Null until it is loaded.
    handle: AtomicPtr<c_void>,
}

static FOR_TCL_8: Extension =
    Extension { word: *b"tcl8", make_target: c"build", handle: AtomicPtr::new(null_mut()) };
static FOR_TCL_9: Extension =
    Extension { word: *b"tcl9", make_target: c"build-tcl9", handle: AtomicPtr::new(null_mut()) };

/// Says why a Tcl runs plainly, in one line, and only once in a process.
macro_rules! complain {
    ($format:expr $(, $argument:expr)*) => {
        if !HAS_COMPLAINED.swap(true, Relaxed) {
            system::dprintf(STANDARD_ERROR, $format.as_ptr() $(, $argument)*);
        }
    };
}
static HAS_COMPLAINED: AtomicBool = AtomicBool::new(false);

impl Extension {
    fn of(version: Option<Version>) -> Option<&'static Extension> {
        match version? {
            Version { major: 8, minor: 5.. } => Some(&FOR_TCL_8),
            Version { major: 9, .. } => Some(&FOR_TCL_9),
            _ => None,
        }
    }

    /// It is beside our own file, which may have been preloaded through a link.
    fn path<'a>(&self, buffer: &'a mut [u8; PATH_MAX]) -> Option<&'a CStr> {
        let ours = system::library_at((&raw const HAS_COMPLAINED).cast())?;
        // SAFETY: the path is the loader's own, and the buffer has the size that is needed.
        if unsafe { system::realpath(ours, buffer.as_mut_ptr().cast()) }.is_null() {
            return None;
        }
        let end = buffer.iter().position(|&byte| byte == 0)?;
        let start = buffer[..end].windows(OUR_WORD.len()).rposition(|word| word == OUR_WORD)?;
        let new_word_end = start + self.word.len();
        buffer.copy_within(start + OUR_WORD.len()..=end, new_word_end);
        buffer[start..new_word_end].copy_from_slice(&self.word);
        CStr::from_bytes_until_nul(buffer).ok()
    }

    /// Complains if it fails.
    fn load(&self, path: &CStr) -> Option<*mut c_void> {
        // SAFETY: the strings are alive, and each format has its arguments.
        unsafe {
            let handle = system::dlopen(path.as_ptr(), RTLD_NOW);
            if !handle.is_null() {
                self.handle.store(handle, Release);
                return Some(handle);
            }
            let reason = system::dlerror();
            if system::access(path.as_ptr(), 0) == 0 {
                complain!(c"rustlist: this Tcl runs plainly: %s\n", reason);
            } else {
                let line = c"rustlist: this Tcl runs plainly, since there is no %s: \"make %s\" builds it\n";
                complain!(line, path.as_ptr(), self.make_target.as_ptr());
            }
        }
        None
    }
}

/// Has `init` set up the interpreter, and installs rustlist if that succeeds. Returns its code.
///
/// # Safety
/// The interpreter is a live one of this host.
#[inline(never)]
pub unsafe fn around_init(host: Host, interp: *mut Interp, init: impl FnOnce() -> c_int) -> c_int {
    type BeforeInit = unsafe extern "C" fn(*mut Interp);
    type Adopt = unsafe extern "C" fn(*mut Interp, *const c_char) -> bool;
    let mut buffer = [0; PATH_MAX];
    let Some((handle, path)) = library_for(host, &mut buffer) else { return init() };
    // SAFETY: each entry point has its type and the caller's promise, and the format has no arguments.
    unsafe {
        if let Some(before_init) = system::function::<BeforeInit>(handle, c"Rustlist_BeforeInit") {
            before_init(interp);
        }
        let code = init();
        let adopt = system::function::<Adopt>(handle, c"Rustlist_Adopt");
        if code == TCL_OK && !adopt.is_some_and(|adopt| adopt(interp, path.as_ptr())) {
            complain!(c"rustlist: an interpreter runs plainly, since we cannot stand in for its lsearch\n");
        }
        code
    }
}

/// The handle and the path of the extension for this host, if a launch asks for it.
fn library_for(host: Host, buffer: &mut [u8; PATH_MAX]) -> Option<(*mut c_void, &CStr)> {
    let version = host.version();
    let extension = Extension::of(version);
    // A program may clear its environment after its first interpreter.
    let is_loaded = extension.is_some_and(|it| !it.handle.load(Acquire).is_null());
    // SAFETY: the name is static.
    if !is_loaded && unsafe { system::getenv(RUN.as_ptr()) }.is_null() {
        return None;
    }
    let Some(extension) = extension else {
        refuse(version);
        return None;
    };
    let Some(path) = extension.path(buffer) else {
        // SAFETY: the format has no arguments.
        unsafe { complain!(c"rustlist: this Tcl runs plainly, since the package has gone\n") };
        return None;
    };
    Some((extension.load(path)?, path))
}

fn refuse(version: Option<Version>) {
    // SAFETY: each format has its arguments.
    unsafe {
        if let Some(Version { major, minor }) = version {
            let line = c"rustlist: Tcl %d.%d runs plainly, since we need a Tcl from 8.5 to 9.x\n";
            complain!(line, major, minor);
        } else {
            complain!(c"rustlist: this Tcl runs plainly, since we need a Tcl from 8.5 to 9.x\n");
        }
    }
}

/// # Safety
/// These are arguments for `Tcl_FSEvalFileEx` of this host.
#[inline(never)]
pub unsafe fn before_file(
    host: Host,
    interp: *mut Interp,
    path: *mut Obj,
    encoding: *const c_char,
) {
    type BeforeFile = unsafe extern "C" fn(*mut Interp, *mut Obj, *const c_char);
    let Some(extension) = Extension::of(host.version()) else { return };
    let handle = extension.handle.load(Acquire);
    if handle.is_null() {
        return;
    }
    // SAFETY: the entry point has this type, and the caller's promise.
    unsafe {
        if let Some(before_file) = system::function::<BeforeFile>(handle, c"Rustlist_BeforeFile") {
            before_file(interp, path, encoding);
        }
    }
}
