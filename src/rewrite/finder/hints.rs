//! The places where a site may be. Most scripts, and most parts of the others, have none and are not parsed.

use super::rule::Rule;
use super::survey::{Source, Survey};
use super::syntax::end_of_plain_proc;
use memchr::memmem::Finder;
use std::ops::Range;
use std::sync::LazyLock;

/// Ascending positions.
pub struct Hints(Vec<usize>);

impl Hints {
    /// `None` if the text has no site.
    pub fn of(rules: &[&Rule], text: &[u8], source: Source) -> Option<Hints> {
        let survey = Survey::new(text, source);
        let parts =
            if source == Source::File { outside_procedures(text) } else { vec![0..text.len(); 1] };
        let mut positions = Vec::new();
        for hint in rules.iter().flat_map(|rule| rule.hints) {
            let words = parts.iter().flat_map(|part| hint.occurrences(text, part.clone()));
            let likely = words.filter(|word| (hint.test)(&survey, word.clone()));
            positions.extend(likely.map(|word| word.start));
        }
        if positions.is_empty() {
            return None;
        }
        // A site may be in a loop that the same file defines.
        if matches!(source, Source::File | Source::Listing) {
            positions.extend(memchr::memmem::find_iter(text, "uplevel"));
        }
        positions.sort_unstable();
        Some(Hints(positions))
    }

    pub fn any_in(&self, range: &Range<usize>) -> bool {
        let first = self.0.partition_point(|&position| position < range.start);
        self.0.get(first).is_some_and(|&position| position < range.end)
    }
}

/// Most of a file is plain procedures, whose bodies are looked at when they are defined.
fn outside_procedures(text: &[u8]) -> Vec<Range<usize>> {
    static PROC: LazyLock<Finder> = LazyLock::new(|| Finder::new("\nproc "));
    let mut parts = Vec::new();
    let mut start = 0;
    // After one that is not plain, looking for the end of each later one would not be linear.
    while let Some(line) = PROC.find(&text[start..]).map(|offset| start + offset)
        && let Some(end) = end_of_plain_proc(text, line)
    {
        parts.push(start..line);
        start = end - 1;
    }
    parts.push(start..text.len());
    parts
}
