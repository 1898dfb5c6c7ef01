//! Searching a list that is still text, and shaping the result from that text.

use super::Options;
use crate::operations::State;
use crate::tcl::{Interp, ListBuilder, Obj, OwnedObj, Result};
use rustlist_search::text_list::{Element, TextList};

#[inline(never)]
pub fn search<'t>(
    state: &State,
    interp: &mut Interp,
    options: &Options,
    pattern: &Obj,
    text: TextList<'t>,
) -> Result<()> {
    let mut find = |take: &mut dyn FnMut(Element<'t>)| {
        options.query.find_in_text(state, interp, pattern, text, take)
    };
    if options.query.scope.all {
        let mut hits = ListBuilder::growing();
        let mut has_room = true;
        find(&mut |element| has_room = has_room && push(&mut hits, options, element).is_ok())?;
        let result = hits.finish().ok().filter(|_| has_room);
        interp.set_result(&*result.ok_or_else(|| interp.out_of_memory())?);
        return Ok(());
    }
    let mut first = None;
    find(&mut |element| first = Some(element))?;
    match first {
        Some(element) if options.inline => interp.set_result(&OwnedObj::string(element.text)),
        Some(element) => interp.set_integer_result(element.position as i64),
        None if options.inline => {}
        None => interp.set_integer_result(-1),
    }
    Ok(())
}

#[inline(always)]
fn push(hits: &mut ListBuilder, options: &Options, element: Element) -> Result<()> {
    if options.inline {
        hits.push_text(element.text)
    } else {
        hits.push_integer(element.position as i64)
    }
}
