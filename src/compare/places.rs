//! Naming the site of the call that is running, and finding its source.

use super::call::{Call, CallKind};
use super::source_files::{MAX_BYTES, version_of};
use crate::tcl::{Interp, Location, Locator};
use foldhash::HashMap;
use rustlist_report::{SitePlace, clip};
use rustlist_script::file::FileVersion;
use rustlist_script::rough;
use std::cell::RefCell;
use std::sync::Arc;

const MAX_PLACES: usize = 4096;
/// What a site's line may call.
const COMMANDS: [&str; 4] = ["in", "ni", "lsearch", "lsort"];

#[derive(Default)]
pub struct Places {
    pub locator: Locator,
    /// Most new sites are in the file of the one before.
    latest_file: RefCell<Option<(FileVersion, Vec<u8>)>>,
    known: RefCell<HashMap<Vec<u8>, Arc<SitePlace>>>,
}

impl Places {
    pub fn of_call(
        &self,
        interp: &mut Interp,
        call: &Call,
        location: Option<Location>,
    ) -> Arc<SitePlace> {
        let name = match location {
            Some(Location { file, line }) => {
                SitePlace::name_of(file.text(), line + call.lines_below)
            }
            None => self.procedure(interp, call.kind),
        };
        let mut known = self.known.borrow_mut();
        if let Some(place) = known.get(&name) {
            return place.clone();
        }
        if known.len() == MAX_PLACES {
            known.clear();
        }
        let source = self.source(interp, &name).unwrap_or_default();
        let place = Arc::new(SitePlace { name: name.clone(), source });
        known.insert(name, place.clone());
        place
    }

    fn procedure(&self, interp: &mut Interp, kind: CallKind) -> Vec<u8> {
        // A wrapper calls the built-in through `uplevel`, which hides it from `info level`.
        let wrapper = interp.procedure_named(b"::lsearch");
        let wrapper = wrapper.filter(|_| kind == CallKind::Lsearch);
        let name = wrapper.map(|name| name.text().to_vec()).or_else(|| interp.current_command());
        name.map_or(b"(script)".to_vec(), |name| clip(&name))
    }

    fn source(&self, interp: &Interp, site: &[u8]) -> Option<Vec<u8>> {
        let (file, number) = SitePlace::file_and_line(site)?;
        let file = version_of(interp, file)?;
        let mut latest = self.latest_file.borrow_mut();
        if latest.as_ref().is_none_or(|(known, _)| *known != file) {
            *latest = file.read(MAX_BYTES).map(|text| (file, text));
        }
        let (_, text) = latest.as_ref()?;
        let starts = memchr::memchr_iter(b'\n', text).map(|end| end + 1);
        let start = [0].into_iter().chain(starts).nth(number.checked_sub(1)?)?;
        let line = &text[rough::line_around(text, start)];
        // For a computed script, `interp eval` has Tcl count on from a line of its caller's file.
        has_call(line).then(|| clip(line.trim_ascii()))
    }
}

fn has_call(line: &[u8]) -> bool {
    let mut words = line.split(|byte| !byte.is_ascii_alphabetic());
    words.any(|word| COMMANDS.iter().any(|command| command.as_bytes() == word))
}
