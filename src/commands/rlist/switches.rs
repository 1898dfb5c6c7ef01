//! The options of `rlist`. Its searches and its jobs on whole lists each take some of them.

use super::verb::Verb;
use crate::operations::comparison::Relation;
use crate::operations::query::{Contents, Query, Style};
use crate::rows::Field;
use crate::tcl::{Error, Interp, Keywords, Obj, Result};
use std::ffi::CStr;

#[derive(Clone, Copy)]
pub enum RlistSwitch {
    Style(Style),
    Comparison(Relation),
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

/// Subcommands that take the same options, with a bit for each kind.
type Takers = u8;

const FIND: Takers = 1;
/// `any`, `every` and `index`.
const OF_MANY_LISTS: Takers = 1 << 1;
const FILTER: Takers = 1 << 2;
const OTHER_SEARCHES: Takers = 1 << 3;
const MATCHING: Takers = 1 << 4;
/// `unique`, `union`, `intersection`, `difference`, `group` and `tally`.
const SETS: Takers = 1 << 5;

const SEARCHES: Takers = FIND | OF_MANY_LISTS | FILTER | OTHER_SEARCHES;
const JOBS: Takers = MATCHING | SETS;
const ALL: Takers = SEARCHES | JOBS;

const SWITCHES: &[(&CStr, RlistSwitch, Takers)] = &[
    (c"-default", RlistSwitch::Default, FIND),
    (c"-exact", RlistSwitch::Style(Style::Exact), ALL),
    (c"-expr", RlistSwitch::Expr, SEARCHES),
    (c"-ge", RlistSwitch::Comparison(Relation::GreaterOrEqual), SEARCHES),
    (c"-glob", RlistSwitch::Style(Style::Glob), SEARCHES | MATCHING),
    (c"-gt", RlistSwitch::Comparison(Relation::Greater), SEARCHES),
    (c"-index", RlistSwitch::Modifier(Modifier::Index), ALL),
    (c"-indices", RlistSwitch::Indices, FILTER | MATCHING),
    (c"-integer", RlistSwitch::Modifier(Modifier::Contents(Contents::Integer)), ALL),
    (c"-key", RlistSwitch::Modifier(Modifier::Key), ALL),
    (c"-le", RlistSwitch::Comparison(Relation::LessOrEqual), SEARCHES),
    (c"-lt", RlistSwitch::Comparison(Relation::Less), SEARCHES),
    (c"-nocase", RlistSwitch::Modifier(Modifier::Nocase), ALL),
    (c"-not", RlistSwitch::Modifier(Modifier::Not), SEARCHES | MATCHING),
    (c"-real", RlistSwitch::Modifier(Modifier::Contents(Contents::Real)), ALL),
    (c"-regexp", RlistSwitch::Style(Style::Regexp), SEARCHES | MATCHING),
    (c"-shortest", RlistSwitch::Shortest, OF_MANY_LISTS),
    (c"--", RlistSwitch::End, ALL),
];

/// An option of a related subcommand is found too, so that the caller can say whose it is.
#[inline]
pub fn of_search(interp: &mut Interp, verb: Verb, word: &Obj) -> Result<RlistSwitch> {
    static OF_FILTER: Keywords<RlistSwitch, 16> = taken_by(FILTER);
    static OF_THE_REST: Keywords<RlistSwitch, 17> = taken_by(SEARCHES & !FILTER);
    static OF_FIND: Keywords<RlistSwitch, 16> = taken_by(FIND);
    static OF_MANY: Keywords<RlistSwitch, 16> = taken_by(OF_MANY_LISTS);
    static OF_OTHERS: Keywords<RlistSwitch, 15> = taken_by(OTHER_SEARCHES);

    if verb == Verb::Filter {
        return OF_FILTER.find(interp, word);
    }
    OF_THE_REST.find(interp, word).or_else(|_| match verb {
        Verb::Find => find_again(interp, &OF_FIND, word),
        _ if verb.takes_many_lists() => find_again(interp, &OF_MANY, word),
        _ => find_again(interp, &OF_OTHERS, word),
    })
}

/// An option of `matching` is found for any job, so that the caller can say whose it is.
#[inline]
pub fn of_job(interp: &mut Interp, is_matching: bool, word: &Obj) -> Result<RlistSwitch> {
    static OF_MATCHING: Keywords<RlistSwitch, 11> = taken_by(JOBS);
    static OF_SETS: Keywords<RlistSwitch, 7> = taken_by(SETS);

    match OF_MATCHING.find(interp, word) {
        Err(_) if !is_matching => find_again(interp, &OF_SETS, word),
        outcome => outcome,
    }
}

/// Tcl's error lists a whole table, so the one that the user gets has to come from the subcommand's `own`.
#[cold]
fn find_again<const COUNT: usize>(
    interp: &mut Interp,
    own: &'static Keywords<RlistSwitch, COUNT>,
    word: &Obj,
) -> Result<RlistSwitch> {
    interp.reset_result();
    own.find(interp, word)
}

/// A wrong `COUNT` fails the build.
const fn taken_by<const COUNT: usize>(wanted: Takers) -> Keywords<RlistSwitch, COUNT> {
    let mut taken = [(c"", RlistSwitch::End); COUNT];
    let mut count = 0;
    let mut rest = SWITCHES;
    while let [(name, switch, takers), later @ ..] = rest {
        if *takers & wanted != 0 {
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
