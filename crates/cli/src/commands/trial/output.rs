//! Reading what the two runs have printed, a line at a time.

use std::collections::VecDeque;
use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufRead, BufReader};
use std::path::Path;

const QUOTED_BYTES: usize = 160;
const LAST_LINES: usize = 5;

struct Lines(BufReader<File>);

impl Lines {
    fn of(file: &Path) -> io::Result<Lines> {
        Ok(Lines(BufReader::new(File::open(file)?)))
    }

    /// With its line end, if it has one.
    fn next(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        Ok((self.0.read_until(b'\n', &mut line)? > 0).then_some(line))
    }
}

/// Where two files first differ, for a reader. `stream` is what they hold.
pub fn difference(stream: &str, plain: &Path, sped_up: &Path) -> io::Result<Option<String>> {
    let mut plain_lines = Lines::of(plain)?;
    let mut sped_up_lines = Lines::of(sped_up)?;
    let mut number = 1;
    let (plain_line, sped_up_line) = loop {
        match (plain_lines.next()?, sped_up_lines.next()?) {
            (None, None) => return Ok(None),
            (one, other) if one == other => number += 1,
            pair => break pair,
        }
    };
    if sum_of_lines(plain)? == sum_of_lines(sped_up)? {
        return Ok(Some(format!(
            "The {stream} differs: it has the same lines in another order, as parallel jobs give."
        )));
    }
    let pairs = plain_line.iter().flatten().zip(sped_up_line.iter().flatten());
    let agreeing = pairs.take_while(|(one, other)| one == other).count();
    let start = agreeing.saturating_sub(QUOTED_BYTES / 2);
    let show =
        |line: Option<Vec<u8>>| line.map_or("(nothing more)".into(), |it| quoted(&it, start));
    Ok(Some(format!(
        "The {stream} differs, first at line {number}:\n    plain:   {}\n    sped up: {}",
        show(plain_line),
        show(sped_up_line)
    )))
}

/// This does not depend on their order.
fn sum_of_lines(file: &Path) -> io::Result<u64> {
    let mut lines = Lines::of(file)?;
    let mut sum = 0u64;
    while let Some(line) = lines.next()? {
        let mut hasher = DefaultHasher::new();
        line.hash(&mut hasher);
        sum = sum.wrapping_add(hasher.finish());
    }
    Ok(sum)
}

/// Each is indented, and begins with a line end.
pub fn last_lines(file: &Path) -> io::Result<String> {
    let mut lines = Lines::of(file)?;
    let mut last = VecDeque::new();
    while let Some(line) = lines.next()? {
        if last.len() == LAST_LINES {
            last.pop_front();
        }
        last.push_back(line);
    }
    Ok(last.iter().map(|line| format!("\n    {}", quoted(line, 0))).collect())
}

/// The line from `start` on, cut short, and harmless to a terminal.
fn quoted(line: &[u8], start: usize) -> String {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    let end = line.len().min(start + QUOTED_BYTES);
    let mut shown = String::from(if start > 0 { "..." } else { "" });
    for character in String::from_utf8_lossy(&line[start..end]).chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown + if end < line.len() { "..." } else { "" }
}
