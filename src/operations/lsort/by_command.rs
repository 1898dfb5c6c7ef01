//! Sorting with `-command`, which sees each comparison, and may do anything meanwhile.

use super::options::Options;
use super::output;
use crate::allocation::{OrFail, reserve_small};
use crate::rows::{Table, Tcl};
use crate::tcl::{Caller, Interp, Obj, OwnedObj, Reader, Result, messages};
use rustlist_search::sort::Merge;
use smallvec::SmallVec;

type Values = SmallVec<[OwnedObj; 8]>;

fn with_room(count: usize, reader: Reader) -> Result<Values> {
    let mut values = Values::new();
    reserve_small(&mut values, count).or_fail(reader)?;
    Ok(values)
}

pub struct CommandSort {
    options: Options,
    /// A copy, which stays a list whatever the command does with the original.
    list: OwnedObj,
    /// Those of the rows that have been taken. The command may convert a row, which then lets go of its key.
    keys: Values,
    /// The command's words, with two more for the keys.
    words: Values,
    merge: Merge,
}

impl CommandSort {
    /// `None` for an empty list. What can be wrong is checked in the built-in's order.
    #[inline(never)]
    pub(super) fn new(
        interp: &mut Interp,
        mut options: Options,
        command: &Obj,
        list: &Obj,
    ) -> Result<Option<Box<CommandSort>>> {
        let reader = interp.reader();
        let length = reader.length(list)?;
        let command = command.duplicate();
        let prefix = reader.elements(&command)?;
        let mut words = with_room(prefix.len() + 2, reader)?;
        words.extend(prefix.iter().map(Obj::retained));
        words.resize(prefix.len() + 2, command.clone());
        if length == 0 {
            return Ok(None);
        }
        options.fit(reader, length)?;
        let rows = options.layout.rows_in(length);
        let merge = Merge::new::<Tcl>(rows, options.arrangement.unique).or_fail(reader)?;
        let keys = with_room(rows, reader)?;
        Ok(Some(Box::new(CommandSort { options, list: list.duplicate(), keys, words, merge })))
    }

    /// Reads the keys of the rows before `end`, or of all if there are fewer.
    fn read_keys(&mut self, interp: &mut Interp, end: usize) -> Result<()> {
        let (table, mut converter) =
            Table::open(interp, &self.list, &self.options.layout, usize::MAX)?;
        for row in self.keys.len()..end.min(table.rows()) {
            self.keys.push(table.key(&mut converter, row)?);
        }
        Ok(())
    }

    /// After a failed comparison the built-in still reads the next row's key, and an error there wins.
    fn read_one_more_key(&mut self, interp: &mut Interp) -> Result<()> {
        self.read_keys(interp, self.keys.len() + 1)
    }
}

impl Caller for CommandSort {
    #[inline(always)]
    fn next_call(&mut self, interp: &mut Interp) -> Result<Option<&[OwnedObj]>> {
        if self.keys.len() < self.merge.rows_taken() {
            self.read_keys(interp, self.merge.rows_taken())?;
        }
        let Some((left, right)) = self.merge.pair() else {
            let reader = interp.reader();
            let elements = reader.elements(&self.list)?;
            interp.set_result(&*output::list(
                reader,
                &self.options,
                elements,
                self.merge.positions(),
            )?);
            return Ok(None);
        };
        let keys = self.words.last_chunk_mut().expect("there are two words for the keys");
        *keys = [self.keys[left].clone(), self.keys[right].clone()];
        Ok(Some(&self.words))
    }

    #[inline(always)]
    fn on_success(&mut self, interp: &mut Interp) -> Result<()> {
        let answer = interp.result();
        let Ok(order) = interp.converter().narrow_integer(&answer) else {
            let message = b"-compare command returned non-integer result";
            let error = messages::error(interp, &[message], "TCL OPERATION LSORT COMPARISONFAILED");
            self.read_one_more_key(interp)?;
            return Err(error);
        };
        // The built-in negates it, which leaves the lowest integer as it is.
        let order = if self.options.arrangement.decreasing { order.wrapping_neg() } else { order };
        self.merge.advance(order.cmp(&0));
        Ok(())
    }

    fn on_failure(&mut self, interp: &mut Interp) -> Result<()> {
        interp.add_error_info("-compare command");
        self.read_one_more_key(interp)
    }
}
