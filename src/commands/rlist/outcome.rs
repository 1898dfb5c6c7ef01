//! Making a subcommand's result from the position at which its search stopped.

use super::verb::Verb;
use crate::tcl::{Interp, OwnedObj, Result};

pub struct Outcome {
    pub verb: Verb,
    /// The list that the result is taken from.
    pub list: OwnedObj,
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
        let Outcome { verb, list, default } = self;
        let length = interp.reader().length(&list)?;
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
        };
        interp.set_result(&result);
        Ok(())
    }
}
