//! Where nothing can be preloaded, a script is started through `run.tcl`, and any other program as it is.

use crate::failure::Result;
use crate::invocation::Invocation;
use crate::package::Package;
use crate::text;
use rustlist_report::launch::{Launch, LaunchMode};
use std::process::Command;

pub const OBSTACLES: &str =
    "Nothing can be preloaded on this system, so only a script is in reach.";

pub fn command(package: &Package, invocation: &Invocation, launch: &Launch) -> Result<Command> {
    let mut command = Command::new(&invocation.program);
    if invocation.runs_script {
        command.arg(package.file("run.tcl"));
        // Otherwise the install would count as that of a program which relies on our answers.
        if launch.compares() {
            command.arg("-compare");
        }
    } else if matches!(launch.mode, LaunchMode::Run) {
        text::warn(&format!(
            "nothing can be preloaded on this system, so \"{}\" is sped up only if this line is \
             the first command of its main script: {}",
            invocation.program.display(),
            package.line_to_add(launch.rewrites)
        ));
    }
    command.args(&invocation.arguments);
    Ok(command)
}

pub fn withdraw(_: &mut Command) {}
