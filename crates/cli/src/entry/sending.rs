//! Sending a signal by its number, since `nix` has no names for the real-time ones.

use nix::libc;

pub fn send_signal(process: u32, number: i32) {
    // SAFETY: the call touches no memory, and the program has no handler that it could run.
    unsafe { libc::kill(process as libc::pid_t, number) };
}

/// Returns only if this signal ends no process.
pub fn die_of_signal(number: i32) {
    // SAFETY: the default runs no code of ours, and zeros are a valid set.
    unsafe {
        libc::signal(number, libc::SIG_DFL);
        libc::raise(number);
        let mut only_this = std::mem::zeroed();
        libc::sigemptyset(&mut only_this);
        libc::sigaddset(&mut only_this, number);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &only_this, std::ptr::null_mut());
    }
}
