//! The entry point on Linux, and the state that it is entered with. All the program's `unsafe` is here.

mod loader;
mod sending;
mod signals;

pub use loader::finds_library;
pub use sending::{die_of_signal, send_signal};
pub use signals::EntryState;

use std::ffi::{CStr, OsString, c_char, c_int};
use std::os::unix::ffi::OsStringExt;

/// Rust's own `main` would ignore SIGPIPE and open any closed standard stream, which the command inherits.
#[unsafe(no_mangle)]
extern "C" fn main(count: c_int, words: *const *const c_char) -> ! {
    // SAFETY: the C library passes that many strings.
    let word = |place| unsafe { CStr::from_ptr(*words.add(place)) }.to_bytes().to_vec();
    crate::start((0..count as usize).map(word).map(OsString::from_vec).collect())
}
