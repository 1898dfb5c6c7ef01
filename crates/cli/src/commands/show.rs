//! `rustlist show`.

use crate::failure::{Context, Failure, Result};
use crate::package::Package;
use crate::process::Ending;
use crate::{invocation, reach, temporary, text};
use similar::TextDiff;
use std::ffi::OsStr;
use std::fs;
use std::io::{Write, stdout};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// `source` reads no further than this byte.
const END: u8 = 0x1a;

pub fn show(package: &Package, tclsh: Option<&OsStr>, files: &[PathBuf]) -> Result<Ending> {
    let tclsh = invocation::tclsh(tclsh)?;
    for file in files {
        let name = file.display().to_string();
        let script = read_script(file)?;
        let rewritten = rewritten(package, &tclsh, &script)?;
        if rewritten == script {
            text::say_aside(&format!("Nothing in {name} would be rewritten."));
            continue;
        }
        let [before, after] = [&script, &rewritten].map(|bytes| String::from_utf8_lossy(bytes));
        let lines = TextDiff::from_lines(&before, &after);
        let diff = lines.unified_diff().header(&name, &format!("{name} (rewritten)")).to_string();
        stdout().write_all(diff.as_bytes()).or_cannot("print the diff")?;
    }
    Ok(Ending::SUCCESS)
}

/// As `source` reads it, but for the encoding.
fn read_script(file: &Path) -> Result<Vec<u8>> {
    let bytes = fs::read(file).or_cannot(&format!("read \"{}\"", file.display()))?;
    let code = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes);
    let mut script = Vec::new();
    let mut previous = 0;
    for &byte in code.iter().take_while(|&&byte| byte != END) {
        match (previous, byte) {
            (b'\r', b'\n') => {}
            (_, b'\r') => script.push(b'\n'),
            _ => script.push(byte),
        }
        previous = byte;
    }
    Ok(script)
}

/// The rewriter needs Tcl's own parser, so a `tclsh` runs it.
fn rewritten(package: &Package, tclsh: &OsStr, script: &[u8]) -> Result<Vec<u8>> {
    // A pipe would end us with SIGPIPE if that Tcl failed early.
    let input = temporary_copy(script).or_cannot("make a temporary file")?;
    let mut command = reach::plain(Command::new(tclsh));
    command.arg(package.file("rewrite.tcl")).stdin(input).stderr(Stdio::inherit());
    let output = command.output().map_err(|error| Failure::to_start(tclsh, &error))?;
    if !output.status.success() {
        return Err(Failure::new(format!("\"{}\" cannot rewrite scripts", tclsh.display())));
    }
    Ok(output.stdout)
}

fn temporary_copy(bytes: &[u8]) -> std::io::Result<fs::File> {
    let mut file = tempfile::tempfile_in(temporary::folder())?;
    file.write_all(bytes)?;
    std::io::Seek::rewind(&mut file)?;
    Ok(file)
}
