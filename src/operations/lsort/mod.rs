//! Sorting as `lsort` does, from its words to its result.

mod by_command;
pub mod by_keys;
mod keys;
mod options;
pub mod output;
mod short;

pub use by_command::CommandSort;
pub use options::{Contents, Options, runs_no_script};

use crate::rows::Table;
use crate::tcl::{Converter, Interp, Obj, OwnedObj, Result, messages};

/// The built-in does not say which row is bad.
const NO_BLAME: keys::Blame = |_, _| {};

/// Takes the words of a call, and leaves its result in the interpreter. A sort by a command is only
/// made ready, and returned.
#[inline(always)]
pub fn run(interp: &mut Interp, words: &[Obj]) -> Result<Option<Box<CommandSort>>> {
    let [_, switches @ .., list] = words else {
        return Err(messages::no_list_to_sort(interp, words));
    };
    if switches.is_empty() && interp.reader().is_empty(list) {
        return Ok(None);
    }
    let mut options = Options::default();
    if let Some(command) = options.read(interp, switches)? {
        return CommandSort::new(interp, options, command, list);
    }
    sort(interp, &mut options, list)?;
    Ok(None)
}

/// [`run`], for a call that [`runs_no_script`].
#[inline(always)]
pub fn run_whole(interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let unfinished = run(interp, words)?;
    assert!(unfinished.is_none(), "a call with -command is the built-in's");
    Ok(())
}

#[inline(always)]
fn sort(interp: &mut Interp, options: &mut Options, list: &Obj) -> Result<()> {
    let (elements, mut converter) = interp.open(list)?;
    if elements.is_empty() {
        return Ok(());
    }
    options.fit(converter.reader(), elements.len())?;
    let table = Table::of(elements, &options.layout);
    let result = match short::sort(&table, &mut converter, options, NO_BLAME)? {
        Some(order) => output::list(converter.reader(), options, elements, order.positions())?,
        None => sort_long(&table, &mut converter, options)?,
    };
    interp.set_result(&result);
    Ok(())
}

#[inline(never)]
fn sort_long(table: &Table, converter: &mut Converter, options: &Options) -> Result<OwnedObj> {
    let rows = keys::with_keys(table, converter, options, NO_BLAME, |keys| keys.sort(options))?;
    output::list(converter.reader(), options, table.elements, rows.iter().map(|&row| row as usize))
}
