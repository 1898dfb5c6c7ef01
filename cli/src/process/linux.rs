//! On Linux, the command takes over our process, or else gets the signals that are sent to us.

use super::{Ending, Finished};
use crate::entry::EntryState;
use crate::failure::{Context, Failure, Result};
use nix::sys::resource::{Resource, UsageWho, getrusage, setrlimit};
use nix::sys::signal::Signal::{self, *};
use nix::sys::signal::{SigSet, kill, raise};
use nix::sys::signalfd::{SfdFlags, SignalFd, siginfo};
use nix::sys::time::TimeValLike;
use nix::unistd::Pid;
use std::fs::{self, File};
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::time::Duration;
use std::{io, mem};

const INTERRUPTIONS: [Signal; 4] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];
const MESSAGES: [Signal; 4] = [SIGUSR1, SIGUSR2, SIGALRM, SIGWINCH];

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
            let watched = SigSet::from_iter(INTERRUPTIONS.into_iter().chain(MESSAGES)) | SIGCHLD;
            let entry_state = EntryState::take(watched | SIGPIPE)?;
            let signals = SignalFd::with_flags(&watched, SfdFlags::SFD_CLOEXEC)?;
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
        let mut interruption = None;
        loop {
            if let Some(status) = child.try_wait()? {
                let processor_time = Some(time_of_children()? - time_before);
                return Ok(Finished { ending: status.into(), processor_time, interruption });
            }
            let Some(info) = self.signals.read_signal()? else { continue };
            let signal = Signal::try_from(info.ssi_signo as i32)?;
            let is_heeded = info.ssi_pid != child.id() && !self.entry_state.ignores(signal);
            if INTERRUPTIONS.contains(&signal) && is_heeded {
                interruption = Some(Ending::Signal(signal as i32));
            }
            if is_only_ours(signal, &info, &child) {
                let _ = kill(Pid::from_raw(child.id() as i32), signal);
            }
        }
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

/// Whether the command would miss this signal unless we passed it on.
fn is_only_ours(signal: Signal, info: &siginfo, child: &Child) -> bool {
    let is_from_kernel = info.ssi_code > 0;
    match signal {
        SIGCHLD => false,
        // The terminal sends these to the whole group.
        SIGINT | SIGQUIT | SIGWINCH if is_from_kernel => false,
        _ => info.ssi_pid != child.id(),
    }
}

/// The processor time of the children that have been waited for, and of theirs.
fn time_of_children() -> io::Result<Duration> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
    Ok(Duration::from_micros(microseconds as u64))
}

pub fn is_running(process: u32) -> bool {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    // A dead process keeps its entry until it is waited for.
    status.lines().any(|line| line.starts_with("State:") && !line.contains("zombie"))
}

pub fn end(ending: Ending) -> ! {
    if let Ending::Signal(number) = ending
        && let Ok(signal) = Signal::try_from(number)
    {
        // A core of ours would replace the command's.
        let _ = setrlimit(Resource::RLIMIT_CORE, 0, 0);
        let _ = raise(signal);
        let _ = SigSet::from(signal).thread_unblock();
    }
    std::process::exit(ending.status())
}
