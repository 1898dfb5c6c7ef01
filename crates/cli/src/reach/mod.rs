//! Preparing a command so that the extension gets into its Tcls, or stays out of them.

#[cfg(target_os = "linux")]
mod link;
#[cfg_attr(target_os = "linux", path = "by_preloading.rs")]
#[cfg_attr(not(target_os = "linux"), path = "by_script.rs")]
mod way;

use crate::failure::Result;
use crate::invocation::Invocation;
use crate::journals::PlainTcls;
use crate::package::Package;
use rustlist_report::launch::{self, Launch, LaunchMode};
use std::process::Command;

/// Has it run without us, even below another `rustlist run`.
pub fn plain(mut command: Command) -> Command {
    for variable in [launch::RUN, launch::CACHE_LIMIT, launch::CHECK, launch::TRY] {
        command.env_remove(variable);
    }
    way::withdraw(&mut command);
    command
}

pub fn sped_up(package: &Package, invocation: &Invocation, launch: &Launch) -> Result<Command> {
    let mut command = way::command(package, invocation, launch)?;
    let mode = if launch.rewrites { launch::WITH_REWRITING } else { launch::WITHOUT_REWRITING };
    command.env(launch::RUN, mode);
    if let Some(bytes) = launch.cache_limit {
        command.env(launch::CACHE_LIMIT, bytes.to_string());
    }
    match &launch.mode {
        // A check that is further out goes on hearing of these processes.
        LaunchMode::Run => &mut command,
        LaunchMode::Check(folder) => command.env(launch::CHECK, folder).env_remove(launch::TRY),
        LaunchMode::Try(folder) => command.env(launch::TRY, folder).env_remove(launch::CHECK),
    };
    Ok(command)
}

/// For a command in which the extension has not been heard from.
pub fn advice(package: &Package, launch: &Launch, plain: &PlainTcls) -> String {
    // The line below would not help those.
    if plain.count() > 0 {
        return format!("No Tcl was reached.\n{}", Vec::from_iter(plain.lines()).join("\n"));
    }
    format!("No Tcl was reached.\n{}", remedy(package, launch))
}

/// Why a process may have been out of reach, and what to do if it has a Tcl.
pub fn remedy(package: &Package, launch: &Launch) -> String {
    format!(
        "{}\nJim is no Tcl that we can load in.\nIf there is another such Tcl, make this line the first \
         command of its main script, and run this again:\n    {}",
        way::OBSTACLES,
        package.line_to_add(launch.rewrites)
    )
}
