//! The program and the arguments that a user's words stand for.

use crate::arguments::Run;
use crate::failure::{Failure, Result};
use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::process::Command;

/// The names that `tclsh` goes by, on Unix and then on Windows.
const TCLSH_NAMES: [&str; 8] =
    ["tclsh", "tclsh8.6", "tclsh9.0", "tclsh9.1", "tclsh8.5", "tclsh86t", "tclsh86", "tclsh90"];

pub struct Invocation {
    pub program: OsString,
    pub arguments: Vec<OsString>,
    /// Whether the program is a Tcl shell, whose first argument is its script.
    #[cfg_attr(target_os = "linux", allow(dead_code))]
    pub runs_script: bool,
}

impl Invocation {
    pub fn of(run: &Run) -> Result<Invocation> {
        let (first, rest) = run.words.split_first().expect("a command is required");
        let path = Path::new(first);
        if run.tclsh.is_none() && !is_script(path) {
            let runs_script =
                is_shell(path) && rest.first().is_some_and(|it| Path::new(it).is_file());
            return Ok(Invocation {
                program: first.clone(),
                arguments: rest.to_vec(),
                runs_script,
            });
        }
        // tclsh would take such a name for an option, and read commands from its input.
        let is_like_option = first.as_encoded_bytes().starts_with(b"-");
        let script = if is_like_option { Path::new(".").join(path) } else { path.to_owned() };
        let mut arguments = vec![script.into_os_string()];
        arguments.extend_from_slice(rest);
        Ok(Invocation { program: tclsh(run.tclsh.as_deref())?, arguments, runs_script: true })
    }

    /// With our own environment.
    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments);
        command
    }
}

/// The Tcl that the user has `chosen`, or else the usual one.
pub fn tclsh(chosen: Option<&OsStr>) -> Result<OsString> {
    if let Some(program) = chosen {
        return Ok(program.to_owned());
    }
    // The C library looks there for a program if there is no path.
    let path = env::var_os("PATH").unwrap_or_else(|| "/bin:/usr/bin".into());
    let is_there = |name: &&str| {
        let file = format!("{name}{}", env::consts::EXE_SUFFIX);
        env::split_paths(&path).any(|folder| is_executable(&folder.join(&file)))
    };
    let missing =
        || Failure::not_found("there is no tclsh on the path: name one with --tclsh".into());
    TCLSH_NAMES.into_iter().find(is_there).map(OsString::from).ok_or_else(missing)
}

/// A `.tcl` file is a script, unless it is given by a path at which it would start by itself.
fn is_script(path: &Path) -> bool {
    let is_named_so = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("tcl"));
    let is_bare_name = path.components().count() == 1;
    is_named_so && path.is_file() && (is_bare_name || !starts_by_itself(path))
}

fn starts_by_itself(path: &Path) -> bool {
    let mut start = [0; 2];
    let is_read = File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    cfg!(unix) && is_executable(path) && is_read && &start == b"#!"
}

fn is_shell(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.starts_with("tclsh") || name.starts_with("wish")
}

#[cfg(unix)]
fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
fn is_executable(path: &Path) -> bool {
    path.is_file()
}
