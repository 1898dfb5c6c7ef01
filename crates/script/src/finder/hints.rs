//! The places where a site may be. Most scripts, and most parts of the others, have none and are not parsed.

use super::idiom::Idiom;
use super::survey::{Source, Survey};
use std::ops::Range;

pub struct Hints {
    /// They ascend.
    positions: Vec<usize>,
}

impl Hints {
    /// `None` if the text has no site.
    pub fn of(idioms: &[&Idiom], text: &[u8], source: Source) -> Option<Hints> {
        let survey = Survey::new(text, source);
        let is_likely = |&start: &usize| idioms.iter().any(|idiom| (idiom.hint)(&survey, start));
        let mut positions: Vec<usize> = survey.words().into_iter().filter(is_likely).collect();
        if positions.is_empty() {
            return None;
        }
        // A site may be in a loop that the same file defines.
        if matches!(source, Source::File | Source::Listing) {
            positions.extend(memchr::memmem::find_iter(text, "uplevel"));
            positions.sort_unstable();
        }
        Some(Hints { positions })
    }

    pub fn any_in(&self, range: &Range<usize>) -> bool {
        let first = self.positions.partition_point(|&position| position < range.start);
        self.positions.get(first).is_some_and(|&position| position < range.end)
    }
}
