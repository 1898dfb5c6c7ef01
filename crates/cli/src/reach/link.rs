//! A name for the package's folder that can stand in `LD_PRELOAD`, which has no quoting.
//!
//! A link stays, and serves later runs. If it went with the command, every process that a server from
//! that command starts later would complain of a missing library.

use crate::failure::{Failure, Result};
use crate::temporary;
use nix::unistd::geteuid;
use std::env;
use std::fs::{self, DirBuilder};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, symlink};
use std::path::{Path, PathBuf};

/// The loader splits the variable at the first two, and expands the last.
const SPECIAL: &[u8] = b" :$";

/// `package` itself, or else a link to it.
pub fn preloadable(package: &Path) -> Result<PathBuf> {
    if is_plain(package) {
        return Ok(package.to_owned());
    }
    let mut hasher = DefaultHasher::new();
    package.hash(&mut hasher);
    let name = format!("package-{:016x}", hasher.finish());
    let mut folders = folders().into_iter().filter(|folder| is_plain(folder));
    folders.find_map(|folder| link_in(&folder, &name, package)).ok_or_else(|| {
        let package = package.display();
        Failure::new(format!(
            "nothing in \"{package}\" can be preloaded, and no folder takes a link to it"
        ))
    })
}

fn is_plain(path: &Path) -> bool {
    path.is_absolute() && !path.as_os_str().as_bytes().iter().any(|byte| SPECIAL.contains(byte))
}

/// The user's cache comes first, since a job that is sent to another machine often finds that too.
fn folders() -> Vec<PathBuf> {
    let own = |variable| env::var_os(variable).map(PathBuf::from).filter(|path| is_only_ours(path));
    let cache = own("XDG_CACHE_HOME").or_else(|| Some(own("HOME")?.join(".cache")));
    let mut folders = Vec::from_iter(cache.map(|cache| cache.join("rustlist")));
    for shared in [temporary::folder(), "/tmp".into(), "/dev/shm".into()] {
        folders.push(shared.join(format!("rustlist-{}", geteuid())));
    }
    folders
}

/// Whoever can write to the link's folder can have code run in the user's name.
fn is_only_ours(folder: &Path) -> bool {
    folder.symlink_metadata().is_ok_and(|folder| {
        folder.is_dir() && folder.uid() == geteuid().as_raw() && folder.mode() & 0o022 == 0
    })
}

fn link_in(folder: &Path, name: &str, package: &Path) -> Option<PathBuf> {
    DirBuilder::new().recursive(true).mode(0o755).create(folder).ok()?;
    if !is_only_ours(folder) {
        return None;
    }
    let link = folder.join(name);
    // It may be there from an earlier run, or from one beside us.
    let _ = symlink(package, &link);
    (fs::read_link(&link).ok()? == package).then_some(link)
}
