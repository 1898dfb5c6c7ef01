//! `rustlist try`.

mod input;
mod output;
mod times;

use crate::arguments::Run;
use crate::failure::{Context, Result};
use crate::invocation::Invocation;
use crate::journals::{PlainTcls, PrivateFolder};
use crate::package::Package;
use crate::process::{Ending, Finished, Supervisor};
use crate::{reach, text};
use input::SharedInput;
use rustlist_report::launch::{Launch, LaunchMode};
use std::fs::{self, File};
use std::io;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};
use times::Times;

struct Trial<'a> {
    package: &'a Package,
    invocation: Invocation,
    launch: Launch,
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

/// What the runs so far have shown.
#[derive(Default)]
struct Results {
    times: Times,
    /// Those of the first turn that had any.
    differences: Vec<String>,
    /// How the first sped-up run that has failed has ended, and the last lines of its errors.
    failure: Option<(Ending, String)>,
    /// From the first turn alone, since each turn counts its processes again.
    plain_tcls: PlainTcls,
}

pub fn trial(package: &Package, run: &Run, runs: NonZeroU32) -> Result<Ending> {
    let invocation = Invocation::of(run)?;
    let supervisor = Supervisor::new()?;
    let folder = PrivateFolder::new()?;
    let launch = run.launch(LaunchMode::Try(folder.path().to_owned()));
    let trial =
        Trial { package, invocation, launch, supervisor, folder, input: SharedInput::new() };

    let mut results = Results::default();
    for turn in 0..runs.get() {
        let plain_command = reach::plain(trial.invocation.command());
        let sped_up_command = reach::sped_up(package, &trial.invocation, &trial.launch)?;
        if turn == 0 {
            text::say(&announcement(runs));
        }
        let plain = trial.run("Plain", plain_command)?;
        if let Some(interruption) = plain.finished.interruption {
            return Ok(interruption);
        }
        let sped_up = trial.run("Sped up", sped_up_command)?;
        if let Some(interruption) = sped_up.finished.interruption {
            return Ok(interruption);
        }
        results.add(&plain, &sped_up).or_cannot("read the command's output")?;
        if turn == 0 {
            results.plain_tcls = trial.folder.plain_tcls()?;
        }
    }
    trial.conclude(results)
}

fn announcement(runs: NonZeroU32) -> String {
    let how = match runs.get() {
        1 => "twice, first plainly and then sped up".to_owned(),
        count => format!("{count} times plainly and {count} times sped up, in turns"),
    };
    format!("This runs the command {how}, and hides its output.")
}

impl Trial<'_> {
    /// Runs the command, and prints a line on it.
    fn run(&self, title: &str, mut command: Command) -> Result<Outcome> {
        // A server that the command leaves behind would keep a pipe open.
        let output = self.folder.path().join(format!("{title}.out"));
        let errors = output.with_extension("err");
        let create = |path| {
            // Such a server may still write to the file of an earlier turn.
            let _ = fs::remove_file(path);
            File::create(path).or_cannot("keep the command's output")
        };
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

    fn conclude(&self, results: Results) -> Result<Ending> {
        let Results { times, differences, failure, plain_tcls } = results;
        if differences.is_empty() {
            text::say("The output and the exit status agree.");
        }
        differences.iter().for_each(|difference| text::say(difference));
        if let Some((_, last_lines)) = &failure {
            text::say(&format!("The command has failed.{last_lines}"));
        }
        if self.folder.journals()?.is_empty() {
            text::say(&reach::advice(self.package, &self.launch, &plain_tcls));
        } else {
            times.verdict().iter().for_each(|line| text::say(line));
            plain_tcls.lines().for_each(|line| text::say(&line));
        }
        if differences.is_empty() {
            return Ok(failure.map_or(Ending::SUCCESS, |(ending, _)| ending));
        }
        text::say(
            "A command can also differ by itself, as when it prints the time or finds its work done. \
             \"rustlist check\" compares each answer instead.",
        );
        Ok(Ending::DIFFERENCE)
    }
}

impl Outcome {
    fn time(&self) -> Duration {
        self.finished.processor_time.unwrap_or(self.elapsed)
    }
}

impl Results {
    fn add(&mut self, plain: &Outcome, sped_up: &Outcome) -> io::Result<()> {
        self.times.add(plain.time(), sped_up.time());
        if self.differences.is_empty() {
            self.differences = differences(plain, sped_up)?;
        }
        let ending = sped_up.finished.ending;
        if self.failure.is_none() && ending != Ending::SUCCESS {
            self.failure = Some((ending, output::last_lines(&sped_up.errors)?));
        }
        Ok(())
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
