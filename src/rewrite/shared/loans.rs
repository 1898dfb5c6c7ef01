//! Letting the program's own `lappend` grow a held list in place.
//!
//! A command of ours runs just before the `lappend`. It guesses which held list is meant, and has the cache
//! lend it. Another runs just after, and has the cache take the list back if all of this is so:
//!
//! - no command has started in between, so the `lappend` was byte code, and no trace ran a script;
//! - its result is the list that was lent;
//! - the list has grown by as many elements as the `lappend` had.
//!
//! Otherwise the cache forgets the list, which costs time and never an answer.

use super::label_trust::{LabelTrust, Trust};
use crate::cache::{Cache, Splice};
use crate::tcl::{Interp, Obj, OwnedObj};
use std::cell::Cell;
use std::rc::Rc;

pub struct Loans {
    cache: Rc<Cache>,
    append: Cell<Option<ComingAppend>>,
    trust: LabelTrust,
}

struct ComingAppend {
    /// A part of its variable's name.
    label: OwnedObj,
    added: usize,
    commands_before: i64,
    loan: Option<Loan>,
}

/// A list that is lent, as it was then.
#[derive(Clone, Copy)]
struct Loan {
    address: usize,
    length: usize,
}

impl Loans {
    pub fn new(cache: &Rc<Cache>) -> Loans {
        Loans { cache: cache.clone(), append: Cell::default(), trust: LabelTrust::default() }
    }

    /// Lends the held list that the variable seems to have, if nothing else refers to it.
    fn lend(&self, interp: &Interp, label: &Obj, trust: Trust) -> Option<Loan> {
        self.cache.with_store(|store| {
            let list = store.held_as(label)?;
            let is_likely = trust == Trust::Label || self.cache.was_searched_last(list);
            if !is_likely || !list.is_list() || list.references() != 2 {
                return None;
            }
            let loan = Loan { address: list.address(), length: interp.reader().length(list).ok()? };
            store.lend(loan.address);
            Some(loan)
        })?
    }

    /// Notes that a `lappend` of so many elements is about to run.
    pub fn begin(&self, interp: &mut Interp, label: &Obj, added: usize) {
        let trust = self.trust.of(label);
        if trust == Trust::Nothing {
            return;
        }
        let loan = self.lend(interp, label, trust);
        let commands_before = interp.command_count();
        self.append.set(Some(ComingAppend {
            label: label.retained(),
            added,
            commands_before,
            loan,
        }));
    }

    /// `list` is the result of the `lappend`. This may overwrite the interpreter's result.
    #[inline(always)]
    pub fn finish(&self, interp: &mut Interp, list: &Obj) {
        if let Some(append) = self.append.take() {
            self.settle(interp, &append, list);
        }
    }

    #[inline(never)]
    fn settle(&self, interp: &mut Interp, append: &ComingAppend, list: &Obj) {
        // The one is the command that has called us.
        let was_alone = interp.command_count() == append.commands_before + 1;
        let own_loan = append.loan.filter(|loan| loan.address == list.address());
        if was_alone && append.loan.is_some() {
            self.trust.note_guess(&append.label, own_loan.is_some());
        }
        let reader = interp.reader().quiet();
        let added = append.added;
        self.cache.with_store(|store| {
            match own_loan {
                _ if !was_alone || !list.is_list() => {}
                None => store.note_edit(list, &append.label, added),
                Some(Loan { length, .. }) => {
                    let new = reader.ready_elements(list).and_then(|all| all.get(length..));
                    if let Some(new) = new.filter(|new| new.len() == added) {
                        store.take_back(list);
                        store.announce(reader, list, Splice { at: length, removed: 0, added }, new);
                    }
                }
            }
            store.write_off_loan();
        });
        self.cache.tick_with(list);
    }
}
