//! Letting the program's own `lappend`, `dict lappend` or `lset` edit a held list in place.
//!
//! A command of ours runs just before the edit. It guesses which held list is meant, and has the cache
//! lend it. Another runs just after the edit, and has the cache take the list back if all of this is so:
//!
//! - no command has started in between, so the edit was byte code, and no trace ran a script;
//! - the edit's result is the list that was lent;
//! - the list has changed where the edit was to change it.
//!
//! Otherwise the cache forgets the list, which costs time and never an answer.

use super::label_trust::{LabelTrust, Trust};
use crate::cache::{Cache, Splice};
use crate::tcl::{Interp, Obj, OwnedObj};
use std::cell::Cell;
use std::rc::Rc;

pub struct Loans {
    cache: Rc<Cache>,
    /// The first index of the `lset`, or the key of the `dict lappend`, that is about to run.
    /// A wrong one is found out.
    pub index: Cell<Option<OwnedObj>>,
    edit: Cell<Option<ComingEdit>>,
    trust: LabelTrust,
}

pub struct ComingEdit {
    /// A part of its variable's name.
    label: OwnedObj,
    /// How many elements it removes and adds.
    size: usize,
    commands_before: i64,
    loan: Option<Loan>,
}

impl ComingEdit {
    /// Whether the command that asks is the only one to have started since the edit was noted. This
    /// overwrites the interpreter's result.
    #[inline]
    pub fn was_alone(&self, interp: &mut Interp) -> bool {
        interp.command_count() == self.commands_before + 1
    }
}

/// What is to become of a list that is lent.
pub struct Loan {
    address: usize,
    length: usize,
    splice: Splice,
    /// For `lset`, the element that is to go. Our reference makes Tcl replace it even for a deeper edit.
    replaced: Option<OwnedObj>,
}

impl Loan {
    #[inline]
    pub fn appending(interp: &Interp, list: &Obj, added: usize) -> Option<Loan> {
        let length = interp.reader().length(list).ok()?;
        let splice = Splice { at: length, removed: 0, added };
        Some(Loan { address: list.address(), length, splice, replaced: None })
    }

    pub fn setting(interp: &mut Interp, list: &Obj, index: &Obj, value: &Obj) -> Option<Loan> {
        let length = interp.reader().length(list).ok()?;
        index.harmless_text()?;
        let at = usize::try_from(interp.try_index(index, length)?).ok()?;
        let old = interp.reader().element(list, at).ok().flatten()?;
        // Storing the same value again would leave no sign of where the edit was.
        (old.address() != value.address()).then(|| Loan {
            address: list.address(),
            length,
            splice: Splice::replacing(at),
            replaced: Some(old),
        })
    }

    /// The elements that the edit has brought, if `elements` show that it was the one expected.
    fn new_elements<'a>(&self, elements: &'a [Obj]) -> Option<&'a [Obj]> {
        let Splice { at, removed, added } = self.splice;
        let new = elements.get(at..at + added)?;
        let is_replaced =
            self.replaced.as_ref().is_none_or(|old| old.address() != new[0].address());
        (elements.len() + removed == self.length + added && is_replaced).then_some(new)
    }
}

impl Loans {
    pub fn new(cache: &Rc<Cache>) -> Loans {
        Loans {
            cache: cache.clone(),
            index: Cell::default(),
            edit: Cell::default(),
            trust: LabelTrust::default(),
        }
    }

    /// The held list that the variable seems to have, if nothing else refers to it.
    fn lendable(&self, label: &Obj, trust: Trust) -> Option<OwnedObj> {
        self.cache.with_store(|store| {
            let list = store.held_as(label)?;
            let is_likely = trust == Trust::Label || self.cache.was_searched_last(list);
            (is_likely && list.is_list() && list.references() == 2).then(|| list.retained())
        })?
    }

    /// Notes the edit that is about to run, and lends its list if `plan` can say what will become of it.
    pub fn begin(
        &self,
        interp: &mut Interp,
        label: &Obj,
        size: usize,
        plan: impl FnOnce(&mut Interp, &Obj) -> Option<Loan>,
    ) {
        let trust = self.trust.of(label);
        if trust == Trust::Nothing {
            return;
        }
        let loan = self.lendable(label, trust).and_then(|list| plan(interp, &list));
        if let Some(loan) = &loan {
            self.cache.with_store(|store| store.lend(loan.address));
        }
        let commands_before = interp.command_count();
        self.edit.set(Some(ComingEdit { label: label.retained(), size, commands_before, loan }));
    }

    /// The edit that was noted, and has now run.
    #[inline(always)]
    pub fn take_edit(&self) -> Option<ComingEdit> {
        self.edit.take()
    }

    /// `edited` is the list that the edit has left, if nothing else can have run.
    #[inline(never)]
    pub fn finish(&self, interp: &Interp, edit: ComingEdit, edited: Option<&Obj>) {
        if let (Some(loan), Some(list)) = (&edit.loan, edited) {
            self.trust.note_guess(&edit.label, loan.address == list.address());
        }
        let reader = interp.reader().quiet();
        self.cache.with_store(|store| {
            if let Some(list) = edited.filter(|list| list.is_list()) {
                match edit.loan.filter(|loan| loan.address == list.address()) {
                    None => store.note_edit(list, &edit.label, edit.size),
                    Some(loan) => {
                        let elements = reader.ready_elements(list);
                        if let Some(new) = elements.and_then(|all| loan.new_elements(all)) {
                            store.take_back(list);
                            store.announce(reader, list, loan.splice, new);
                        }
                    }
                }
            }
            store.write_off_loan();
        });
        self.cache.tick();
    }
}
