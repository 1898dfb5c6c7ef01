//! The package's folder, which this program is in.

use crate::failure::{Failure, Result};
use rustlist_report::tcl_word;
use std::env;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

/// Tcl has read the script before the install, so its top level is rewritten only if it is read once more.
const READ_AGAIN: &str =
    r#"if {[incr ::rustlistReadings] == 1 && [info script] ne ""} {return [source [info script]]}"#;

pub struct Package {
    folder: PathBuf,
}

impl Package {
    /// `as_called` is the first word of our command line.
    pub fn find(as_called: &Path) -> Result<Package> {
        // The system's answer is the loader's own path if that was run by name, with ours as its argument.
        let as_called = (as_called.components().count() > 1).then(|| as_called.to_owned());
        let programs = [env::current_exe().ok(), as_called].into_iter().flatten();
        let programs: Vec<_> = programs.filter_map(|path| dunce::canonicalize(path).ok()).collect();
        programs.iter().find_map(|program| Package::around(program)).ok_or_else(|| {
            let program = programs.first().map_or(Path::new("rustlist"), PathBuf::as_path);
            Failure::new(format!(
                "\"{}\" is not in its package: make a link to the package's bin/rustlist, not a copy",
                program.display()
            ))
        })
    }

    /// The program is in `bin`, or in `bin/SYSTEM` if the package is for several.
    fn around(program: &Path) -> Option<Package> {
        let mut folders = program.ancestors().skip(2).take(2);
        let is_package = |folder: &&Path| folder.join("rewrite.tcl").is_file();
        folders.find(is_package).map(|folder| Package { folder: folder.to_owned() })
    }

    #[cfg(target_os = "linux")]
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// What reaches a Tcl that we cannot reach from outside. It has to be its script's first command.
    pub fn line_to_add(&self, rewrites: bool) -> String {
        let loader = self.file("load.tcl").to_string_lossy().replace(MAIN_SEPARATOR, "/");
        let install = format!("source {}; rustlist install", tcl_word(&loader));
        if rewrites { format!("{install} -rewrite; {READ_AGAIN}") } else { install }
    }
}
