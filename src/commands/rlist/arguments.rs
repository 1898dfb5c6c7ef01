//! The arguments of `rlist`'s subcommands.

use super::verb::Verb;
use super::walk::Callback;
use crate::operations::query::{Contents, Query, Style};
use crate::rows::Field;
use crate::tcl::{Error, Interp, Keywords, Obj, OwnedObj, Result};

pub enum Predicate<'a> {
    Pattern(Query<'a>, &'a Obj),
    Callback(Callback),
}

pub struct SearchCall<'a> {
    pub predicate: Predicate<'a>,
    /// At least one.
    pub lists: &'a [Obj],
    pub shortest: bool,
    pub default: Option<&'a Obj>,
}

#[derive(Clone, Copy)]
enum Switch {
    Style(Style),
    Contents(Contents),
    Default,
    End,
    Expr,
    Index,
    Key,
    Nocase,
    Not,
    Shortest,
}

static SWITCHES: Keywords<Switch, 13> = Keywords::new(
    c"option",
    [
        (c"-default", Switch::Default),
        (c"-exact", Switch::Style(Style::Exact)),
        (c"-expr", Switch::Expr),
        (c"-glob", Switch::Style(Style::Glob)),
        (c"-index", Switch::Index),
        (c"-integer", Switch::Contents(Contents::Integer)),
        (c"-key", Switch::Key),
        (c"-nocase", Switch::Nocase),
        (c"-not", Switch::Not),
        (c"-real", Switch::Contents(Contents::Real)),
        (c"-regexp", Switch::Style(Style::Regexp)),
        (c"-shortest", Switch::Shortest),
        (c"--", Switch::End),
    ],
);

static BY: Keywords<(), 1> = Keywords::new(c"option", [(c"-by", ())]);

fn usage(interp: &Interp, verb: Verb, words: &[Obj]) -> Error {
    let arguments = match verb {
        Verb::Find => c"?-default value? predicate list",
        Verb::Member => c"?-by cmdPrefix? value list",
        Verb::Position => c"value list",
        _ if verb.takes_many_lists() => c"?-shortest? predicate list ?list ...?",
        _ => c"predicate list",
    };
    interp.wrong_arguments(&words[..2], arguments)
}

pub fn misuse(interp: &Interp, complaint: &str) -> Error {
    interp.error(&[complaint.as_bytes()], "RUSTLIST OPTION")
}

/// The words of a list that must have some.
fn words_of(interp: &Interp, list: &Obj, complaint: &str) -> Result<Vec<OwnedObj>> {
    match interp.reader().elements(list)? {
        [] => Err(interp.error(&[complaint.as_bytes()], "RUSTLIST PREDICATE EMPTY")),
        words => Ok(words.iter().map(Obj::retained).collect()),
    }
}

fn command(interp: &Interp, prefix: &Obj, first: Option<&Obj>) -> Result<Predicate<'static>> {
    let mut words = words_of(interp, prefix, "the command prefix is empty")?;
    words.extend(first.map(Obj::retained));
    Ok(Predicate::Callback(Callback::Command(words)))
}

#[inline]
pub fn parse<'a>(interp: &mut Interp, verb: Verb, words: &'a [Obj]) -> Result<SearchCall<'a>> {
    if !matches!(verb, Verb::Position | Verb::Member) {
        return parse_with_predicate(interp, verb, words);
    }
    let predicate = match &words[2..] {
        [value, _] => Predicate::Pattern(Query { style: Style::Exact, ..Query::default() }, value),
        [option, prefix, value, _] if verb == Verb::Member => {
            BY.find(interp, option)?;
            command(interp, prefix, Some(value))?
        }
        _ => return Err(usage(interp, verb, words)),
    };
    Ok(SearchCall { predicate, lists: &words[words.len() - 1..], shortest: false, default: None })
}

fn parse_with_predicate<'a>(
    interp: &mut Interp,
    verb: Verb,
    words: &'a [Obj],
) -> Result<SearchCall<'a>> {
    let (mut query, mut is_modified) = (Query::default(), false);
    let (mut shortest, mut default) = (false, None);
    let mut rest = &words[2..];
    // The last word is always a list.
    let mut next = |interp: &Interp| match rest.split_off_first() {
        Some(word) if !rest.is_empty() => Ok(word),
        _ => Err(usage(interp, verb, words)),
    };
    let predicate = loop {
        let word = next(interp)?;
        if !word.text().starts_with(b"-") {
            break command(interp, word, None)?;
        }
        let switch = SWITCHES.find(interp, word)?;
        is_modified |= matches!(
            switch,
            Switch::Contents(_) | Switch::Index | Switch::Key | Switch::Nocase | Switch::Not
        );
        match switch {
            Switch::Default if verb == Verb::Find => default = Some(next(interp)?),
            Switch::Default => return Err(misuse(interp, "-default is an option of find only")),
            Switch::Shortest if verb.takes_many_lists() => shortest = true,
            Switch::Shortest => {
                return Err(misuse(interp, "-shortest is an option of any, every and index only"));
            }
            Switch::Contents(contents) => query.contents = contents,
            Switch::Nocase => query.nocase = true,
            Switch::Not => query.scope.negate = true,
            Switch::Index => {
                let path = next(interp)?;
                query.read_path(interp, path)?;
            }
            Switch::Key => query.layout.field = Some(Field::named(next(interp)?)),
            Switch::End => break command(interp, next(interp)?, None)?,
            Switch::Expr => {
                let (names, expression) = (next(interp)?, next(interp)?.retained());
                let names = words_of(interp, names, "the variable list is empty")?;
                break Predicate::Callback(Callback::Expression(names, expression));
            }
            Switch::Style(style) if style != Style::Exact && query.contents != Contents::Text => {
                return Err(misuse(interp, "-integer and -real go with -exact only"));
            }
            Switch::Style(style) => {
                break Predicate::Pattern(Query { style, ..query }, next(interp)?);
            }
        }
    };
    match &predicate {
        _ if rest.len() > 1 && !verb.takes_many_lists() => Err(usage(interp, verb, words)),
        Predicate::Pattern(..) if rest.len() > 1 => {
            Err(misuse(interp, "-exact, -glob and -regexp search one list only"))
        }
        Predicate::Callback(_) if is_modified => Err(misuse(
            interp,
            "-index, -integer, -key, -nocase, -not and -real go with -exact, -glob or -regexp only",
        )),
        Predicate::Callback(Callback::Expression(names, _)) if names.len() != rest.len() => {
            let message = format!(
                "-expr needs one variable for each list, but has {} for {}",
                names.len(),
                rest.len()
            );
            Err(interp.error(&[message.as_bytes()], "RUSTLIST PREDICATE VARIABLES"))
        }
        _ => Ok(SearchCall { predicate, lists: rest, shortest, default }),
    }
}
