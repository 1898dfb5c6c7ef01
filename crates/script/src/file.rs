//! Script files as the system has them, which is behind any virtual file system of Tcl's.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// `source` reads no further than this byte. A starkit has its data after it.
const END: u8 = 0x1a;
const FIRST_READ: usize = 1 << 16;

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

    /// Its bytes, up to the end of its script or some way past `limit`.
    pub fn read(&self, limit: usize) -> Option<Vec<u8>> {
        let length = self.length;
        let mut file = File::open(&self.path).ok()?;
        let mut bytes = Vec::with_capacity(limit.min(length) + 1);
        // Each read doubles what we have, so that little is read past the end of the script.
        while bytes.len() <= limit.min(length) {
            let start = bytes.len();
            let wanted = (length + 1 - start).min(start.max(FIRST_READ));
            let count = file.by_ref().take(wanted as u64).read_to_end(&mut bytes).ok()?;
            let end = memchr::memchr(END, &bytes[start..]);
            bytes.truncate(start + end.unwrap_or(count));
            if end.is_some() || bytes.len() == length {
                return Some(bytes);
            }
            if count == 0 {
                return None;
            }
        }
        // Otherwise the file has more than its length says, as those in /proc have.
        (bytes.len() > limit).then_some(bytes)
    }
}
