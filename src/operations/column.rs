//! A whole list with the key of each element, for the jobs that read them all.

use super::lsearch::MAX_EXPANDED;
use crate::allocation::{OrFail, with_room};
use crate::rows::{Layout, Table};
use crate::tcl::{Converter, Interp, Obj, OwnedObj, Result};

pub struct Column {
    list: OwnedObj,
    /// `None` if the elements are the keys.
    keys: Option<Vec<OwnedObj>>,
}

/// The length of a list that is to be read whole. One that is too long for that is refused.
pub fn whole_length(interp: &Interp, list: &Obj) -> Result<usize> {
    let length = interp.reader().length(list)?;
    let is_too_long_to_expand = list.is_abstract_list() && length > MAX_EXPANDED;
    if is_too_long_to_expand || length >= u32::MAX as usize {
        let message = format!("a list of {length} elements is too long to be read whole");
        return Err(interp.error(&[message.as_bytes()], "RUSTLIST LIMIT LENGTH"));
    }
    Ok(length)
}

/// Names the row whose key is bad in the stack trace of the current error.
pub fn blame(interp: &Interp, row: usize) {
    interp.add_error_info(&format!("element at position {row}"));
}

impl Column {
    pub fn new(interp: &mut Interp, list: &Obj, layout: &Layout) -> Result<Column> {
        let length = whole_length(interp, list)?;
        let (table, mut converter) = Table::open(interp, list, layout, usize::MAX)?;
        let mut column = Column { list: list.retained(), keys: None };
        if !layout.is_flat() {
            let keys = column.keys.insert(with_room(length).or_fail(converter.reader())?);
            let converts = |_: &Obj| false;
            table.read_keys(&mut converter, 0..length, converts, |_, key| {
                keys.push(key.retained());
                Ok(())
            })?;
        }
        Ok(column)
    }

    /// The list may have been used as something else since, and is then read again.
    pub fn keys<'a>(&'a self, interp: &'a Interp) -> Result<&'a [Obj]> {
        match &self.keys {
            Some(keys) => Ok(OwnedObj::as_objs(keys)),
            None => interp.reader().elements(&self.list),
        }
    }

    /// The keys, with permission to convert them.
    pub fn open_keys<'a>(&'a self, interp: &'a mut Interp) -> Result<(&'a [Obj], Converter<'a>)> {
        match &self.keys {
            Some(keys) => Ok((OwnedObj::as_objs(keys), interp.converter())),
            None => interp.open(&self.list),
        }
    }
}
