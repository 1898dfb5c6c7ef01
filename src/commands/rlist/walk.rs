//! Trying a script on each element in turn, without recursion.

use super::outcome::Outcome;
use super::verb::Verb;
use crate::allocation::{OrFail, check_room, collected, reserve, try_collect};
use crate::tcl::{Interp, Next, Obj, OwnedObj, Result, Task};
use rustlist_search::Hits;

/// The most memory that it takes to name one list's length in an error's message and code.
const ROOM_PER_LENGTH: usize = 256;

pub enum Callback {
    /// A command prefix.
    Command(Vec<OwnedObj>),
    /// Variable names, and an expression.
    Expression(Vec<OwnedObj>, OwnedObj),
}

pub struct Walk {
    callback: Callback,
    /// Our references keep their values from changing, whatever the script does to its variables.
    lists: Vec<OwnedObj>,
    length: usize,
    /// The position being tried.
    position: usize,
    hits: Hits,
    verb: Verb,
    /// Taken at the end.
    outcome: Option<Outcome>,
}

impl Walk {
    pub fn new(
        interp: &Interp,
        mut callback: Callback,
        lists: &[Obj],
        shortest: bool,
        outcome: Outcome,
    ) -> Result<Walk> {
        let reader = interp.reader();
        let lengths = try_collect(reader, lists.iter().map(|list| reader.length(list)))?;
        let length = lengths.iter().copied().min().unwrap_or(0);
        if !shortest && lengths.iter().any(|&other| other != length) {
            check_room(lengths.len() * ROOM_PER_LENGTH).or_fail(reader)?;
            let named = lengths.iter().map(usize::to_string).collect::<Vec<_>>();
            let message = format!("the lists have unequal lengths: {}", named.join(", "));
            return Err(interp
                .error(&[message.as_bytes()], &format!("RUSTLIST LENGTHS {}", named.join(" "))));
        }
        if let Callback::Command(words) = &mut callback {
            reserve(words, lists.len()).or_fail(reader)?;
            words.resize(words.len() + lists.len(), OwnedObj::empty());
        }
        Ok(Walk {
            callback,
            lists: collected(lists.iter().map(Obj::retained)).or_fail(reader)?,
            length,
            position: 0,
            hits: Hits::default(),
            verb: outcome.verb,
            outcome: Some(outcome),
        })
    }

    fn finish(&mut self, interp: &mut Interp, value: Option<OwnedObj>) -> Result<Next<'_>> {
        let outcome = self.outcome.take().expect("a walk finishes once");
        outcome.set_result(interp, &self.hits, value).map(|()| Next::Done)
    }

    fn truth(&self, interp: &mut Interp, value: &Obj) -> Result<bool> {
        interp.boolean(value).ok_or_else(|| {
            let shown = rustlist_report::clip(value.text());
            let parts =
                [br#"expected a boolean from the predicate but got ""#, shown.as_slice(), b"\""];
            let error = interp.error(&parts, "RUSTLIST PREDICATE BOOLEAN");
            interp.add_error_info(&self.whereabouts());
            error
        })
    }
}

#[inline(always)]
fn element(interp: &Interp, list: &mut OwnedObj, position: usize) -> Result<OwnedObj> {
    if !list.is_list() && !list.is_abstract_list() {
        // The script has used the list as something else, and may each time: walk a copy instead.
        interp.reader().length(list)?;
        *list = list.duplicate();
    }
    Ok(interp.reader().element(list, position)?.expect("a value's length does not change"))
}

impl Task for Walk {
    #[inline]
    fn resume(&mut self, interp: &mut Interp, value: Option<OwnedObj>) -> Result<Next<'_>> {
        if let Some(answer) = &value {
            if self.truth(interp, answer)? == self.verb.sought_answer() {
                self.hits.push(self.position);
                if !self.verb.wants_all() {
                    return self.finish(interp, value);
                }
            }
            self.position += 1;
        }
        if self.position == self.length {
            return self.finish(interp, value);
        }
        drop(value);
        let position = self.position;
        match &mut self.callback {
            Callback::Command(words) => {
                let first = words.len() - self.lists.len();
                for (word, list) in words[first..].iter_mut().zip(&mut self.lists) {
                    *word = element(interp, list, position)?;
                }
                Ok(Next::Call(words))
            }
            Callback::Expression(names, expression) => {
                // Tcl checks these for each command, and an expression may have none.
                interp.check_may_continue()?;
                for (name, list) in names.iter().zip(&mut self.lists) {
                    let value = element(interp, list, position)?;
                    interp
                        .set_variable(name, &value)
                        .inspect_err(|_| interp.add_error_info(&whereabouts(position)))?;
                }
                Ok(Next::Evaluate(expression))
            }
        }
    }

    fn whereabouts(&self) -> String {
        whereabouts(self.position)
    }
}

fn whereabouts(position: usize) -> String {
    format!("rlist predicate, element {position}")
}
