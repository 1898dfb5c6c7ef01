//! On Linux, the command takes over our process, or else gets the signals that are sent to us.

use super::{Ending, Finished};
use crate::entry::{EntryState, die_of_signal, send_signal};
use crate::failure::{Context, Failure, Result};
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::resource::{Resource, UsageWho, getrusage, setrlimit};
use nix::sys::signal::SigSet;
use nix::sys::signal::Signal::{self, *};
use nix::sys::signalfd::{SfdFlags, SignalFd, siginfo};
use nix::sys::time::TimeValLike;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::time::Duration;
use std::{io, mem};

/// These ask us to stop, even if the command catches them. A batch queue sends the last when time is up.
const INTERRUPTIONS: [Signal; 5] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU];
const CRASHES: [Signal; 7] = [SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP];
/// We watch all signals but these, which either cannot be caught or belong to the shell's control of jobs.
const UNWATCHED: [Signal; 6] = [SIGKILL, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU, SIGCONT];

/// Returns only if it fails.
pub fn replace_with(mut command: Command) -> Result<Ending> {
    // `Command` would reset this one.
    EntryState::take(SIGPIPE.into()).or_cannot("handle signals")?.pass_to(&mut command);
    let error = command.exec();
    Err(Failure::to_start(command.get_program(), &error))
}

/// While there is one, no signal that we pass on ends us, so we get to report and to clean up.
pub struct Supervisor {
    entry_state: EntryState,
    signals: SignalFd,
}

impl Supervisor {
    pub fn new() -> Result<Supervisor> {
        let set_up = || -> io::Result<Supervisor> {
            occupy_closed_streams()?;
            // A fault of our own still ends us, since the system unblocks its signal.
            let mut watched = SigSet::all();
            UNWATCHED.into_iter().for_each(|signal| watched.remove(signal));
            let entry_state = EntryState::take(watched)?;
            let flags = SfdFlags::SFD_CLOEXEC | SfdFlags::SFD_NONBLOCK;
            let signals = SignalFd::with_flags(&watched, flags)?;
            Ok(Supervisor { entry_state, signals })
        };
        set_up().or_cannot("handle signals")
    }

    pub fn start(&self, mut command: Command) -> Result<Child> {
        self.entry_state.clone().pass_to(&mut command);
        command.spawn().map_err(|error| Failure::to_start(command.get_program(), &error))
    }

    pub fn wait(&self, mut child: Child) -> io::Result<Finished> {
        let time_before = time_of_children()?;
        let mut received = BTreeSet::new();
        let ending = loop {
            self.wait_for_signal()?;
            while let Some(info) = self.signals.read_signal()? {
                let number = info.ssi_signo as i32;
                match route(&info, &child) {
                    Route::NotForCommand => continue,
                    Route::ReachedCommand => {}
                    Route::ReachedOnlyUs => send_signal(child.id(), number),
                }
                received.insert(number);
            }
            if let Some(status) = child.try_wait()? {
                break Ending::from(status);
            }
        };
        let processor_time = Some(time_of_children()? - time_before);
        let interruption = received.into_iter().find(|&number| self.interrupts(number, ending));
        Ok(Finished { ending, processor_time, interruption: interruption.map(Ending::Signal) })
    }

    /// The command's end sends one too.
    fn wait_for_signal(&self) -> io::Result<()> {
        let mut descriptors = [PollFd::new(self.signals.as_fd(), PollFlags::POLLIN)];
        poll(&mut descriptors, PollTimeout::NONE)?;
        Ok(())
    }

    /// Whether a signal that came during the command has asked us to stop. Any does that has killed it.
    fn interrupts(&self, number: i32, ending: Ending) -> bool {
        let is_heeded =
            |signal| INTERRUPTIONS.contains(&signal) && !self.entry_state.ignores(signal);
        Signal::try_from(number).is_ok_and(is_heeded)
            || ending.status() == Ending::Signal(number).status()
    }
}

/// Otherwise a file of ours would be taken for one. The command still finds them closed.
fn occupy_closed_streams() -> io::Result<()> {
    const STANDARD_ERROR: i32 = 2;
    loop {
        let file = File::open("/dev/null")?;
        if file.as_raw_fd() > STANDARD_ERROR {
            return Ok(());
        }
        mem::forget(file);
    }
}

/// What a signal that we have got means for the command.
enum Route {
    NotForCommand,
    ReachedCommand,
    ReachedOnlyUs,
}

fn route(info: &siginfo, child: &Child) -> Route {
    let is_from_kernel = info.ssi_code > 0;
    match Signal::try_from(info.ssi_signo as i32) {
        Ok(SIGCHLD) => Route::NotForCommand,
        // The command has a limit of its own.
        Ok(SIGXCPU) if is_from_kernel => Route::NotForCommand,
        // The terminal sends these to the whole group.
        Ok(SIGINT | SIGQUIT | SIGWINCH) if is_from_kernel => Route::ReachedCommand,
        // We count as the sender of the SIGPIPE or SIGXFSZ that a write of ours has caused.
        _ if [child.id(), std::process::id()].contains(&info.ssi_pid) => Route::NotForCommand,
        _ => Route::ReachedOnlyUs,
    }
}

/// The processor time of the children that have been waited for, and of theirs.
fn time_of_children() -> io::Result<Duration> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
    Ok(Duration::from_micros(microseconds as u64))
}

/// A shell whose last command has crashed passes the signal on in its status.
pub fn crash(ending: Ending) -> Option<String> {
    let has_ended = |&signal: &Signal| ending.status() == Ending::Signal(signal as i32).status();
    let signal = CRASHES.into_iter().find(has_ended)?;
    Some(match ending {
        Ending::Signal(_) => signal.to_string(),
        Ending::Status(status) => format!("the status {status}, which a shell gives for {signal}"),
    })
}

pub fn is_running(process: u32) -> bool {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    // A dead process keeps its entry until it is waited for.
    status.lines().any(|line| line.starts_with("State:") && !line.contains("zombie"))
}

pub fn end(ending: Ending) -> ! {
    if let Ending::Signal(number) = ending {
        // A core of ours would replace the command's.
        let _ = setrlimit(Resource::RLIMIT_CORE, 0, 0);
        die_of_signal(number);
    }
    std::process::exit(ending.status())
}
