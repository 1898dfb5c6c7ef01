//! The library that `rustlist run` puts into `LD_PRELOAD`. It stands in for three of Tcl's functions.
//!
//! We preload, rather than point `TCL_LIBRARY` at an `init.tcl` of ours, because launchers set that variable
//! themselves and programs read it.
//!
//! It is loaded into every process of a flow, so it has no constructor, no standard library, no needed
//! library and no needed symbol, and does nothing until one of the three is called.
//!
//! The last two run a whole program. What they call first is never inlined, so that each ends in a jump,
//! and leaves no frame of ours for a C++ exception or a thread's exit to unwind.

#![cfg(target_os = "linux")]
// The linters build with unwinding, which needs the standard library.
#![cfg_attr(panic = "abort", no_std)]

mod extension;
mod host;
mod launch;
mod system;

use core::ffi::{CStr, c_char, c_int, c_void};
use core::mem::transmute;
use core::ptr::{null, null_mut};
use core::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use host::{Host, Interp, Obj, TCL_ERROR, TCL_OK};

type Init = unsafe extern "C" fn(*mut Interp) -> c_int;
type EvalFile = unsafe extern "C" fn(*mut Interp, *mut Obj, *const c_char) -> c_int;
/// The count is an `int` in Tcl 8. We only pass on its register.
type Main = unsafe extern "C" fn(isize, *mut *mut c_char, Init, *mut Interp);
type GetStartupScript = unsafe extern "C" fn(*mut *const c_char) -> *mut Obj;

/// The function that the program has given `Tcl_MainEx`.
static APP_INIT: AtomicPtr<c_void> = AtomicPtr::new(null_mut());

/// Sets up an interpreter as Tcl does, and then installs rustlist in it, if that has succeeded. The result
/// stays Tcl's.
///
/// # Safety
/// `interp` is a live interpreter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tcl_Init(interp: *mut Interp) -> c_int {
    // SAFETY: the caller passes a live interpreter, and Tcl's function has this type.
    unsafe {
        let host = Host::of(interp);
        let Some(init) = host.function::<Init>(c"Tcl_Init") else { return TCL_ERROR };
        extension::around_init(host, interp, || init(interp))
    }
}

/// Evaluates a file as Tcl does, after rustlist has had the chance to rewrite it. Tcl opens the file next,
/// with no command in between, so the extension can claim it for the present count of commands.
///
/// # Safety
/// `interp` and `path` are alive, and `encoding` is null or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tcl_FSEvalFileEx(
    interp: *mut Interp,
    path: *mut Obj,
    encoding: *const c_char,
) -> c_int {
    // SAFETY: the arguments are passed on as they came, and Tcl's function has this type.
    unsafe {
        let host = Host::of(interp);
        let Some(evaluate) = host.function::<EvalFile>(c"Tcl_FSEvalFileEx") else {
            return TCL_ERROR;
        };
        extension::before_file(host, interp, path, encoding);
        evaluate(interp, path, encoding)
    }
}

/// Runs `tclsh`. A Tcl that is linked with `-Bsymbolic-functions` evaluates the main script without
/// calling the function above, so this is the last chance to hear of that.
///
/// # Safety
/// `interp` is alive, and the rest is what Tcl's own `Tcl_MainEx` requires, since it is only passed on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tcl_MainEx(
    count: isize,
    arguments: *mut *mut c_char,
    app_init: Init,
    interp: *mut Interp,
) {
    APP_INIT.store(app_init as *mut c_void, Relaxed);
    // SAFETY: the caller passes a live interpreter, and Tcl's function has this type.
    unsafe {
        if let Some(main) = Host::of(interp).function::<Main>(c"Tcl_MainEx") {
            main(count, arguments, init_before_main_script, interp);
        }
    }
}

unsafe extern "C" fn init_before_main_script(interp: *mut Interp) -> c_int {
    // SAFETY: `Tcl_MainEx` has stored such a function, and Tcl passes its interpreter, which it preserves.
    unsafe {
        let code = transmute::<*mut c_void, Init>(APP_INIT.load(Relaxed))(interp);
        let host = Host::of(interp);
        let mut encoding = null();
        let script = host.function::<GetStartupScript>(c"Tcl_GetStartupScript");
        let path = script.map_or(null_mut(), |script| script(&mut encoding));
        if code == TCL_OK && !path.is_null() {
            extension::before_file(host, interp, path, encoding);
        }
        code
    }
}

/// AddressSanitizer stops a program in which any library is preloaded, lest that replace `malloc`.
#[unsafe(no_mangle)]
pub extern "C" fn __asan_default_options() -> *const c_char {
    const OPTIONS: &CStr = c"verify_asan_link_order=0";
    OPTIONS.as_ptr()
}

#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    system::abort()
}
