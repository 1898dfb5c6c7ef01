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

/// Tcl spells NUL in two bytes, and Tcl 8 a character beyond U+FFFF as two surrogates of three bytes.
pub fn from_tcl(mut bytes: &[u8]) -> String {
    let surrogate =
        |high: u8, low: u8| 0xd000 | u16::from(high & 0x3f) << 6 | u16::from(low & 0x3f);
    let mut text = Vec::new();
    loop {
        bytes = match *bytes {
            [] => return String::from_utf8_lossy(&text).into_owned(),
            [0xc0, 0x80, ref rest @ ..] => {
                text.push(0);
                rest
            }
            [0xed, a @ 0xa0..=0xaf, b, 0xed, c @ 0xb0..=0xbf, d, ref rest @ ..] => {
                text.extend(String::from_utf16_lossy(&[surrogate(a, b), surrogate(c, d)]).bytes());
                rest
            }
            [byte, ref rest @ ..] => {
                text.push(byte);
                rest
            }
        };
    }
}

/// `text` as one word of a Tcl script.
pub fn tcl_word(text: &str) -> String {
    let mut word = String::new();
    for character in text.chars() {
        match character {
            '\n' => word.push_str("\\n"),
            '\r' => word.push_str("\\r"),
            _ if character.is_whitespace() || "\"$;[\\]{}".contains(character) => {
                word.extend(['\\', character]);
            }
            _ => word.push(character),
        }
    }
    word
}
