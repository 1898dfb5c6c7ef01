//! One report for all the interpreters of a process, in a file that the `rustlist` program collects.
//!
//! The file is open only while it is written. If that fails, it is only missed there: the process goes on.

use crate::tcl::{
    Consumer, count_forks, forks, may_write_file_of, processor_time, run_handler_at_exit,
};
use rustlist_report::launch::{DRAFT_EXTENSION, JOURNAL_EXTENSION, Launch, LaunchMode};
use rustlist_report::{Report, Stage};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant, SystemTime};
use std::{fs, process, thread};

/// A process that is killed loses about this much of its findings, unless it had stopped searching.
const SAVING_INTERVAL: Duration = Duration::from_secs(1);
const MILLISECONDS_TO_WAIT_AT_EXIT: u32 = 1000;

/// The journal of the process that has loaded us.
static FIRST: OnceLock<Journal> = OnceLock::new();

struct Journal {
    process: u32,
    forks: u32,
    path: PathBuf,
    contents: Mutex<JournalContents>,
    /// Set only in a forked child. That must neither repeat its parent's findings, nor wait for a lock
    /// whose thread it lacks.
    forked: OnceLock<Box<Journal>>,
}

struct JournalContents {
    report: Report,
    stage: Stage,
    saved: Instant,
}

impl Journal {
    fn new(folder: &Path, launch: &Launch) -> Journal {
        let process = process::id();
        // A long flow uses an id more than once.
        let time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let path = folder.join(format!("{process}-{time}.{JOURNAL_EXTENSION}"));
        let mut contents = JournalContents {
            report: Report::default(),
            stage: Stage::Running,
            saved: Instant::now(),
        };
        contents.report.has_rewritten = launch.rewrites;
        contents.save(&path);
        Journal {
            process,
            forks: forks(),
            path,
            contents: Mutex::new(contents),
            forked: OnceLock::new(),
        }
    }

    /// The last in the line of forks. It is an ancestor's if this process has none yet.
    fn latest() -> Option<&'static Journal> {
        let mut journal = FIRST.get()?;
        while let Some(forked) = journal.forked.get() {
            journal = forked;
        }
        Some(journal)
    }

    fn of_this_process(folder: &Path, launch: &Launch) -> Option<&'static Journal> {
        let latest = Journal::latest()?;
        if latest.forks == forks() {
            return Some(latest);
        }
        Some(latest.forked.get_or_init(|| Box::new(Journal::new(folder, launch))))
    }
}

impl JournalContents {
    /// The file is replaced whole, so that a reader never finds half of one.
    fn save(&mut self, path: &Path) {
        let draft = path.with_extension(DRAFT_EXTENSION);
        self.report.elapsed = processor_time(Consumer::Process);
        if let Some(bytes) = self.report.save(self.stage) {
            let _ = write_within_limit(&draft, &bytes).and_then(|()| fs::rename(&draft, path));
        }
        self.saved = Instant::now();
    }
}

/// Leaves the file empty if the bytes are too many, since the system would kill the process for them.
fn write_within_limit(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = fs::File::create(path)?;
    if !may_write_file_of(bytes.len()) {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    file.write_all(bytes)
}

/// Shows that this process has been reached, if the launch wants to know.
pub fn open(launch: &Launch) {
    let (LaunchMode::Check(folder) | LaunchMode::Try(folder)) = &launch.mode else { return };
    FIRST.get_or_init(|| {
        // Tcl's own exit handlers would miss a program that calls C's `exit`, as yosys and Python do.
        if launch.compares() {
            run_handler_at_exit();
            count_forks();
        }
        Journal::new(folder, launch)
    });
}

/// Under `rustlist check`, has `change` add to the process's report. The first difference is saved at
/// once, so that no death can hide it.
pub fn update(is_difference: bool, change: impl FnOnce(&mut Report)) {
    let Some(launch @ Launch { mode: LaunchMode::Check(folder), .. }) = Launch::current() else {
        return;
    };
    let Some(journal) = Journal::of_this_process(folder, launch) else { return };
    let mut contents = journal.contents.lock().unwrap_or_else(PoisonError::into_inner);
    change(&mut contents.report);
    let is_first_difference = is_difference && contents.report.differences() == 1;
    // An exit handler that runs after ours may still search.
    let is_late = contents.stage == Stage::Ended;
    if is_first_difference || is_late || contents.saved.elapsed() > SAVING_INTERVAL {
        contents.save(&journal.path);
    }
}

/// Runs when the process exits, so it must call nothing of Tcl's.
pub fn close() {
    let Some(journal) = Journal::latest().filter(|it| it.process == process::id()) else { return };
    // The lock is never freed if a signal handler has called `exit` in the thread that holds it.
    for _ in 0..MILLISECONDS_TO_WAIT_AT_EXIT {
        if let Ok(mut contents) = journal.contents.try_lock() {
            contents.stage = Stage::Ended;
            return contents.save(&journal.path);
        }
        thread::sleep(Duration::from_millis(1));
    }
}
