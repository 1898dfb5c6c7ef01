//! Naming the site of the call that is running, and finding its source.

use super::source_files::{SourceFiles, after_lines, first_lines, version_of};
use crate::tcl::{Interp, Location, Locator};
use foldhash::HashMap;
use rustlist_report::{CallKind, SitePlace, clip};
use std::cell::RefCell;
use std::sync::Arc;

const MAX_PLACES: usize = 4096;
/// So many lines on each side of a search may belong to its loop.
const NEARBY_LINES: usize = 15;
/// What a site's line may call.
const COMMANDS: [&str; 4] = ["in", "ni", "lsearch", "lsort"];

#[derive(Default)]
pub struct Places {
    pub locator: Locator,
    pub files: SourceFiles,
    known: RefCell<HashMap<Vec<u8>, Arc<SitePlace>>>,
}

impl Places {
    /// Also returns whether the place is new to us.
    pub fn of_call(
        &self,
        interp: &mut Interp,
        kind: CallKind,
        lines_below: usize,
        location: Option<Location>,
    ) -> (Arc<SitePlace>, bool) {
        let name = match location {
            Some(Location { file, line }) => SitePlace::name_of(file.text(), line + lines_below),
            None => self.procedure(interp, kind),
        };
        let mut known = self.known.borrow_mut();
        if let Some(place) = known.get(&name) {
            return (place.clone(), false);
        }
        if known.len() == MAX_PLACES {
            known.clear();
        }
        let mut place = SitePlace { name: name.clone(), source: Vec::new() };
        let line = self.lines(interp, &place, 0);
        // For a computed script, `interp eval` has Tcl count on from a line of its caller's file.
        if has_call(&line) {
            place.source = clip(line.trim_ascii());
        }
        let place = Arc::new(place);
        known.insert(name, place.clone());
        (place, true)
    }

    fn procedure(&self, interp: &mut Interp, kind: CallKind) -> Vec<u8> {
        // A wrapper calls the built-in through `uplevel`, which hides it from `info level`.
        let wrapper = interp.procedure_named(b"::lsearch");
        let wrapper = wrapper.filter(|_| kind == CallKind::Lsearch);
        let procedure = wrapper.or_else(|| interp.current_procedure());
        procedure.map_or(b"(script)".to_vec(), |name| clip(name.text()))
    }

    pub fn lines_around(&self, interp: &Interp, place: &SitePlace) -> Vec<u8> {
        self.lines(interp, place, NEARBY_LINES)
    }

    /// The line of `place`, with a `margin` of lines on each side. It is empty if there is no such file.
    fn lines(&self, interp: &Interp, place: &SitePlace, margin: usize) -> Vec<u8> {
        let read = |(file, line): (&[u8], usize)| {
            let text = self.files.read(&version_of(interp, file)?)?;
            let skipped = line.saturating_sub(1 + margin);
            Some(first_lines(after_lines(&text, skipped), line + margin - skipped).to_vec())
        };
        SitePlace::file_and_line(&place.name).and_then(read).unwrap_or_default()
    }
}

fn has_call(line: &[u8]) -> bool {
    let mut words = line.split(|byte| !byte.is_ascii_alphabetic());
    words.any(|word| COMMANDS.iter().any(|command| command.as_bytes() == word))
}
