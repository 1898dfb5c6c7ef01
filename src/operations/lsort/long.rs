//! Sorting any number of rows. Their keys are read in order, so that the first bad one gives the error.

use super::options::{Contents, Options};
use crate::allocation::{OrFail, with_room};
use crate::rows::{Table, Tcl};
use crate::tcl::{Converter, Obj, OwnedObj, Reader, Result};
use rustlist_search::sort::{Caseless, Dictionary, Plain, sort_numbers, sort_texts};

/// The positions of the rows, in their order.
pub fn sort(table: &Table, converter: &mut Converter, options: &Options) -> Result<Vec<u32>> {
    match options.contents {
        Contents::Integer | Contents::Real => by_numbers(table, converter, options),
        Contents::Text | Contents::Dictionary => by_texts(table, converter.reader(), options),
    }
}

fn by_numbers(table: &Table, converter: &mut Converter, options: &Options) -> Result<Vec<u32>> {
    let mut numbers = with_room(table.rows()).or_fail(converter.reader())?;
    let converts = |key: &Obj| options.known_number(key).is_none();
    table.read_keys(converter, 0..table.rows(), converts, |converter, key| {
        numbers.push(options.number(converter, key)?);
        Ok(())
    })?;
    sort_numbers::<Tcl>(&numbers, options.arrangement).or_fail(converter.reader())
}

fn by_texts(table: &Table, reader: Reader, options: &Options) -> Result<Vec<u32>> {
    let rows = table.rows();
    let mut texts = with_room(rows).or_fail(reader)?;
    if table.layout.is_flat() {
        texts.extend(table.elements.iter().map(Obj::text));
    } else {
        texts.extend(table.ready_keys(reader).map(Obj::text));
    }
    texts.extend(
        (texts.len()..rows).map_while(|row| table.borrowed_key(reader, row)).map(Obj::text),
    );
    // A row is bad, or is abstract and makes its key on demand. Nothing else refers to such a key.
    let mut held: Vec<OwnedObj>;
    if texts.len() < rows {
        held = with_room(rows - texts.len()).or_fail(reader)?;
        for row in texts.len()..rows {
            let key = table.follow_path(reader, row)?;
            // The built-in gives each key its text before it finds a later row bad.
            key.text();
            held.push(key);
        }
        texts.extend(held.iter().map(|key| key.text()));
    }
    let positions = match options.contents {
        Contents::Dictionary => sort_texts::<Tcl, Dictionary>(&texts, options.arrangement),
        _ if options.nocase => sort_texts::<Tcl, Caseless>(&texts, options.arrangement),
        _ => sort_texts::<Tcl, Plain>(&texts, options.arrangement),
    };
    positions.or_fail(reader)
}
