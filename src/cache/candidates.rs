//! Searching through an index: it proposes rows, and the real matcher tries them.

use super::view::Index;
use super::{Search, diff};
use crate::rows::Tcl;
use crate::tcl::{Obj, Result};
use rustlist_search::Clue;

/// How far a search through an index has got.
#[derive(Default)]
pub struct Progress {
    /// Leading elements that are known to be those of the snapshot.
    pub agreed: usize,
    /// Rows that the matcher had to try.
    pub tried: usize,
}

/// Searches until done, or until the list departs from `snapshot`, if it has to be compared with one.
/// The rows from `uncovered` on are not in the index.
#[inline]
pub fn consult(
    index: &Index,
    uncovered: Option<usize>,
    snapshot: Option<&[Obj]>,
    search: &mut Search,
    clue: &Clue,
) -> Result<Progress> {
    let saved = snapshot.map(Obj::addresses);
    match (index, clue) {
        (Index::Packed(packed), Clue::Pieces { pieces, .. }) => {
            try_candidates(search, saved, uncovered, packed.candidates::<Tcl>(pieces))
        }
        (Index::Fingerprints(prints), _) => {
            try_candidates(search, saved, uncovered, prints.candidates::<Tcl>(clue))
        }
        _ => unreachable!("the index was chosen for this clue"),
    }
}

/// Rows that the index passes over must be the ones in `saved`; only those are compared.
#[inline]
fn try_candidates(
    search: &mut Search,
    saved: Option<&[usize]>,
    uncovered: Option<usize>,
    mut next: impl FnMut(usize) -> Option<usize>,
) -> Result<Progress> {
    let layout = search.table.layout;
    let live = Obj::addresses(search.table.elements);
    let mut progress = Progress::default();
    let mut stretch = 1;
    while !search.is_done() {
        let from = search.rows.start;
        let proposed = next(from).or(uncovered).unwrap_or(usize::MAX);
        let candidate = proposed.clamp(from, search.rows.end);
        if let Some(saved) = saved {
            let start = from * layout.stride;
            let end = candidate * layout.stride;
            // A run of agreement that starts at 0 spares the caller from comparing it again.
            let start = if start <= progress.agreed + 256 { progress.agreed } else { start };
            let reached =
                start + diff::common_prefix(saved.get(start..).unwrap_or(&[]), &live[start..end]);
            if start == progress.agreed {
                progress.agreed = reached;
            }
            if reached < end {
                search.skip_to(from.max(layout.rows_in(reached)))?;
                break;
            }
        }
        // Where candidates are dense, scanning is faster than asking for each.
        stretch = if candidate - from < 4 { 2 * stretch } else { 1 };
        search.skip_to(candidate)?;
        if !search.is_done() {
            search.scan(if Some(candidate) == uncovered { usize::MAX } else { stretch })?;
            progress.tried += search.rows.start - candidate;
        }
    }
    Ok(progress)
}
