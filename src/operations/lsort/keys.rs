//! The keys of any number of rows. They are read in order, so that the first bad one gives the error.

use super::options::{Contents, Options};
use crate::allocation::{NoMemory, OrFail, collected, with_room};
use crate::rows::{Table, Tcl};
use crate::tcl::{Converter, Error, Interp, Obj, OwnedObj, Reader, Result};
use rustlist_search::sort::{
    Caseless, Dictionary, Number, Plain, Selection, sort_numbers, sort_texts,
};

/// Is told of a row whose key is missing or is no number, once the error is in the interpreter.
pub type Blame = fn(&Interp, usize);

pub enum Keys<'a> {
    Numbers(Vec<Number>),
    Texts(Vec<&'a [u8]>),
}

/// Gives `work` the keys of all the rows.
#[inline(always)]
pub fn with_keys<T>(
    table: &Table,
    converter: &mut Converter,
    options: &Options,
    blame: Blame,
    work: impl FnOnce(Keys) -> std::result::Result<T, NoMemory>,
) -> Result<T> {
    let mut held = Vec::new();
    let keys = match options.contents {
        Contents::Integer | Contents::Real => numbers(table, converter, options, blame)?,
        Contents::Text | Contents::Dictionary => texts(table, converter, &mut held, blame)?,
    };
    work(keys).or_fail(converter.reader())
}

#[cold]
pub fn blamed(reader: Reader, error: Error, blame: Blame, row: usize) -> Error {
    reader.fail(|interp| {
        blame(interp, row);
        error
    })
}

fn numbers(
    table: &Table,
    converter: &mut Converter,
    options: &Options,
    blame: Blame,
) -> Result<Keys<'static>> {
    let mut numbers = with_room(table.rows()).or_fail(converter.reader())?;
    let converts = |key: &Obj| options.known_number(key).is_none();
    let outcome = table.read_keys(converter, 0..table.rows(), converts, |converter, key| {
        numbers.push(options.number(converter, key)?);
        Ok(())
    });
    outcome.map_err(|error| blamed(converter.reader(), error, blame, numbers.len()))?;
    Ok(Keys::Numbers(numbers))
}

/// `held` takes the keys that nothing else is sure to keep alive.
fn texts<'a>(
    table: &Table<'a>,
    converter: &'a mut Converter,
    held: &'a mut Vec<OwnedObj>,
    blame: Blame,
) -> Result<Keys<'a>> {
    let rows = table.rows();
    let mut texts = with_room(rows).or_fail(converter.reader())?;
    if table.layout.field.is_some() {
        // Making one row a dictionary can free the keys of another.
        *held = with_room(rows).or_fail(converter.reader())?;
        let converts = |_: &Obj| false;
        let outcome = table.read_keys(converter, 0..rows, converts, |_, key| {
            held.push(key.retained());
            Ok(())
        });
        outcome.map_err(|error| blamed(converter.reader(), error, blame, held.len()))?;
        texts.extend(held.iter().map(|key| key.text()));
        return Ok(Keys::Texts(texts));
    }
    let reader = converter.reader();
    if table.layout.is_flat() {
        texts.extend(table.elements.iter().map(Obj::text));
    } else {
        texts.extend(table.ready_keys(reader).map(Obj::text));
    }
    texts.extend(
        (texts.len()..rows).map_while(|row| table.borrowed_key(reader, row)).map(Obj::text),
    );
    // A row is bad, or is abstract and makes its key on demand.
    if texts.len() < rows {
        *held = with_room(rows - texts.len()).or_fail(reader)?;
        for row in texts.len()..rows {
            let key = table.follow_path(reader, row);
            let key = key.map_err(|error| blamed(reader, error, blame, row))?;
            // The built-in gives each key its text before it finds a later row bad.
            key.text();
            held.push(key);
        }
        texts.extend(held.iter().map(|key| key.text()));
    }
    Ok(Keys::Texts(texts))
}

impl<'a> Keys<'a> {
    /// The keys of these `rows`, in this order.
    pub fn reordered(self, rows: &[u32]) -> std::result::Result<Keys<'a>, NoMemory> {
        fn pick<K: Copy>(keys: &[K], rows: &[u32]) -> std::result::Result<Vec<K>, NoMemory> {
            collected(rows.iter().map(|&row| keys[row as usize]))
        }
        match self {
            Keys::Numbers(numbers) => pick(&numbers, rows).map(Keys::Numbers),
            Keys::Texts(texts) => pick(&texts, rows).map(Keys::Texts),
        }
    }

    /// The positions of the keys, in their order.
    pub fn sort(&self, options: &Options) -> std::result::Result<Vec<u32>, NoMemory> {
        let arrangement = options.arrangement;
        match self {
            Keys::Numbers(numbers) => sort_numbers::<Tcl>(numbers, arrangement),
            Keys::Texts(texts) => match options.contents {
                Contents::Dictionary => sort_texts::<Tcl, Dictionary>(texts, arrangement),
                _ if options.nocase => sort_texts::<Tcl, Caseless>(texts, arrangement),
                _ => sort_texts::<Tcl, Plain>(texts, arrangement),
            },
        }
    }

    /// Returns false if only a whole sort can tell which rows come first.
    pub fn narrow(
        &self,
        options: &Options,
        selection: &mut Selection,
    ) -> std::result::Result<bool, NoMemory> {
        let arrangement = options.arrangement;
        match self {
            Keys::Numbers(numbers) => {
                selection.narrow_by_numbers::<Tcl>(numbers, arrangement).map(|()| true)
            }
            Keys::Texts(texts) => match options.contents {
                Contents::Dictionary => {
                    selection.narrow_by_texts::<Tcl, Dictionary>(texts, arrangement)
                }
                _ if options.nocase => {
                    selection.narrow_by_texts::<Tcl, Caseless>(texts, arrangement)
                }
                _ => selection.narrow_by_texts::<Tcl, Plain>(texts, arrangement),
            },
        }
    }
}
