//! The words of `rlist sort`.

use crate::allocation::{OrFail, reserve_small};
use crate::operations::State;
use crate::operations::column::whole_length;
use crate::operations::lsort::{Contents, Options, by_keys, output};
use crate::rows::Field;
use crate::tcl::{Error, Interp, Keywords, Numeric, Obj, Result, options};
use rustlist_report::clip;
use smallvec::SmallVec;

type SortKeys = SmallVec<[Options; 3]>;

#[derive(Clone, Copy)]
enum SortSwitch {
    First,
    Indices,
}

static SWITCHES: Keywords<SortSwitch, 2> =
    Keywords::new(c"option", [(c"-first", SortSwitch::First), (c"-indices", SortSwitch::Indices)]);

#[derive(Clone, Copy)]
enum KeySwitch {
    Contents(Contents),
    Decreasing(bool),
    Index,
    Key,
    Nocase,
}

options!(KEY_SWITCHES, spelled_out, KeySwitch, {
    c"-ascii" => KeySwitch::Contents(Contents::Text),
    c"-decreasing" => KeySwitch::Decreasing(true),
    c"-dictionary" => KeySwitch::Contents(Contents::Dictionary),
    c"-increasing" => KeySwitch::Decreasing(false),
    c"-index" => KeySwitch::Index,
    c"-integer" => KeySwitch::Contents(Contents::Integer),
    c"-key" => KeySwitch::Key,
    c"-nocase" => KeySwitch::Nocase,
    c"-real" => KeySwitch::Contents(Contents::Real),
});

pub fn run(state: &State, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let usage = |interp: &Interp| {
        interp.wrong_arguments(&words[..2], c"?-first count? ?-indices? keys list")
    };
    let [_, _, switches @ .., keys, list] = words else { return Err(usage(interp)) };
    let mut shape = Options::default();
    let mut count = usize::MAX;
    let mut switches = switches.iter();
    while let Some(switch) = switches.next() {
        match SWITCHES.find(interp, switch)? {
            SortSwitch::First => {
                let word = switches.next().ok_or_else(|| usage(interp))?;
                count = read_count(interp, word)?;
            }
            SortSwitch::Indices => shape.indices = true,
        }
    }
    let keys = read_keys(interp, keys)?;
    state.cache.tick_with(list);
    whole_length(interp, list)?;
    let (elements, mut converter) = interp.open(list)?;
    let order = by_keys::first(elements, &mut converter, &keys, count)?;
    let rows = order.iter().map(|&row| row as usize);
    let result = output::list(converter.reader(), &shape, elements, rows)?;
    interp.set_result(&result);
    Ok(())
}

fn read_count(interp: &mut Interp, word: &Obj) -> Result<usize> {
    match interp.converter().numeric(word) {
        Some(Numeric::Integer(count @ 0..)) => Ok(usize::try_from(count).unwrap_or(usize::MAX)),
        Some(Numeric::Large(_, 0.0..)) => Ok(usize::MAX),
        _ => {
            let shown = clip(word.text());
            let parts = [br#"expected a count of 0 or more but got ""#, shown.as_slice(), b"\""];
            Err(interp.error(&parts, "RUSTLIST SORT COUNT"))
        }
    }
}

fn read_keys(interp: &mut Interp, list: &Obj) -> Result<SortKeys> {
    let count = interp.reader().length(list).map_err(|_| malformed(interp, "the sort keys"))?;
    if count == 0 {
        return Err(interp.error(&[b"the list of sort keys is empty"], "RUSTLIST SORT KEYS"));
    }
    let mut keys = SortKeys::new();
    reserve_small(&mut keys, count).or_fail(interp.reader())?;
    while let Some(words) = interp.reader().element(list, keys.len())? {
        let key = read_key(interp, &words);
        keys.push(key.map_err(|_| malformed(interp, &format!("sort key {}", keys.len())))?);
    }
    Ok(keys)
}

fn read_key(interp: &mut Interp, words: &Obj) -> Result<Options> {
    let mut key = Options::default();
    let mut position = 0;
    // Reading one word may convert any other value, so the list is not kept open.
    let mut next = |interp: &Interp| {
        position += 1;
        interp.reader().element(words, position - 1)
    };
    while let Some(word) = next(interp)? {
        let mut value = |interp: &Interp| {
            let missing = || interp.error(&[word.text(), b" needs a value"], "RUSTLIST SORT KEYS");
            next(interp)?.ok_or_else(missing)
        };
        match spelled_out(&word).map_or_else(|| KEY_SWITCHES.find(interp, &word), Ok)? {
            KeySwitch::Contents(contents) => key.contents = contents,
            KeySwitch::Decreasing(decreasing) => key.arrangement.decreasing = decreasing,
            KeySwitch::Index => {
                let path = value(interp)?;
                key.layout.read_path(interp, &path)?;
            }
            KeySwitch::Key => key.layout.field = Some(Field::named(&*value(interp)?)),
            KeySwitch::Nocase => key.nocase = true,
        }
    }
    Ok(key)
}

/// Says where the current error is, and gives it the one code of all faults in the keys.
#[cold]
fn malformed(interp: &Interp, place: &str) -> Error {
    let complaint = interp.result();
    interp.error(&[b"in ", place.as_bytes(), b": ", complaint.text()], "RUSTLIST SORT KEYS")
}
