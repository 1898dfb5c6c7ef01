//! `rustlist check`.

mod coverage;
mod json;

use crate::arguments::Run;
use crate::failure::{Context, Result};
use crate::invocation::Invocation;
use crate::journals::PrivateFolder;
use crate::package::Package;
use crate::process::{Ending, Finished, Supervisor};
use crate::{reach, text};
use coverage::Coverage;
use rustlist_report::launch::LaunchMode;
use rustlist_report::{Audience, Starter, command_line, wants_colour};
use std::env;
use std::ffi::OsStr;
use std::io::{IsTerminal, stderr};
use std::path::Path;

/// `program` is what the user has typed for us.
pub fn check(
    package: &Package,
    program: &OsStr,
    run: &Run,
    json_file: Option<&Path>,
) -> Result<Ending> {
    let invocation = Invocation::of(run)?;
    json_file.map(json::make_sure_of).transpose()?;

    let supervisor = Supervisor::new()?;
    let folder = PrivateFolder::new()?;
    let launch = run.launch(LaunchMode::Check(folder.path().to_owned()));
    let child = supervisor.start(reach::sped_up(package, &invocation, &launch)?)?;
    let Finished { ending, processor_time, .. } =
        supervisor.wait(child).or_cannot("wait for the command")?;

    let mut collected = folder.collect()?;
    let time_unreached = processor_time.map(|time| collected.time_unreached(time));
    // The journals lack the processes with no Tcl, and the system those that nobody has waited for.
    collected.report.elapsed = collected.report.elapsed.max(processor_time.unwrap_or_default());
    collected.report.has_rewritten |= launch.rewrites;
    // A reader who is slow to take the report is not to keep the findings on the disk.
    drop(folder);
    collected.report.has_crashed = ending.crash().is_some();
    let audience = audience(program, run);
    let coverage = Coverage { collected: &collected, ending, time_unreached, audience: &audience };
    let mut paragraphs = Vec::new();
    if collected.processes == 0 {
        paragraphs.push(coverage.on_crash().join("\n"));
        paragraphs.push(reach::advice(package, &launch, &collected.plain));
    } else {
        paragraphs.push(coverage.warnings(&reach::remedy(package, &launch)).join("\n"));
        paragraphs.push(collected.report.prose(&audience));
        paragraphs.push(coverage.summary().join("\n"));
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    text::say_aside(&paragraphs.join("\n\n"));
    json_file.map(|file| json::write(file, &collected, time_unreached, ending)).transpose()?;

    let has_differed = collected.report.differences() > 0;
    Ok(if ending == Ending::SUCCESS && has_differed { Ending::DIFFERENCE } else { ending })
}

fn audience(program: &OsStr, run: &Run) -> Audience {
    let mut words = Vec::new();
    if let Some(bytes) = run.cache_limit {
        words.extend(["--cache-limit".into(), size(bytes).into()]);
    }
    if let Some(tclsh) = &run.tclsh {
        words.extend(["--tclsh".into(), tclsh.to_string_lossy()]);
    }
    if run.words[0].as_encoded_bytes().starts_with(b"-") {
        words.push("--".into());
    }
    words.extend(run.words.iter().map(|word| word.to_string_lossy()));
    Audience {
        starter: Starter::Check,
        program: command_line([&*program.to_string_lossy()]),
        command: command_line(words.iter().map(|word| &**word)),
        folder: env::current_dir().ok(),
        has_colour: wants_colour(stderr().is_terminal()),
    }
}

/// In the largest unit that keeps it whole.
fn size(bytes: usize) -> String {
    let units = [("G", 1 << 30), ("M", 1 << 20), ("K", 1 << 10)];
    let whole = units.into_iter().find(|&(_, size)| bytes > 0 && bytes.is_multiple_of(size));
    whole.map_or(bytes.to_string(), |(unit, size)| format!("{}{unit}", bytes / size))
}
