//! Making a subcommand's result from the hits of its search.

use super::verb::Verb;
use crate::allocation::OrFail;
use crate::operations::hit_lists;
use crate::rows::{Layout, Table};
use crate::tcl::{Interp, Obj, OwnedObj, Result};
use rustlist_search::Hits;

pub struct Outcome {
    pub verb: Verb,
    /// The list that the result is taken from.
    pub list: OwnedObj,
    pub default: Option<OwnedObj>,
    pub wants_indices: bool,
}

impl Outcome {
    /// `value` is the last that the predicate returned, if it is a script and was called at all.
    pub fn set_result(
        self,
        interp: &mut Interp,
        hits: &Hits,
        value: Option<OwnedObj>,
    ) -> Result<()> {
        let Outcome { verb, list, default, wants_indices } = self;
        let length = interp.reader().length(&list)?;
        let stop = hits.first();
        let cut = stop.unwrap_or(length);
        let result = match verb {
            Verb::Index | Verb::Position => {
                OwnedObj::integer(stop.map_or(-1, |position| position as i64))
            }
            Verb::Any if stop.is_none() => OwnedObj::integer(0),
            Verb::Any => value.unwrap_or_else(|| OwnedObj::integer(1)),
            Verb::Every => value.unwrap_or_else(|| OwnedObj::integer(stop.is_none().into())),
            Verb::Find => {
                let found = interp.reader().element(&list, cut)?;
                found.or(default).unwrap_or_else(OwnedObj::empty)
            }
            Verb::TakeWhile => interp.sublist(&list, 0..cut)?,
            Verb::FindTail | Verb::DropWhile | Verb::Member => {
                interp.sublist(&list, cut..length)?
            }
            Verb::Span | Verb::Break => {
                let prefix = interp.sublist(&list, 0..cut)?;
                OwnedObj::list(&[prefix, interp.sublist(&list, cut..length)?])
            }
            Verb::Count => {
                hits.check_complete().or_fail(interp.reader())?;
                OwnedObj::integer(hits.count() as i64)
            }
            Verb::Filter if wants_indices => hit_lists::positions(interp.reader(), 1, hits)?,
            Verb::Filter => elements(interp, &list, hits)?,
            Verb::Partition => {
                let satisfying = elements(interp, &list, hits)?;
                let others = elements(interp, &list, &hits.complement(length))?;
                OwnedObj::list(&[satisfying, others])
            }
        };
        interp.set_result(&result);
        Ok(())
    }
}

/// An abstract list is not expanded.
fn elements(interp: &mut Interp, list: &Obj, hits: &Hits) -> Result<OwnedObj> {
    let flat = Layout::default();
    let (table, converter) = Table::open(interp, list, &flat, 0)?;
    hit_lists::elements(converter.reader(), &table, hits)
}
