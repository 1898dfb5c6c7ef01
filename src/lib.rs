//! rustlist: fast, exact list searches and edits for Tcl.

mod allocation;
mod cache;
mod commands;
mod compare;
mod names;
mod operations;
mod rewrite;
mod rows;
mod search;
mod tcl;

use std::ffi::c_int;

/// # Safety
/// Only Tcl's `load` calls this, with a live interpreter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Rustlist_Init(interp: *mut tcl::RawInterp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { tcl::initialize(interp, commands::register) }
}

/// No command reaches outside its interpreter, so a safe one gets them all.
///
/// # Safety
/// As for [`Rustlist_Init`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Rustlist_SafeInit(interp: *mut tcl::RawInterp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Rustlist_Init(interp) }
}
