//! Text for a reader, and printing it. A stream that is closed or full is no reason to fail.

use std::io::{Write, stderr, stdout};
use std::time::Duration;

pub fn say(lines: &str) {
    let _ = writeln!(stdout(), "{lines}");
}

/// Writes to standard error, which leaves standard output to the command.
pub fn say_aside(lines: &str) {
    let _ = stderr().write_all(format!("{lines}\n").as_bytes());
}

pub fn warn(message: &str) {
    say_aside(&format!("rustlist: {message}"));
}

pub fn duration(time: Duration) -> String {
    let seconds = time.as_secs_f64();
    if seconds < 1.0 { format!("{:.1} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}
