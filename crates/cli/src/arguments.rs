//! The command line, and its help.

use clap::{Args, Parser};
use rustlist_report::launch::{Launch, LaunchMode};
use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  rustlist check make -C flow   See whether it is safe, and what it would save
  rustlist run make -C flow     Speed up every Tcl that make starts
  rustlist run app.tcl a b      Run a script in tclsh
  rustlist try app.tcl          Run it plainly and sped up, and compare
  rustlist show app.tcl         See what --rewrite would rewrite";

const RUN_EXAMPLES: &str = "\
Examples:
  rustlist run make -j8 -C flow
  rustlist run app.tcl a b
  rustlist run --rewrite yosys -c synth.tcl
  rustlist run --cache-limit 2G app.tcl";

const CHECK_EXAMPLES: &str = "\
The report goes to standard error. The exit status is the command's, or 1 if the command
succeeded and an answer differed.

Examples:
  rustlist check make -C flow
  rustlist check --rewrite app.tcl
  rustlist check --json report.json app.tcl";

const TRY_EXAMPLES: &str = "\
The command must be safe to repeat, and do its whole work each time. The exit status is 1 if
the two sides differ, and otherwise the command's.

Examples:
  rustlist try app.tcl a b
  rustlist try --runs 5 make -B -C flow";

const SHOW_EXAMPLES: &str = "\
Examples:
  rustlist show app.tcl
  rustlist show --tclsh tclsh9.0 lib/*.tcl";

/// Speeds up the list searches and sorts of every Tcl that a command starts, with no change to any script.
#[derive(Parser)]
#[command(name = "rustlist", bin_name = "rustlist", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub subcommand: Subcommand,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// Run a command or a script, with every Tcl in it sped up
    #[command(after_help = RUN_EXAMPLES)]
    Run(Run),

    /// Run it once with each search done both ways, and report on all its processes
    #[command(after_help = CHECK_EXAMPLES)]
    Check {
        /// Also write the report to this file, as JSON
        #[arg(long, value_name = "FILE")]
        json: Option<PathBuf>,

        #[command(flatten)]
        run: Run,
    },

    /// Run it plainly and sped up, and compare the output, the status and the time
    #[command(after_help = TRY_EXAMPLES)]
    Try {
        /// Run each side this many times, in turns. Five can tell a small gain from noise
        #[arg(long, value_name = "N", default_value = "1")]
        runs: NonZeroU32,

        #[command(flatten)]
        run: Run,
    },

    /// Print a diff of what --rewrite would change in scripts, without running or changing them
    #[command(after_help = SHOW_EXAMPLES)]
    Show {
        /// The Tcl whose rewriting is shown [default: tclsh]
        #[arg(long, value_name = "PROGRAM")]
        tclsh: Option<OsString>,

        /// The scripts
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
}

#[derive(Args)]
pub struct Run {
    /// Also rewrite scripts as they are loaded, to speed up in, ni and lappend
    #[arg(long, overrides_with_all = ["rewrite", "no_rewrite"])]
    pub rewrite: bool,

    /// Replace only lsearch and lsort, which is the default. The last of the two options wins
    #[arg(long, overrides_with_all = ["rewrite", "no_rewrite"])]
    no_rewrite: bool,

    /// Let each interpreter's cache keep so much alive, as in 512M or 2G. 0 turns it off [default: 256M]
    #[arg(long, value_name = "SIZE", value_parser = bytes_of_size, overrides_with = "cache_limit")]
    pub cache_limit: Option<usize>,

    /// Take COMMAND for a script, whatever its name, and run it in this Tcl
    #[arg(long, value_name = "PROGRAM")]
    pub tclsh: Option<OsString>,

    /// A program or a .tcl file, and its arguments. No option after it is ours
    #[arg(required = true, trailing_var_arg = true, value_name = "COMMAND")]
    pub words: Vec<OsString>,
}

impl Run {
    pub fn launch(&self, mode: LaunchMode) -> Launch {
        Launch { rewrites: self.rewrite, cache_limit: self.cache_limit, mode }
    }
}

/// A unit is a power of 1024. The result fits Tcl's signed integers.
fn bytes_of_size(size: &str) -> Result<usize, String> {
    let bytes = parse_size::Config::new().with_binary().parse_size(size).ok();
    let bytes = bytes.and_then(|bytes| isize::try_from(bytes).ok());
    bytes.map(isize::unsigned_abs).ok_or_else(|| "expected a size such as 512M or 2G".to_owned())
}
