//! The options of `rlsort`.

use crate::rows::Layout;
use crate::tcl::{Converter, Interp, Obj, Reader, Result, dialect, messages, options};
use rustlist_search::sort::{Arrangement, Number};

/// What the keys are compared as.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Contents {
    #[default]
    Text,
    Dictionary,
    Integer,
    Real,
}

#[derive(Clone, Copy)]
enum Switch {
    Contents(Contents),
    Decreasing(bool),
    Command,
    Index,
    Indices,
    Nocase,
    Stride,
    Unique,
}

options!(SWITCHES, spelled_out, Switch, {
    c"-ascii" => Switch::Contents(Contents::Text),
    c"-command" => Switch::Command,
    c"-decreasing" => Switch::Decreasing(true),
    c"-dictionary" => Switch::Contents(Contents::Dictionary),
    c"-increasing" => Switch::Decreasing(false),
    c"-index" => Switch::Index,
    c"-indices" => Switch::Indices,
    c"-integer" => Switch::Contents(Contents::Integer),
    c"-nocase" => Switch::Nocase,
    c"-real" => Switch::Contents(Contents::Real),
    c"-stride" => Switch::Stride,
    c"-unique" => Switch::Unique,
});

#[derive(Default)]
pub struct Options {
    pub contents: Contents,
    pub nocase: bool,
    pub arrangement: Arrangement,
    pub layout: Layout,
    pub indices: bool,
}

impl Options {
    /// Returns the command that is to compare the keys, if there is one.
    #[inline(always)]
    pub fn read<'w>(
        &mut self,
        interp: &mut Interp,
        mut words: &'w [Obj],
    ) -> Result<Option<&'w Obj>> {
        let mut command = None;
        while let Some(word) = words.split_off_first() {
            let switch = spelled_out(word).map_or_else(|| SWITCHES.find(interp, word), Ok)?;
            let mut value = |interp: &Interp, complaint: &[u8]| {
                let missing = || messages::error(interp, &[complaint], "TCL ARGUMENT MISSING");
                words.split_off_first().ok_or_else(missing)
            };
            match switch {
                Switch::Contents(contents) => {
                    self.contents = contents;
                    command = None;
                }
                Switch::Decreasing(decreasing) => self.arrangement.decreasing = decreasing,
                Switch::Indices => self.indices = true,
                Switch::Nocase => self.nocase = true,
                Switch::Unique => self.arrangement.unique = true,
                Switch::Command => {
                    let complaint = br#""-command" option must be followed by comparison command"#;
                    command = Some(value(interp, complaint)?);
                }
                Switch::Index => {
                    let path = value(interp, messages::NO_PATH)?;
                    self.layout.read_path(interp, path)?;
                }
                Switch::Stride => {
                    let length = value(interp, messages::NO_STRIDE)?;
                    self.layout.stride = stride(interp, length)?;
                }
            }
        }
        Ok(command)
    }

    /// A key as `-real` reads it, or else as `-integer` does.
    #[inline(always)]
    pub fn number(&self, converter: &mut Converter, key: &Obj) -> Result<Number> {
        if self.contents == Contents::Real {
            converter.real(key).map(Number::real)
        } else {
            converter.long_integer(key).map(Number::integer)
        }
    }

    /// What [`Options::number`] would give, if that takes no conversion.
    #[inline(always)]
    pub fn known_number(&self, key: &Obj) -> Option<Number> {
        if self.contents == Contents::Real {
            key.as_real_key().map(Number::real)
        } else {
            key.known_integer().map(Number::integer)
        }
    }

    /// Fits the layout to a list of `length`, which is not empty.
    #[inline(always)]
    pub fn fit(&mut self, reader: Reader, length: usize) -> Result<()> {
        if self.layout.stride > 1 { self.layout.group(reader, length, "LSORT") } else { Ok(()) }
    }
}

fn stride(interp: &mut Interp, word: &Obj) -> Result<usize> {
    let length = if dialect::HAS_WIDE_STRIDE {
        interp.integer(word)?
    } else {
        interp.converter().narrow_integer(word)?.into()
    };
    if length < 2 {
        let message = b"stride length must be at least 2";
        return Err(interp.error(&[message], "TCL OPERATION LSORT BADSTRIDE"));
    }
    Ok(usize::try_from(length).unwrap_or(usize::MAX))
}

/// False if `-command` may be among the options of this call. It is the only one that begins so.
#[inline(always)]
pub fn runs_no_script(words: &[Obj]) -> bool {
    let [_, switches @ .., _value, _list] = words else { return true };
    let mut switches = switches.iter();
    while let Some(switch) = switches.next() {
        match switch.text() {
            [b'-', b'c', ..] => return false,
            // The built-in gives the values of these no text.
            [b'-', b's', ..] | b"-inde" | b"-index" => drop(switches.next()),
            _ => {}
        }
    }
    true
}
