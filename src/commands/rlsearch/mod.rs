//! `rlsearch ?options? list pattern`

mod options;
mod output;

pub use options::{MAX_EXPANDED, Options};

use super::State;
use crate::host::Tcl;
use crate::search::{Hits, brief};
use crate::tcl::{Command, Interp, Obj, Result};
use std::rc::Rc;

pub struct Rlsearch;

impl Command for Rlsearch {
    type State = State;

    #[inline(always)]
    fn run(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, switches @ .., list, pattern] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"?-option value ...? list pattern"));
        };
        if let Some(found) = search_briefly(interp, switches, list, pattern) {
            state.cache.tick();
            interp.set_integer_result(found.map_or(-1, |position| position as i64));
            return Ok(());
        }
        search(state, interp, switches, list, pattern)
    }
}

/// Most calls have a short list and no option but the style or the start, and should cost next to nothing.
#[inline(always)]
fn search_briefly(
    interp: &Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Option<Option<usize>> {
    let (mut is_glob, mut start, mut rest) = (true, 0, switches);
    while let Some(switch) = rest.split_off_first() {
        match switch.text() {
            b"-exact" => is_glob = false,
            b"-glob" => is_glob = true,
            b"-start" => start = usize::try_from(rest.split_off_first()?.known_integer()?).ok()?,
            _ => return None,
        }
    }
    let keys = list.is_list().then(|| interp.reader().elements(list).ok())??.get(start..)?;
    Some(brief::first_match::<Tcl>(keys, pattern.text(), is_glob)?.map(|index| start + index))
}

#[inline(never)]
fn search(
    state: &State,
    interp: &mut Interp,
    switches: &[Obj],
    list: &Obj,
    pattern: &Obj,
) -> Result<()> {
    let mut options = Options::new();
    options.read(interp, switches)?;
    options.check(interp)?;
    let mut hits = Hits::default();
    let was_searched = options.query.find(state, interp, list, pattern, &mut hits)?;
    output::set_result(interp, &options, list, &hits, was_searched)
}
