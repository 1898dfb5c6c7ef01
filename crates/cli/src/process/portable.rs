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

/// We cannot tell here.
pub fn is_running(_process: u32) -> bool {
    false
}

pub fn end(ending: Ending) -> ! {
    std::process::exit(ending.status())
}
