//! `rustlist run`.

use crate::arguments::Run;
use crate::failure::Result;
use crate::invocation::Invocation;
use crate::package::Package;
use crate::process::{self, Ending};
use crate::{reach, text};
use rustlist_report::launch::LaunchMode;

pub fn run(package: Result<Package>, run: &Run) -> Result<Ending> {
    let invocation = Invocation::of(run)?;
    let launch = run.launch(LaunchMode::Run);
    let sped_up = package.and_then(|it| reach::sped_up(&it, &invocation, &launch));
    // A flow is better slow than broken.
    let command = sped_up.unwrap_or_else(|failure| {
        text::warn(&format!("the command runs plainly: {}", failure.message));
        invocation.command()
    });
    process::replace_with(command)
}
