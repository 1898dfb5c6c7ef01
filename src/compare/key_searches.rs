//! A search of `dict keys` or `array names` under `-compare`: Tcl searches the list, and we look one key up.
//!
//! The list of keys can be made this late, since they were promised only because no script can run in between.

use super::call::{Call, Measurement, Ownership};
use super::comparison::signature_of;
use super::observer::Observer;
use super::operators::{self, LSEARCH, Operator};
use super::searches::Lsearch;
use super::stopwatch;
use super::timing::Timing;
use crate::cache::MIN_LENGTH;
use crate::operations::State;
use crate::rewrite::monitor::{KeySearch, Keys};
use crate::tcl::{Interp, Obj, OwnedObj, Result};
use rustlist_report::{CallKind, Overheads};

/// Whether Tcl finds `key`.
pub fn is_among(
    state: &State,
    interp: &mut Interp,
    search: KeySearch,
    keys: &dyn Keys,
    key: &Obj,
) -> Result<bool> {
    let observer = Observer::of(interp);
    let (list, making) = stopwatch::timed(|| keys.list(interp));
    let list = list?;
    let (kind, signature, lines_below) = match search {
        KeySearch::Operator(words) => {
            (CallKind::Operator, operators::signature_of(words), operators::lines_below(words))
        }
        KeySearch::Lsearch(words) => (CallKind::Lsearch, signature_of::<Lsearch>(words), 0),
    };
    let call = Call {
        list: &list,
        sought: key,
        size: interp.reader().length(&list)?,
        conversion: None,
        ownership: Ownership::Keys,
        kind,
        signature,
        lines_below,
    };
    let comparison = KeyComparison {
        operator: Operator { state, observer: &observer, call: &call },
        search,
        keys,
    };
    let mut answer = Ok(false);
    let timed = observer.watch(state, interp, &call, |interp, timing, measured| {
        answer = comparison.run_both(interp, timing, measured);
    });
    observer.charge(
        interp,
        Overheads { comparing: stopwatch::cost_of_timing(), ..Overheads::default() },
    );
    if let Some(mut timed) = timed {
        interp.reset_result();
        let spared = if call.size < MIN_LENGTH {
            stopwatch::repeated(|| {
                drop(keys.list(interp));
                interp.reset_result();
            })
        } else {
            making + stopwatch::timed(|| drop(list)).1
        };
        timed.add_spared_list(making, spared);
        observer.file(timed);
    }
    answer
}

struct KeyComparison<'a> {
    operator: Operator<'a>,
    search: KeySearch<'a>,
    keys: &'a dyn Keys,
}

impl KeyComparison<'_> {
    fn run_both(
        &self,
        interp: &mut Interp,
        timing: Timing,
        measured: &mut Measurement,
    ) -> Result<bool> {
        let call = self.operator.call;
        let theirs = self.run_builtin(interp, timing, measured)?;
        let look_up = |interp: &mut Interp| {
            // For an array that does not exist, `array names` leaves the result that it finds.
            interp.reset_result();
            self.keys.has(interp, call.sought)
        };
        let (ours, time) = timing.of(interp, look_up)?;
        measured.rustlist = time;
        Ok(operators::settle(call, theirs, ours, measured))
    }

    fn run_builtin(
        &self,
        interp: &mut Interp,
        timing: Timing,
        measured: &mut Measurement,
    ) -> Result<Option<bool>> {
        let KeySearch::Lsearch(words) = self.search else {
            return self.operator.run_builtin(interp, timing, measured);
        };
        let list = self.operator.call.list;
        let builtin = LSEARCH.original();
        let mut words: Vec<_> = words.iter().map(Obj::retained).collect();
        let place = words.len() - 2;
        words[place] = list.retained();
        let search = |interp: &mut Interp| builtin.call(interp, OwnedObj::as_objs(&words));
        ((), measured.builtin) = timing.of_first(interp, list, &mut measured.converting, search)?;
        Ok(Some(interp.integer(&interp.result())? >= 0))
    }
}
