//! The places where a site may be. Most scripts, and most parts of the others, have none and are not parsed.

use super::rule::Rule;
use super::survey::{Source, Survey};
use std::ops::Range;

/// Ascending positions.
pub struct Hints(Vec<usize>);

impl Hints {
    /// `None` if the text has no site.
    pub fn of(rules: &[&Rule], text: &[u8], source: Source) -> Option<Hints> {
        let survey = Survey::new(text, source);
        let mut positions = Vec::new();
        for hint in rules.iter().flat_map(|rule| rule.hints) {
            let likely = hint.occurrences(text).filter(|word| (hint.test)(&survey, word.clone()));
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
