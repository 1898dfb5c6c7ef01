//! The `rustlist` program, which brings the extension to every Tcl that a command starts.

#![cfg_attr(target_os = "linux", no_main)]
#![deny(unsafe_code)]

mod arguments;
mod commands;
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod entry;
mod failure;
mod invocation;
mod journals;
mod package;
mod process;
mod reach;
mod temporary;
mod text;

use arguments::{Arguments, Subcommand};
use clap::Parser;
use package::Package;
use process::Ending;
use std::ffi::OsString;
use std::path::Path;

#[cfg(not(target_os = "linux"))]
fn main() {
    start(std::env::args_os().collect())
}

fn start(words: Vec<OsString>) -> ! {
    let subcommand = Arguments::parse_from(&words).subcommand;
    let package = Package::find(Path::new(&words[0]));
    let outcome = match subcommand {
        Subcommand::Run(run) => commands::run(package, &run),
        Subcommand::Check { json, run } => {
            package.and_then(|package| commands::check(&package, &words[0], &run, json.as_deref()))
        }
        Subcommand::Try { runs, run } => {
            package.and_then(|package| commands::trial(&package, &run, runs))
        }
        Subcommand::Show { tclsh, files } => {
            package.and_then(|package| commands::show(&package, tclsh.as_deref(), &files))
        }
    };
    let ending = outcome.unwrap_or_else(|failure| {
        text::warn(&failure.message);
        Ending::Status(failure.status)
    });
    process::end(ending)
}
