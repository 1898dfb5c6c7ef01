//! Making a subcommand's result from the position at which its search stopped.

use super::verb::Verb;
use crate::tcl::{Interp, Obj, OwnedObj, Result};
use std::ops::Range;

/// The list that results are cut from.
pub struct Subject {
    pub list: OwnedObj,
    /// Whether only the call itself referred to it, so that it may be cut in place.
    is_disposable: bool,
}

impl Subject {
    pub fn new(argument: &Obj) -> Subject {
        Subject { is_disposable: argument.references() == 1, list: argument.retained() }
    }

    /// The elements in `range`.
    fn into_range(self, interp: &mut Interp, range: Range<usize>) -> Result<OwnedObj> {
        // One reference is the argument's and one is ours; a predicate may have made more.
        if !self.is_disposable
            || self.list.references() != 2
            || !self.list.is_list()
            || range.is_empty()
        {
            return interp.sublist(&self.list, range);
        }
        interp.cut(&self.list, range)
    }
}

pub struct Outcome {
    pub verb: Verb,
    pub subject: Subject,
    pub default: Option<OwnedObj>,
}

impl Outcome {
    /// `value` is the last that the predicate returned, if it is a script and was called at all.
    pub fn set_result(
        self,
        interp: &mut Interp,
        stop: Option<usize>,
        value: Option<OwnedObj>,
    ) -> Result<()> {
        let Outcome { verb, subject, default } = self;
        let length = interp.reader().length(&subject.list)?;
        let cut = stop.unwrap_or(length);
        let result = match verb {
            Verb::Index | Verb::Position => {
                OwnedObj::integer(stop.map_or(-1, |position| position as i64))
            }
            Verb::Any if stop.is_none() => OwnedObj::integer(0),
            Verb::Any => value.unwrap_or_else(|| OwnedObj::integer(1)),
            Verb::Every => value.unwrap_or_else(|| OwnedObj::integer(stop.is_none().into())),
            Verb::Find => {
                let found = interp.reader().element(&subject.list, cut)?;
                found.or(default).unwrap_or_else(OwnedObj::empty)
            }
            Verb::TakeWhile => subject.into_range(interp, 0..cut)?,
            Verb::FindTail | Verb::DropWhile | Verb::Member => {
                subject.into_range(interp, cut..length)?
            }
            // The shorter part is copied, and the longer may keep the storage.
            Verb::Span | Verb::Break if cut < length - cut => {
                let prefix = interp.sublist(&subject.list, 0..cut)?;
                OwnedObj::list(&[prefix, subject.into_range(interp, cut..length)?])
            }
            Verb::Span | Verb::Break => {
                let rest = interp.sublist(&subject.list, cut..length)?;
                OwnedObj::list(&[subject.into_range(interp, 0..cut)?, rest])
            }
        };
        interp.set_result(&result);
        Ok(())
    }
}
