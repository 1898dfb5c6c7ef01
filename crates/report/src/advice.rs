//! What a site does with its lists, and so what its author should do.

use super::change::{Cause, Changes};
use super::site::{Site, SiteKind};
use std::time::Duration;

/// The cache gives a shorter list no index.
pub const SHORTEST_INDEXED: usize = 128;

/// A smaller ratio of two times is within the error of timing.
const TIMING_ERROR: f32 = 1.25;

#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Short,
    Indexed,
    Scanned,
    Edited,
    Fresh,
}

impl Use {
    pub fn name(self) -> &'static str {
        match self {
            Use::Short => "short",
            Use::Indexed => "indexed",
            Use::Scanned => "scanned",
            Use::Edited => "edited",
            Use::Fresh => "fresh",
        }
    }
}

impl Cause {
    pub fn name(self) -> &'static str {
        match self {
            Cause::Sorted => "sorted",
            Cause::Passed => "passed",
            Cause::Cut => "cut",
            Cause::Keys => "keys",
            Cause::Text => "text",
            Cause::Remade => "remade",
            Cause::Edited => "edited",
            Cause::Varying | Cause::Copied => "unknown",
        }
    }
}

impl Site {
    /// One change in a few searches is enough to keep a list from being held.
    fn is_common(&self, elements: u64) -> bool {
        elements > self.changes.none / 8 && elements / 2 > self.max_size as u64
    }

    pub fn list_use(&self) -> Use {
        let Changes { edited, new: fresh, .. } = self.changes;
        if self.mean_size() < SHORTEST_INDEXED as u64 / 2 || self.max_size < SHORTEST_INDEXED {
            Use::Short
        } else if fresh > edited && self.is_common(fresh) {
            Use::Fresh
        } else if self.is_common(edited) {
            Use::Edited
        } else if self.indexed_calls > 0 {
            Use::Indexed
        } else {
            Use::Scanned
        }
    }

    /// The commonest, if it is common.
    pub fn cause(&self) -> Option<Cause> {
        let elements = |cause: &Cause| self.changes.causes[*cause as usize];
        let commonest = Cause::ALL.into_iter().max_by_key(elements);
        commonest.filter(|cause| self.is_common(elements(cause)) && self.list_use() != Use::Short)
    }

    /// What the program goes on spending on that cause under `rustlist run`.
    pub fn upkeep(&self) -> Duration {
        if self.cause().is_some() { self.making } else { Duration::ZERO }
    }

    pub fn advice(&self, has_rewritten: bool) -> &'static str {
        match (self.kind, self.cause()) {
            (SiteKind::Sort, _) => self.advice_on_sort(),
            (SiteKind::Search, None) => self.advice_without_cause(),
            (SiteKind::Search, Some(cause)) => self.advice_on(cause, has_rewritten),
        }
    }

    /// What is only guessed from the program's text, or from a few elements, "seems" to be so.
    fn advice_on(&self, cause: Cause, has_rewritten: bool) -> &'static str {
        match cause {
            Cause::Sorted => {
                "The list is sorted again on each round. Sort it once after the loop, and until then search it with -exact."
            }
            Cause::Passed => {
                "The list seems to be copied on each round, by being passed to a helper that edits it. \
                 If so, pass the variable's name, and have the helper edit that through upvar, with lappend or rledit."
            }
            Cause::Cut => {
                "The list seems to be cut by lrange for each search. \
                 If so, search the whole list with lsearch -start, which gives a position in the whole."
            }
            Cause::Keys => {
                "It seems that all the keys are listed for each search. \
                 If so, look the one key up with dict exists, or for an array with info exists."
            }
            Cause::Text if 2 * self.scanned_texts > self.calls => {
                "The list is text at each search. Tcl converts it each time, and rustlist searches the text as it is. \
                 If append makes it grow, use lappend instead, and it gets an index."
            }
            Cause::Text => {
                "The list is text at each search, and is converted each time, with rustlist too. \
                 If append makes it grow, use lappend instead, and it gets an index."
            }
            Cause::Remade => {
                "The list has the same elements at each search, and seems to be made anew. If so, make it once, before the loop."
            }
            Cause::Edited if has_rewritten => {
                "The list seems to be edited between searches, where rewriting does not reach. \
                 If so, say package require rustlist, and edit it with rlappend, rledit or rlset."
            }
            Cause::Edited => {
                "The list seems to be edited between searches. \
                 If so, say package require rustlist, and edit it with rlappend, rledit or rlset. \
                 For lappend in the body that searches, --rewrite does as well."
            }
            Cause::Varying => {
                "Each search has another list, so none is indexed. We do not know how the lists are made, and have no remedy."
            }
            Cause::Copied => {
                "The list seems to be a changed copy at each search. We do not know what copies it, and have no remedy."
            }
        }
    }

    fn advice_without_cause(&self) -> &'static str {
        match self.list_use() {
            Use::Short if self.is_loss() => {
                "The list is too short to gain, and the search gets slower."
            }
            Use::Short => "The list is too short for an index.",
            _ if self.indexed_calls > 0 && self.rests_on_rewriting() => {
                "The list gets an index under rustlist run --rewrite, with no change to the script."
            }
            _ if self.indexed_calls > 0 => {
                "The list gets an index under rustlist run, with no change to the script."
            }
            _ => {
                "The list is searched too seldom for an index, or in a way that has none, so only the search itself can gain."
            }
        }
    }

    /// Whether the search, or an edit between searches, is a form.
    fn rests_on_rewriting(&self) -> bool {
        self.operator_calls > 0 || self.calls_after_edits > 0
    }

    fn advice_on_sort(&self) -> &'static str {
        if self.builtin > self.sped_up.mul_f32(TIMING_ERROR) {
            "The sort is faster under rustlist run, with no change to the script."
        } else {
            "The sort has little to gain."
        }
    }

    fn is_loss(&self) -> bool {
        self.sped_up > self.builtin.mul_f32(TIMING_ERROR)
    }

    pub fn full_advice(&self, has_rewritten: bool) -> Vec<u8> {
        let mut advice = self.advice(has_rewritten).as_bytes().to_vec();
        if self.glob_traps.count > 0 {
            let pattern = &self.glob_traps.example[..];
            let parts = [b" The pattern ", pattern, b" is read as a glob: ", &self.glob_fix, b"."];
            advice.extend(parts.concat());
        }
        advice
    }
}
