//! Loading the extension's library for a Tcl, and calling its entry points.

use crate::host::{Host, Interp, Obj, TCL_OK, Version};
use crate::launch;
use crate::system::{self, Buffer, RTLD_NOW, format_into};
use core::ffi::{CStr, c_char, c_int, c_void};
use core::ptr::null_mut;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::{Acquire, Release};

/// Our file's name has this where that of the extension has one of the words below.
const OUR_WORD: &[u8] = b"preload";

/// The library for one major version of Tcl.
struct Extension {
    word: &'static CStr,
    make_target: &'static CStr,
    /// Null until it is loaded.
    handle: AtomicPtr<c_void>,
}

static FOR_TCL_8: Extension =
    Extension { word: c"tcl8", make_target: c"build", handle: AtomicPtr::new(null_mut()) };
static FOR_TCL_9: Extension =
    Extension { word: c"tcl9", make_target: c"build-tcl9", handle: AtomicPtr::new(null_mut()) };

impl Extension {
    fn of(version: Option<Version>) -> Option<&'static Extension> {
        match version? {
            Version { major: 8, minor: 5.. } => Some(&FOR_TCL_8),
            Version { major: 9, .. } => Some(&FOR_TCL_9),
            _ => None,
        }
    }

    /// It is beside our own file, which may have been preloaded through a link.
    #[inline(never)]
    fn path(&self, buffer: &mut Buffer) -> Option<*const c_char> {
        let as_loaded = system::library_at((&raw const FOR_TCL_8).cast())?;
        let mut resolved = Buffer::uninit();
        // SAFETY: the buffers have the size that is needed, and each format has its arguments.
        unsafe {
            let ours = system::realpath(as_loaded, resolved.as_mut_ptr().cast());
            if ours.is_null() {
                return None;
            }
            // A reference to `strlen` would crash a process that preloads glibc.
            let length = system::snprintf(null_mut(), 0, c"%s".as_ptr(), ours);
            let bytes = core::slice::from_raw_parts(ours.cast::<u8>(), length.try_into().ok()?);
            let start = bytes.windows(OUR_WORD.len()).rposition(|word| word == OUR_WORD)?;
            let rest = ours.add(start + OUR_WORD.len());
            Some(format_into!(buffer, c"%.*s%s%s", start as c_int, ours, self.word.as_ptr(), rest))
        }
    }

    /// Returns its handle and its path, or else explains why not.
    fn load(&self, buffer: &mut Buffer) -> Option<(*mut c_void, *const c_char)> {
        // SAFETY: the strings are alive, and the format has its arguments.
        unsafe {
            let Some(path) = self.path(buffer) else {
                launch::explain(c"the package has gone".as_ptr());
                return None;
            };
            let handle = system::dlopen(path, RTLD_NOW);
            if handle.is_null() {
                let format = c"its library, which \"make %s\" builds, cannot be loaded: %s";
                let make_target = self.make_target.as_ptr();
                launch::explain(format_into!(buffer, format, make_target, system::dlerror()));
                return None;
            }
            self.handle.store(handle, Release);
            Some((handle, path))
        }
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
    const REFUSAL: &CStr =
        c"it is the second Tcl library there, or a built-in that we need has been replaced";
    let mut buffer = Buffer::uninit();
    let Some((handle, path)) = library_for(host, &mut buffer) else { return init() };
    // SAFETY: each entry point has its type and the caller's promise.
    unsafe {
        if let Some(before_init) = system::symbol::<BeforeInit>(handle, c"Rustlist_BeforeInit") {
            before_init(interp);
        }
        let code = init();
        let adopt = system::symbol::<Adopt>(handle, c"Rustlist_Adopt");
        if code == TCL_OK && !adopt.is_some_and(|adopt| adopt(interp, path)) {
            launch::explain(REFUSAL.as_ptr());
        }
        code
    }
}

/// The handle and the path of the extension for this host, if a launch asks for it.
fn library_for(host: Host, buffer: &mut Buffer) -> Option<(*mut c_void, *const c_char)> {
    let version = host.version();
    let extension = Extension::of(version);
    // A program may clear its environment after its first interpreter.
    let is_loaded = extension.is_some_and(|it| !it.handle.load(Acquire).is_null());
    if !is_loaded && !launch::is_under_way() {
        return None;
    }
    let Some(extension) = extension else {
        refuse(version, buffer);
        return None;
    };
    extension.load(buffer)
}

fn refuse(version: Option<Version>, buffer: &mut Buffer) {
    // SAFETY: the format has its arguments.
    unsafe {
        launch::explain(match version {
            Some(Version { major, minor }) => {
                let format = c"it is Tcl %d.%d, and we need one from 8.5 to 9.x";
                format_into!(buffer, format, major, minor)
            }
            None => c"it does not tell its version".as_ptr(),
        });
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
        if let Some(before_file) = system::symbol::<BeforeFile>(handle, c"Rustlist_BeforeFile") {
            before_file(interp, path, encoding);
        }
    }
}
