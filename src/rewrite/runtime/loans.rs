//! Letting the program's own `lappend` or `lset` edit a held list in place.
//!
//! ```text
//! Reclaim [lappend v [Append v 1 $x]]
//! Reclaim [lset v [Index $i] [Set v $x]]
//! ```
//!
//! Each of these commands returns its last argument, and none touches a variable. The innermost runs
//! just before the edit. It guesses which held list is meant, and has the cache lend it. `Reclaim`
//! runs just after the edit, and has the cache take the list back if all of this is so:
//!
//! - no command has started in between, so the edit was byte code, and no trace ran a script;
//! - the edit's result is the list that was lent;
//! - the list has changed where the edit was to change it.
//!
//! Otherwise the cache forgets the list, which costs time and never an answer.

use crate::cache::{Cache, Splice};
use crate::operations::State;
use crate::tcl::{Command, Interp, Obj, OwnedObj, Result};
use std::cell::Cell;
use std::rc::Rc;

/// What these commands share.
pub struct Loans {
    state: Rc<State>,
    /// The first index of the `lset` that is about to run. A wrong one is found out.
    index: Cell<Option<OwnedObj>>,
    edit: Cell<Option<ComingEdit>>,
}

impl Loans {
    pub fn new(state: &Rc<State>) -> Loans {
        Loans { state: state.clone(), index: Cell::default(), edit: Cell::default() }
    }
}

struct ComingEdit {
    variable: OwnedObj,
    /// How many elements it removes and adds.
    size: usize,
    commands_before: i64,
    loan: Option<Loan>,
}

struct Loan {
    address: usize,
    length: usize,
    splice: Splice,
    /// For `lset`, the element that is to go. Our reference makes Tcl replace it even for a deeper edit.
    replaced: Option<OwnedObj>,
}

impl Loan {
    /// The elements that the edit has brought, if `elements` show that it was the one expected.
    fn new_elements<'a>(&self, elements: &'a [Obj]) -> Option<&'a [Obj]> {
        let Splice { at, removed, added } = self.splice;
        let new = elements.get(at..at + added)?;
        let is_replaced =
            self.replaced.as_ref().is_none_or(|old| old.address() != new[0].address());
        (elements.len() + removed == self.length + added && is_replaced).then_some(new)
    }
}

/// The held list that `variable` seems to have, if nothing else refers to it.
fn lendable(cache: &Cache, variable: &Obj) -> Option<OwnedObj> {
    cache.with_store(|store| {
        let list = store.held_as(variable)?;
        (list.is_list() && list.references() == 2).then(|| list.retained())
    })?
}

/// Notes the edit that is about to run, and lends its list if `plan` can say what will become of it.
fn begin(
    loans: &Loans,
    interp: &mut Interp,
    variable: &Obj,
    size: usize,
    plan: impl FnOnce(&mut Interp, &Obj) -> Option<Loan>,
) {
    let cache = &loans.state.cache;
    let loan = lendable(cache, variable).and_then(|list| plan(interp, &list));
    if let Some(loan) = &loan {
        cache.with_store(|store| store.lend(loan.address));
    }
    let commands_before = interp.command_count();
    loans.edit.set(Some(ComingEdit { variable: variable.retained(), size, commands_before, loan }));
}

/// `::tcl::rustlistAppend variable count value`
pub struct LendForAppend;

impl Command for LendForAppend {
    type State = Loans;

    #[inline(always)]
    fn run(loans: &Rc<Loans>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, variable, count, value] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"variable count value"));
        };
        if loans.state.cache.expects_edit() {
            let added = usize::from(u16::try_from(interp.integer(count)?).unwrap_or(0));
            begin(loans, interp, variable, added, |interp, list| {
                let length = interp.reader().length(list).ok()?;
                let splice = Splice { at: length, removed: 0, added };
                Some(Loan { address: list.address(), length, splice, replaced: None })
            });
        }
        interp.set_result(value);
        Ok(())
    }
}

/// `::tcl::rustlistIndex index`
pub struct NoteIndex;

impl Command for NoteIndex {
    type State = Loans;

    #[inline(always)]
    fn run(loans: &Rc<Loans>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, index] = words else { return Err(interp.wrong_arguments(&words[..1], c"index")) };
        loans.index.set(Some(index.retained()));
        interp.set_result(index);
        Ok(())
    }
}

/// `::tcl::rustlistSet variable value`
pub struct LendForSet;

impl Command for LendForSet {
    type State = Loans;

    #[inline(always)]
    fn run(loans: &Rc<Loans>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, variable, value] = words else {
            return Err(interp.wrong_arguments(&words[..1], c"variable value"));
        };
        let index = loans.index.take();
        if loans.state.cache.expects_edit() {
            begin(loans, interp, variable, Splice::replacing(0).size(), |interp, list| {
                plan_set(interp, list, index.as_deref()?, value)
            });
        }
        interp.set_result(value);
        Ok(())
    }
}

fn plan_set(interp: &mut Interp, list: &Obj, index: &Obj, value: &Obj) -> Option<Loan> {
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

/// `::tcl::rustlistReclaim list`
pub struct Reclaim;

impl Command for Reclaim {
    type State = Loans;

    #[inline(always)]
    fn run(loans: &Rc<Loans>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        let [_, list] = words else { return Err(interp.wrong_arguments(&words[..1], c"list")) };
        if let Some(edit) = loans.edit.take() {
            finish(&loans.state.cache, interp, edit, list);
        }
        interp.set_result(list);
        Ok(())
    }
}

#[inline(never)]
fn finish(cache: &Cache, interp: &mut Interp, edit: ComingEdit, list: &Obj) {
    // The one command since then is this one.
    let was_alone = interp.command_count() == edit.commands_before + 1 && list.is_list();
    let reader = interp.reader().quiet();
    cache.with_store(|store| {
        if was_alone {
            match edit.loan.filter(|loan| loan.address == list.address()) {
                None => store.note_edit(list, &edit.variable, edit.size),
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
    cache.tick();
}
