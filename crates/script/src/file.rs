//! Script files as the system has them, which is behind any virtual file system of Tcl's.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// `source` reads no further than this byte. A starkit has its data after it.
const END: u8 = 0x1a;
const BUFFER_BYTES: usize = 1 << 16;

/// A regular file, as it was at one time. A flow may rewrite its scripts while it runs.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FileVersion {
    path: PathBuf,
    length: usize,
    modified: Option<SystemTime>,
}

impl FileVersion {
    /// `None` for all but a regular file, since to read a pipe would rob the program.
    pub fn at(path: &Path) -> Option<FileVersion> {
        let metadata = fs::metadata(path).ok().filter(|metadata| metadata.is_file())?;
        let length = usize::try_from(metadata.len()).ok()?;
        Some(FileVersion { path: path.to_owned(), length, modified: metadata.modified().ok() })
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// Its path as Tcl would spell it.
    pub fn name(&self) -> Vec<u8> {
        let name = self.path.to_string_lossy();
        if cfg!(windows) { name.replace('\\', "/").into() } else { name.into_owned().into() }
    }

    /// Its bytes, up to the end of its script or one past `limit`.
    pub fn read(&self, limit: usize) -> Option<Vec<u8>> {
        let file = File::open(&self.path).ok()?;
        let most = self.length.min(limit) + 1;
        let mut bytes = Vec::with_capacity(most);
        BufReader::with_capacity(most.min(BUFFER_BYTES), file.take(most as u64))
            .read_until(END, &mut bytes)
            .ok()?;
        let has_end = bytes.pop_if(|byte| *byte == END).is_some();
        // A file may have more than its length says, as those in /proc have.
        (has_end || bytes.len() == self.length || bytes.len() > limit).then_some(bytes)
    }
}
