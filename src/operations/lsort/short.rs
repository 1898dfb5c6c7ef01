//! Most sorts are of a few rows, and should cost next to nothing.

use super::keys::{Blame, blamed};
use super::options::{Contents, Options};
use crate::rows::{Table, Tcl};
use crate::tcl::{Converter, Reader, Result};
use rustlist_search::sort::{
    Caseless, Dictionary, Number, Plain, SHORT, ShortOrder, sort_few_numbers, sort_few_texts,
};

/// `None` if the table has to be sorted as a long one.
#[inline(always)]
pub fn sort(
    table: &Table,
    converter: &mut Converter,
    options: &Options,
    blame: Blame,
) -> Result<Option<ShortOrder>> {
    let rows = table.rows();
    if rows > SHORT {
        return Ok(None);
    }
    match options.contents {
        Contents::Integer | Contents::Real => {
            let mut numbers = [Number::integer(0); SHORT];
            for (row, number) in numbers[..rows].iter_mut().enumerate() {
                let read =
                    table.key(converter, row).and_then(|key| options.number(converter, &key));
                *number = read.map_err(|error| blamed(converter.reader(), error, blame, row))?;
            }
            Ok(Some(sort_few_numbers(&numbers, rows, options.arrangement)))
        }
        Contents::Text | Contents::Dictionary => Ok(sort_texts(table, converter.reader(), options)),
    }
}

#[inline(always)]
fn sort_texts(table: &Table, reader: Reader, options: &Options) -> Option<ShortOrder> {
    let rows = table.rows();
    let mut texts: [&[u8]; SHORT] = Default::default();
    for (row, text) in texts[..rows].iter_mut().enumerate() {
        *text = table.borrowed_key(reader, row)?.text();
    }
    match options.contents {
        Contents::Dictionary => {
            sort_few_texts::<Tcl, Dictionary>(&texts, rows, options.arrangement)
        }
        _ if options.nocase => sort_few_texts::<Tcl, Caseless>(&texts, rows, options.arrangement),
        _ => sort_few_texts::<Tcl, Plain>(&texts, rows, options.arrangement),
    }
}
