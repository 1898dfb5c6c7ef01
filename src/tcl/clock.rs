//! The system's counts of processor time.

use std::time::Duration;

#[derive(Clone, Copy)]
pub enum Consumer {
    Thread,
    /// With all its threads, and without its children.
    Process,
}

/// The time that the calling thread or process has run for. It is zero if the system does not say.
#[cfg(unix)]
pub fn processor_time(consumer: Consumer) -> Duration {
    let clock = match consumer {
        Consumer::Thread => libc::CLOCK_THREAD_CPUTIME_ID,
        Consumer::Process => libc::CLOCK_PROCESS_CPUTIME_ID,
    };
    // SAFETY: all zeros are a valid time, which the call only overwrites.
    let time = unsafe {
        let mut time: libc::timespec = std::mem::zeroed();
        libc::clock_gettime(clock, &mut time);
        time
    };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

#[cfg(windows)]
pub fn processor_time(consumer: Consumer) -> Duration {
    use std::ffi::c_void;

    /// The last two of the four times are those in the kernel and outside it, in units of 100 ns.
    type Ticks = *mut u64;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentThread() -> *mut c_void;
        safe fn GetCurrentProcess() -> *mut c_void;
        fn GetThreadTimes(thread: *mut c_void, _: Ticks, _: Ticks, _: Ticks, _: Ticks) -> i32;
        fn GetProcessTimes(process: *mut c_void, _: Ticks, _: Ticks, _: Ticks, _: Ticks) -> i32;
    }

    let [mut start, mut end, mut kernel, mut user] = [0; 4];
    // SAFETY: the handles need no closing, and each time has room for a FILETIME.
    unsafe {
        match consumer {
            Consumer::Thread => {
                GetThreadTimes(GetCurrentThread(), &mut start, &mut end, &mut kernel, &mut user)
            }
            Consumer::Process => {
                GetProcessTimes(GetCurrentProcess(), &mut start, &mut end, &mut kernel, &mut user)
            }
        }
    };
    Duration::from_nanos(100 * (kernel + user))
}
