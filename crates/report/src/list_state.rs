//! What the cache did with the lists of a site. The manual's page on the report has the remedy for each state.

use serde::{Deserialize, Serialize};

/// What the cache did in one search, or in most of a site's.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum ListState {
    #[default]
    Short,
    Indexed,
    /// The list changed, and the cache was not told.
    Edited,
    /// The cache had not seen the list before.
    Fresh,
    Scanned,
    OverLimit,
}

impl ListState {
    const ALL: [ListState; 6] = [
        ListState::Short,
        ListState::Indexed,
        ListState::Edited,
        ListState::Fresh,
        ListState::Scanned,
        ListState::OverLimit,
    ];

    /// Whether the next search of the list may well be like this one.
    pub fn is_steady(self) -> bool {
        !matches!(self, ListState::Edited | ListState::Fresh)
    }

    /// Its name, and its one sentence.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            ListState::Short => ("short", "The list is too short for an index"),
            ListState::Indexed => {
                ("indexed", "The list gets an index, with no change to the script")
            }
            ListState::Edited => ("edited", "The list changes, and the cache is not told how"),
            ListState::Fresh => ("fresh", "Most searches have a list that is new to the cache"),
            ListState::Scanned => ("scanned", "Most searches use no index"),
            ListState::OverLimit => (
                "over the limit",
                "The list is over the limit of the cache, which --cache-limit or \"rustlist cache limit\" raises",
            ),
        }
    }
}

/// For each state, the elements of the lists that were searched in it.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct ElementsByState([u64; ListState::ALL.len()]);

impl ElementsByState {
    pub fn of(state: ListState, elements: u64) -> ElementsByState {
        ElementsByState(ListState::ALL.map(|each| if each == state { elements } else { 0 }))
    }

    pub fn add(&mut self, other: &ElementsByState, count: u64) {
        for (total, more) in self.0.iter_mut().zip(other.0) {
            *total = total.saturating_add(more.saturating_mul(count));
        }
    }

    pub fn total(&self) -> u64 {
        self.0.into_iter().fold(0, u64::saturating_add)
    }

    /// The state of a site whose longest list has `max_size` elements.
    pub fn commonest(&self, max_size: usize) -> ListState {
        let mut elements = self.0;
        // Every list is new once.
        let first_search = elements[ListState::Fresh as usize].min(max_size as u64);
        elements[ListState::Fresh as usize] -= first_search;
        elements[ListState::Scanned as usize] += first_search;
        // A list is scanned until it has earned an index, and only then is that refused.
        if elements[ListState::OverLimit as usize] > 0 {
            elements[ListState::OverLimit as usize] += elements[ListState::Scanned as usize];
        }
        let searched = ListState::ALL.into_iter().filter(|&state| elements[state as usize] > 0);
        searched.max_by_key(|&state| elements[state as usize]).unwrap_or_default()
    }
}
