//! The folder in which a command's processes leave their journals, and the sum of those.

use crate::failure::{Context, Result};
use crate::launch::JOURNAL_EXTENSION;
use crate::process::is_running;
use crate::report::{Report, Stage};
use std::path::{self, Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};
use tempfile::TempDir;

/// A process that the command has killed as its last act takes a moment to go.
const TIME_TO_DIE: Duration = Duration::from_millis(200);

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
}

impl PrivateFolder {
    pub fn new() -> Result<PrivateFolder> {
        let mut builder = tempfile::Builder::new();
        builder.prefix("rustlist-");
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        // A process may change its current folder.
        let folder = path::absolute(env::temp_dir()).and_then(|parent| builder.tempdir_in(parent));
        folder.map(PrivateFolder).or_cannot("make a temporary folder")
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn journals(&self) -> Result<Vec<PathBuf>> {
        let list = || -> io::Result<Vec<PathBuf>> {
            fs::read_dir(self.path())?.map(|entry| Ok(entry?.path())).collect()
        };
        let mut files = list().or_cannot(&format!("read \"{}\"", self.path().display()))?;
        files.retain(|file| file.extension().is_some_and(|it| it == JOURNAL_EXTENSION));
        files.sort();
        Ok(files)
    }

    pub fn collect(&self) -> Result<Collected> {
        let mut collected = Collected::default();
        let deadline = Instant::now() + TIME_TO_DIE;
        for journal in self.journals()? {
            let is_alive = is_open_at(&journal, deadline);
            let bytes = fs::read(&journal).unwrap_or_default();
            collected.processes += 1;
            match collected.report.add_saved(&bytes) {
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
