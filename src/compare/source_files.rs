//! Reading a program's files, to quote them. A flow may rewrite or delete a script before the report is printed.

use crate::tcl::Interp;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::SystemTime;

const MAX_BYTES: u64 = 16 << 20;
const KEPT_FILES: usize = 4;
/// `source` reads no further.
const END: u8 = 0x1a;

/// One version of an ordinary file of the system's.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Edition {
    /// It is the same by whatever name the file is reached.
    pub path: PathBuf,
    length: u64,
    modified: Option<SystemTime>,
}

impl Edition {
    /// `None` for a pipe, which we would rob, and for a safe interpreter, which must not read through us.
    pub fn at(interp: &Interp, name: &[u8]) -> Option<Edition> {
        let name = str::from_utf8(name).ok().filter(|_| !interp.is_safe())?;
        let metadata =
            fs::metadata(name).ok().filter(|it| it.is_file() && it.len() <= MAX_BYTES)?;
        // Windows would give the path a prefix that Tcl's paths lack.
        let path = if cfg!(windows) { std::path::absolute(name) } else { fs::canonicalize(name) };
        Some(Edition {
            path: path.ok()?,
            length: metadata.len(),
            modified: metadata.modified().ok(),
        })
    }

    /// As Tcl would spell it.
    pub fn name(&self) -> Vec<u8> {
        let name = self.path.to_string_lossy();
        if cfg!(windows) { name.replace('\\', "/").into() } else { name.into_owned().into() }
    }
}

/// The latest is first.
#[derive(Default)]
pub struct SourceFiles(RefCell<VecDeque<(Edition, Rc<[u8]>)>>);

impl SourceFiles {
    pub fn read(&self, edition: &Edition) -> Option<Rc<[u8]>> {
        let mut kept = self.0.borrow_mut();
        if let Some((_, text)) = kept.iter().find(|(known, _)| known == edition) {
            return Some(text.clone());
        }
        let bytes = fs::read(&edition.path).ok()?;
        let text: Rc<[u8]> = bytes[..memchr::memchr(END, &bytes).unwrap_or(bytes.len())].into();
        kept.truncate(KEPT_FILES - 1);
        kept.push_front((edition.clone(), text.clone()));
        Some(text)
    }
}

/// What follows the first `count` lines.
pub fn after_lines(text: &[u8], count: usize) -> &[u8] {
    let Some(last) = count.checked_sub(1) else { return text };
    memchr::memchr_iter(b'\n', text).nth(last).map_or(&[], |end| &text[end + 1..])
}

pub fn first_lines(text: &[u8], count: usize) -> &[u8] {
    &text[..text.len() - after_lines(text, count).len()]
}
