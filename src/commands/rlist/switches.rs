//! The options of `rlist`. Its searches and its jobs on whole lists each take some of them.

use crate::operations::query::{Contents, Query, Style};
use crate::rows::Field;
use crate::tcl::{Error, Interp, Keywords, Obj, Result};
use std::ffi::CStr;

#[derive(Clone, Copy)]
pub enum RlistSwitch {
    Style(Style),
    Modifier(Modifier),
    Default,
    End,
    Expr,
    Indices,
    Shortest,
}

/// An option that says where the keys are, or how they are compared.
#[derive(Clone, Copy)]
pub enum Modifier {
    Contents(Contents),
    Index,
    Key,
    Nocase,
    Not,
}

/// The subcommands that take an option.
#[derive(Clone, Copy)]
enum Takers {
    All,
    Jobs,
    Searches,
}

const SWITCHES: &[(&CStr, RlistSwitch, Takers)] = &[
    (c"-default", RlistSwitch::Default, Takers::Searches),
    (c"-exact", RlistSwitch::Style(Style::Exact), Takers::All),
    (c"-expr", RlistSwitch::Expr, Takers::Searches),
    (c"-glob", RlistSwitch::Style(Style::Glob), Takers::All),
    (c"-index", RlistSwitch::Modifier(Modifier::Index), Takers::All),
    (c"-indices", RlistSwitch::Indices, Takers::Jobs),
    (c"-integer", RlistSwitch::Modifier(Modifier::Contents(Contents::Integer)), Takers::All),
    (c"-key", RlistSwitch::Modifier(Modifier::Key), Takers::All),
    (c"-nocase", RlistSwitch::Modifier(Modifier::Nocase), Takers::All),
    (c"-not", RlistSwitch::Modifier(Modifier::Not), Takers::All),
    (c"-real", RlistSwitch::Modifier(Modifier::Contents(Contents::Real)), Takers::All),
    (c"-regexp", RlistSwitch::Style(Style::Regexp), Takers::All),
    (c"-shortest", RlistSwitch::Shortest, Takers::Searches),
    (c"--", RlistSwitch::End, Takers::All),
];

// Tcl gets a table for each, since that decides which abbreviations work and what an error lists.
pub static OF_SEARCHES: Keywords<RlistSwitch, 13> = taken_by(Takers::Searches);
pub static OF_JOBS: Keywords<RlistSwitch, 11> = taken_by(Takers::Jobs);

/// A wrong `COUNT` fails the build.
const fn taken_by<const COUNT: usize>(wanted: Takers) -> Keywords<RlistSwitch, COUNT> {
    let mut taken = [(c"", RlistSwitch::End); COUNT];
    let mut count = 0;
    let mut rest = SWITCHES;
    while let [(name, switch, takers), later @ ..] = rest {
        if matches!(takers, Takers::All) || *takers as u8 == wanted as u8 {
            taken[count] = (name, *switch);
            count += 1;
        }
        rest = later;
    }
    assert!(count == COUNT);
    Keywords::new(c"option", taken)
}

impl Modifier {
    /// `value` gives the next word, for an option that takes one.
    #[inline]
    pub fn apply<'a>(
        self,
        interp: &mut Interp,
        query: &mut Query,
        value: impl FnOnce(&Interp) -> Result<&'a Obj>,
    ) -> Result<()> {
        match self {
            Modifier::Contents(contents) => query.contents = contents,
            Modifier::Index => {
                let path = value(interp)?;
                query.layout.read_path(interp, path)?;
            }
            Modifier::Key => query.layout.field = Some(Field::named(value(interp)?)),
            Modifier::Nocase => query.nocase = true,
            Modifier::Not => query.scope.negate = true,
        }
        Ok(())
    }
}

pub fn check_contents(interp: &Interp, query: &Query) -> Result<()> {
    if query.style != Style::Exact && query.contents != Contents::Text {
        return Err(misuse(interp, "-integer and -real go with -exact only"));
    }
    Ok(())
}

pub fn misuse(interp: &Interp, complaint: &str) -> Error {
    interp.error(&[complaint.as_bytes()], "RUSTLIST OPTION")
}
