//! Where our temporary files go.

use std::env;
use std::path::PathBuf;

/// Other programs take an empty `TMPDIR` for an unset one, and Rust does not.
pub fn folder() -> PathBuf {
    let folder = env::temp_dir();
    if folder.as_os_str().is_empty() { PathBuf::from("/tmp") } else { folder }
}
