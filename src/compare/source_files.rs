//! Reading a program's files, to quote them. A flow may rewrite or delete a script before the report is printed.
//!
//! They are read through the system, since a virtual file system may run scripts.

use crate::tcl::Interp;
use rustlist_script::file::FileVersion;
use std::{fs, path};

pub const MAX_BYTES: usize = 16 << 20;
const SCRIPT_EXTENSIONS: [&str; 9] =
    ["exp", "itcl", "sdc", "tcl", "test", "tk", "tm", "upf", "xdc"];

pub fn has_script_extension(name: &[u8]) -> bool {
    let extension = name.rsplit(|&byte| byte == b'.').next().unwrap_or_default();
    SCRIPT_EXTENSIONS.iter().any(|known| known.as_bytes() == extension)
}

/// A safe interpreter must not read through us, and gets none.
pub fn version_of(interp: &Interp, name: &[u8]) -> Option<FileVersion> {
    if interp.is_safe() { None } else { version_at(name) }
}

/// It is the same by whatever name the file is reached.
pub fn version_at(name: &[u8]) -> Option<FileVersion> {
    let name = str::from_utf8(name).ok()?;
    // Windows would give a canonical path a prefix that Tcl's paths lack.
    let path = if cfg!(windows) { path::absolute(name) } else { fs::canonicalize(name) };
    FileVersion::at(&path.ok()?).filter(|file| file.length() <= MAX_BYTES)
}
