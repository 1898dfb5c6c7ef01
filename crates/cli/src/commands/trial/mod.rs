//! `rustlist try`.

mod input;
mod output;

use crate::arguments::Run;
use crate::failure::{Context, Result};
use crate::invocation::Invocation;
use crate::journals::PrivateFolder;
use crate::package::Package;
use crate::process::{Ending, Finished, Supervisor};
use crate::{reach, text};
use input::SharedInput;
use rustlist_report::launch::{Launch, LaunchMode};
use std::fs::File;
use std::io;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

/// One run of each cannot tell times apart that are closer than this ratio.
const NOISE: f64 = 1.1;

struct Measurement {
    supervisor: Supervisor,
    folder: PrivateFolder,
    input: SharedInput,
}

struct Outcome {
    finished: Finished,
    elapsed: Duration,
    output: PathBuf,
    errors: PathBuf,
}

pub fn trial(package: &Package, run: &Run) -> Result<Ending> {
    let invocation = Invocation::of(run)?;
    let supervisor = Supervisor::new()?;
    let trial =
        Measurement { supervisor, folder: PrivateFolder::new()?, input: SharedInput::new() };

    let mode = LaunchMode::Try(trial.folder.path().to_owned());
    let launch = Launch { rewrites: !run.no_rewrite, mode };
    let plain_command = reach::plain(invocation.command());
    let sped_up_command = reach::sped_up(package, &invocation, &launch)?;

    text::say("This runs the command twice, first plainly and then sped up, and hides its output.");
    let plain = trial.run("Plain", plain_command)?;
    if let Some(interruption) = plain.finished.interruption {
        return Ok(interruption);
    }
    let sped_up = trial.run("Sped up", sped_up_command)?;
    if let Some(interruption) = sped_up.finished.interruption {
        return Ok(interruption);
    }

    let differences = differences(&plain, &sped_up).or_cannot("read the command's output")?;
    if differences.is_empty() {
        text::say("The output and the exit status agree.");
    }
    differences.iter().for_each(|difference| text::say(difference));
    if sped_up.finished.ending != Ending::SUCCESS {
        let last = output::last_lines(&sped_up.errors).or_cannot("read the command's output")?;
        text::say(&format!("The command has failed.{last}"));
    }
    let plain_tcls = trial.folder.plain_tcls()?;
    if trial.folder.journals()?.is_empty() {
        text::say(&reach::advice(package, &launch, &plain_tcls));
    } else {
        text::say(&gain(&plain, &sped_up));
        plain_tcls.lines().for_each(|line| text::say(&line));
    }
    if !differences.is_empty() {
        text::say(
            "A command can also differ by itself, as when it prints the time or finds its work done. \
             \"rustlist check\" compares each answer instead.",
        );
    }
    Ok(if differences.is_empty() { sped_up.finished.ending } else { Ending::DIFFERENCE })
}

impl Measurement {
    /// Runs the command, and prints a line on it.
    fn run(&self, title: &str, mut command: Command) -> Result<Outcome> {
        // A server that the command leaves behind would keep a pipe open.
        let output = self.folder.path().join(format!("{title}.out"));
        let errors = output.with_extension("err");
        let create = |path| File::create(path).or_cannot("keep the command's output");
        command.stdin(self.input.stream()).stdout(create(&output)?).stderr(create(&errors)?);

        let start = Instant::now();
        let mut child = self.supervisor.start(command)?;
        self.input.feed(&mut child);
        let finished = self.supervisor.wait(child).or_cannot("wait for the command")?;
        let elapsed = start.elapsed();

        let mut times = format!("{} by the clock", text::duration(elapsed));
        if let Some(time) = finished.processor_time {
            times = format!("{} of processor time, {times}", text::duration(time));
        }
        text::say(&format!("{:9}{times}, {}", format!("{title}:"), finished.ending));
        Ok(Outcome { finished, elapsed, output, errors })
    }
}

fn differences(plain: &Outcome, sped_up: &Outcome) -> io::Result<Vec<String>> {
    let mut differences = Vec::new();
    differences.extend(output::difference("standard output", &plain.output, &sped_up.output)?);
    differences.extend(output::difference("standard error", &plain.errors, &sped_up.errors)?);
    if plain.finished.ending != sped_up.finished.ending {
        differences.push("The exit status differs.".to_owned());
    }
    Ok(differences)
}

fn gain(plain: &Outcome, sped_up: &Outcome) -> String {
    let time = |run: &Outcome| run.finished.processor_time.unwrap_or(run.elapsed);
    let gain = time(plain).as_secs_f64().max(1e-6) / time(sped_up).as_secs_f64().max(1e-6);
    let difference = text::duration(time(plain).abs_diff(time(sped_up)));
    if gain > NOISE {
        format!("Sped up, it is {gain:.1} times as fast, which saves {difference}.")
    } else if gain < 1.0 / NOISE {
        format!(
            "There is no gain: sped up, it is {gain:.2} times as fast, which loses {difference}."
        )
    } else {
        format!("There is no gain that one run can show: sped up, it is {gain:.2} times as fast.")
    }
}
