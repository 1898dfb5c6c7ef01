//! On Linux, the loader puts our small library into every process, and that loads the extension.

use super::link;
use crate::entry::finds_library;
use crate::failure::{Failure, Result};
use crate::invocation::Invocation;
use crate::package::Package;
use rustlist_report::launch::Launch;
use std::env;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const OBSTACLES: &str = "The usual reasons are a program with no Tcl, a Tcl that is linked statically, \
    a program that never calls Tcl_Init, and a launcher that sets LD_PRELOAD.";

const VARIABLE: &str = "LD_PRELOAD";
const LIBRARY_STEM: &str = "librustlist-preload";

pub fn command(package: &Package, invocation: &Invocation, _: &Launch) -> Result<Command> {
    let name = library_name(package)?;
    let folder = link::preloadable(package.folder())?;
    let library = by_platform(&folder, &name).unwrap_or_else(|| folder.join(name));
    // Ours is last, since some libraries have to be first.
    let mut libraries = users_libraries();
    if !libraries.is_empty() {
        libraries.push(":");
    }
    libraries.push(library);
    let mut command = invocation.command();
    command.env(VARIABLE, libraries);
    Ok(command)
}

pub fn withdraw(command: &mut Command) {
    let libraries = users_libraries();
    if libraries.is_empty() {
        command.env_remove(VARIABLE);
    } else {
        command.env(VARIABLE, libraries);
    }
}

/// In a package for several systems, the name has the system in it.
fn library_name(package: &Package) -> Result<String> {
    let only = format!("{LIBRARY_STEM}.so");
    let one_of_several = format!("{LIBRARY_STEM}-linux-{}.so", env::consts::ARCH);
    let missing = Failure::new(format!("there is no \"{}\"", package.file(&only).display()));
    [only, one_of_several].into_iter().find(|name| package.file(name).is_file()).ok_or(missing)
}

/// A path by which a 32-bit process finds an empty library: see `tools/package/platforms.tcl`.
/// `None` if that path would fail a 64-bit process here.
fn by_platform(folder: &Path, name: &str) -> Option<PathBuf> {
    let for_platform = |platform| folder.join("preload").join(platform).join(name);
    // The library looks for the extension beside its own file, so a copy cannot stand for the link.
    let linked = fs::canonicalize(for_platform(env::consts::ARCH)).ok()?;
    let is_link = linked == fs::canonicalize(folder.join(name)).ok()?;
    Some(for_platform("$PLATFORM")).filter(|path| is_link && finds_library(path))
}

/// What is preloaded already, but for the library of a `rustlist` that is further out.
fn users_libraries() -> OsString {
    let value = env::var_os(VARIABLE).unwrap_or_default();
    let entries: Vec<_> = value.as_bytes().split(|byte| b": ".contains(byte)).collect();
    if !entries.iter().any(|entry| is_ours(entry)) {
        return value;
    }
    let others: Vec<_> = entries.into_iter().filter(|it| !it.is_empty() && !is_ours(it)).collect();
    OsStr::from_bytes(&others.join(&b':')).to_owned()
}

fn is_ours(entry: &[u8]) -> bool {
    let name = Path::new(OsStr::from_bytes(entry)).file_name().unwrap_or_default();
    name.as_bytes().starts_with(LIBRARY_STEM.as_bytes())
}
