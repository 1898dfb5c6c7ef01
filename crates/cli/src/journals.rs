//! The folder in which a command's processes leave their journals, and the sum of those.

use crate::failure::{Context, Result};
use crate::process::is_running;
use crate::temporary;
use rustlist_report::launch::{DRAFT_EXTENSION, JOURNAL_EXTENSION, PLAIN_EXTENSION};
use rustlist_report::{Report, Stage};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{self, Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, io, thread};
use tempfile::TempDir;

/// A process that the command has killed as its last act takes a moment to go.
const TIME_TO_DIE: Duration = Duration::from_millis(200);
/// A process saves its journal before the system takes its memory back, which takes about so long.
const TIME_TO_EXIT: Duration = Duration::from_millis(1);
const SHARE_OF_EXITING: f64 = 0.03;

/// Only the user can read it, since findings quote the program's data. It is removed with this value.
pub struct PrivateFolder(TempDir);

#[derive(Default)]
pub struct Collected {
    pub report: Report,
    /// All that had a Tcl which we reached.
    pub processes: usize,
    /// Those that ended without saving the last of their findings.
    pub killed: usize,
    /// Those that have outlived the command.
    pub running: usize,
    /// Those whose journal is not in our format.
    pub unreadable: usize,
    /// Those that had no room for their findings.
    pub unsaved: usize,
    pub plain: PlainTcls,
}

impl Collected {
    /// The part of the command's `processor_time` that the journals lack. It is zero if that is only
    /// what their own processes have taken to exit.
    pub fn time_unreached(&self, processor_time: Duration) -> Duration {
        let reached = self.report.elapsed;
        let exiting = TIME_TO_EXIT * self.processes as u32 + reached.mul_f64(SHARE_OF_EXITING);
        let rest = processor_time.saturating_sub(reached);
        if rest > exiting { rest } else { Duration::ZERO }
    }

    /// Whether each process has left its whole time and all its findings.
    pub fn is_complete(&self) -> bool {
        self.killed + self.running + self.unreadable + self.unsaved == 0
    }
}

/// How many processes had a Tcl that we found and could not speed up, for each reason.
#[derive(Default)]
pub struct PlainTcls(BTreeMap<String, usize>);

impl PlainTcls {
    pub fn count(&self) -> usize {
        self.0.values().sum()
    }

    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(reason, count)| match count {
            1 => format!("In 1 process a Tcl runs plainly: {reason}."),
            _ => format!("In {count} processes a Tcl runs plainly: {reason}."),
        })
    }
}

impl PrivateFolder {
    pub fn new() -> Result<PrivateFolder> {
        let mut builder = tempfile::Builder::new();
        builder.prefix("rustlist-");
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        // A process may change its current folder.
        let folder = path::absolute(temporary::folder()).and_then(|it| builder.tempdir_in(it));
        folder.map(PrivateFolder).or_cannot("make a temporary folder")
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    fn files(&self, extensions: &[&str]) -> Result<Vec<PathBuf>> {
        let list = || -> io::Result<Vec<PathBuf>> {
            fs::read_dir(self.path())?.map(|entry| Ok(entry?.path())).collect()
        };
        let mut files = list().or_cannot(&format!("read \"{}\"", self.path().display()))?;
        files.retain(|file| extensions.iter().any(|it| file.extension() == Some(it.as_ref())));
        Ok(files)
    }

    /// One for each process that we have reached. It is missing if the process has only left a draft.
    pub fn journals(&self) -> Result<BTreeSet<PathBuf>> {
        let files = self.files(&[JOURNAL_EXTENSION, DRAFT_EXTENSION])?;
        Ok(files.iter().map(|file| file.with_extension(JOURNAL_EXTENSION)).collect())
    }

    pub fn plain_tcls(&self) -> Result<PlainTcls> {
        let mut plain = PlainTcls::default();
        for link in self.files(&[PLAIN_EXTENSION])? {
            let reason = fs::read_link(link).or_cannot("read why a Tcl runs plainly")?;
            *plain.0.entry(reason.display().to_string()).or_default() += 1;
        }
        Ok(plain)
    }

    pub fn collect(&self) -> Result<Collected> {
        let mut collected = Collected { plain: self.plain_tcls()?, ..Collected::default() };
        let deadline = Instant::now() + TIME_TO_DIE;
        for journal in self.journals()? {
            let is_alive = is_open_at(&journal, deadline);
            let has_draft = journal.with_extension(DRAFT_EXTENSION).exists();
            let bytes = fs::read(&journal).unwrap_or_default();
            collected.processes += 1;
            match collected.report.add_saved(&bytes) {
                _ if has_draft && is_alive => collected.running += 1,
                _ if has_draft => collected.unsaved += 1,
                Some(Stage::Ended) => {}
                Some(Stage::Running) if is_alive => collected.running += 1,
                Some(Stage::Running) => collected.killed += 1,
                None => collected.unreadable += 1,
            }
        }
        Ok(collected)
    }
}

/// Waits for the journal's process to end, but not past the deadline.
fn is_open_at(journal: &Path, deadline: Instant) -> bool {
    let name = journal.file_name().and_then(|name| name.to_str());
    let process = name.and_then(|name| name.split('-').next()?.parse().ok());
    while process.is_some_and(is_running) {
        if Instant::now() > deadline {
            return true;
        }
        thread::sleep(Duration::from_millis(5));
    }
    false
}
