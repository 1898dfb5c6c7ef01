//! What a site does with its lists, and so what its author should do.

use super::change::Changes;
use super::site::Site;
use crate::cache::MIN_LENGTH;
use std::time::Duration;

/// What a search costs once edits are announced, with the edit's share.
const ANNOUNCED_SEARCH: Duration = Duration::from_nanos(300);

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

impl Site {
    pub fn list_use(&self) -> Use {
        let Changes { none, appended, altered, reordered, new } = self.changes;
        let mut edited = appended;
        let mut fresh = new.saturating_add(reordered);
        // Names that come in another order each time can look like a small edit.
        if reordered > 0 {
            fresh = fresh.saturating_add(altered);
        } else {
            edited = edited.saturating_add(altered);
        }
        // One change in a few searches is enough to keep a list from being held.
        let is_common = |changed: u64| changed > none / 8 && changed > 2 * self.max_size as u64;
        if self.mean_size() < MIN_LENGTH as u64 / 2 || self.max_size < MIN_LENGTH {
            Use::Short
        } else if fresh > edited && is_common(fresh) {
            Use::Fresh
        } else if is_common(edited) {
            Use::Edited
        } else if self.indexed_calls > 0 {
            Use::Indexed
        } else {
            Use::Scanned
        }
    }

    /// Unless it was measured under `-rewrite`, this supposes that the list's edits can be rewritten.
    pub fn saved_by_rewrite(&self, has_rewritten: bool) -> Duration {
        let mut remaining = self.sped_up;
        let mut plain = self.builtin + self.spared;
        if self.list_use() == Use::Edited && !has_rewritten {
            remaining = remaining.min(ANNOUNCED_SEARCH.mul_f64(self.calls as f64));
            plain += self.copying;
        }
        plain.saturating_sub(remaining)
    }

    pub fn advice(&self, has_rewritten: bool) -> &'static str {
        match self.list_use() {
            Use::Short => "The list is too short to matter.",
            Use::Indexed => "There is nothing to do: the list is indexed.",
            Use::Scanned => {
                "There is nothing to do: the list is searched too seldom for an index, or in a way that has none."
            }
            Use::Edited if has_rewritten => {
                "The list is edited between searches where -rewrite does not reach: use rlappend and rledit."
            }
            Use::Edited => {
                "The list is edited between searches: use -rewrite, or rlappend and rledit."
            }
            Use::Fresh => "The list is made anew for each search, as by array names: make it once.",
        }
    }

    pub fn full_advice(&self, has_rewritten: bool) -> Vec<u8> {
        let mut advice = self.advice(has_rewritten).as_bytes().to_vec();
        if self.glob_traps.count > 0 {
            advice.extend(
                [
                    b" The pattern ",
                    &self.glob_traps.example[..],
                    b" is read as a glob: ",
                    &self.glob_fix,
                    b".",
                ]
                .concat(),
            );
        }
        advice
    }
}
