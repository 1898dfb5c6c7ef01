//! On other systems, we start the command and wait for it.

use super::{Ending, Finished};
use crate::failure::{Context, Failure, Result};
use std::io;
use std::process::{Child, Command};

pub fn replace_with(command: Command) -> Result<Ending> {
    let supervisor = Supervisor::new()?;
    let child = supervisor.start(command)?;
    Ok(supervisor.wait(child).or_cannot("wait for the command")?.ending)
}

pub struct Supervisor;

impl Supervisor {
    /// Ctrl-C reaches all programs of a console. We leave it to the command, and then end as that does.
    pub fn new() -> Result<Supervisor> {
        let _ = ctrlc::set_handler(|| ());
        Ok(Supervisor)
    }

    pub fn start(&self, mut command: Command) -> Result<Child> {
        command.spawn().map_err(|error| Failure::to_start(command.get_program(), &error))
    }

    pub fn wait(&self, mut child: Child) -> io::Result<Finished> {
        Ok(Finished { ending: child.wait()?.into(), processor_time: None, interruption: None })
    }
}

/// Windows ends a process with the code of its exception. A Unix has the same numbers for these four signals.
pub fn crash(ending: Ending) -> Option<String> {
    const CRASHES: [(i32, &str); 4] =
        [(4, "SIGILL"), (6, "SIGABRT"), (8, "SIGFPE"), (11, "SIGSEGV")];
    const EXCEPTIONS: std::ops::Range<u32> = 0xc000_0000..0xc001_0000;
    const CONTROL_C: u32 = 0xc000_013a;
    match ending {
        Ending::Signal(number) => {
            CRASHES.iter().find(|it| it.0 == number).map(|it| it.1.to_owned())
        }
        Ending::Status(status) => {
            let code = status as u32;
            (EXCEPTIONS.contains(&code) && code != CONTROL_C)
                .then(|| format!("the exception {code:#x}"))
        }
    }
}

/// We cannot tell here.
pub fn is_running(_process: u32) -> bool {
    false
}

pub fn end(ending: Ending) -> ! {
    std::process::exit(ending.status())
}
