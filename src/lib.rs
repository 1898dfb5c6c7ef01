//! rustlist: fast, exact list searches and edits for Tcl.

#[forbid(unsafe_code)]
mod allocation;
#[forbid(unsafe_code)]
mod cache;
#[forbid(unsafe_code)]
mod commands;
#[forbid(unsafe_code)]
mod compare;
#[cfg(misuses)]
mod misuses;
#[forbid(unsafe_code)]
mod operations;
#[forbid(unsafe_code)]
mod rewrite;
#[forbid(unsafe_code)]
mod rows;
mod tcl;

use rustlist_report::launch::Launch;
use std::ffi::{CStr, c_char, c_int};

fn prepare_for_exit() {
    // SAFETY: closing the journal only saves a report, which has no value of Tcl's in it.
    unsafe { tcl::set_exit_handler(compare::journal::close) }
}

/// # Safety
/// Only Tcl's `load` calls this, with a live interpreter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Rustlist_Init(interp: *mut tcl::RawInterp) -> c_int {
    prepare_for_exit();
    // SAFETY: the caller's promise.
    unsafe { tcl::initialize(interp, commands::register) }
}

/// No command reaches outside its interpreter, so a safe one gets them all.
///
/// # Safety
/// Only Tcl's `load` calls this, with a live interpreter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Rustlist_SafeInit(interp: *mut tcl::RawInterp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Rustlist_Init(interp) }
}

/// Learns the built-ins before a script library can replace one.
///
/// # Safety
/// Only the preloaded library calls this, with an interpreter of this major version that is about to be
/// given to `Tcl_Init`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Rustlist_BeforeInit(interp: *mut tcl::RawInterp) {
    Launch::silence_panics();
    prepare_for_exit();
    // SAFETY: the caller's promise.
    unsafe { tcl::visit_unused(interp) }
}

/// Installs what the launch asks for. Returns whether it could, and leaves no error in the interpreter.
///
/// # Safety
/// Only the preloaded library calls this, with an interpreter of this major version that `Tcl_Init` has
/// just set up, and with the path of this library.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Rustlist_Adopt(
    interp: *mut tcl::RawInterp,
    library: *const c_char,
) -> bool {
    // SAFETY: the caller's promise.
    unsafe {
        let library = CStr::from_ptr(library).to_bytes();
        tcl::visit_new(interp, |interp| commands::adopt(interp, library)) == Some(true)
    }
}

/// Hears of a file that C code is about to evaluate, as `tclsh` does its main script.
///
/// # Safety
/// Only the preloaded library calls this, with the arguments of `Tcl_FSEvalFileEx` in this major version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Rustlist_BeforeFile(
    interp: *mut tcl::RawInterp,
    path: *mut tcl::RawObj,
    encoding: *const c_char,
) {
    // SAFETY: the caller's promise.
    unsafe { tcl::visit_with_file(interp, path, encoding, commands::before_file) }
}
