//! The arguments of `rlist`'s subcommands.

use super::switches::{self, RlistSwitch, check_contents, misuse};
use super::verb::Verb;
use super::walk::Callback;
use crate::allocation::{OrFail, collected, reserve};
use crate::operations::comparison::Relation;
use crate::operations::query::{Contents, Query, Style};
use crate::tcl::{Error, Interp, Keywords, Obj, OwnedObj, Result};

pub enum Predicate<'a> {
    Pattern(Query<'a>, &'a Obj),
    /// With the bound.
    Comparison(Query<'a>, Relation, &'a Obj),
    Callback(Callback),
}

pub struct SearchCall<'a> {
    pub predicate: Predicate<'a>,
    /// At least one.
    pub lists: &'a [Obj],
    pub shortest: bool,
    pub default: Option<&'a Obj>,
    pub wants_indices: bool,
}

static BY: Keywords<(), 1> = Keywords::new(c"option", [(c"-by", ())]);

fn usage(interp: &Interp, verb: Verb, words: &[Obj]) -> Error {
    let arguments = match verb {
        Verb::Find => c"?-default value? predicate list",
        Verb::Filter => c"?-indices? predicate list",
        Verb::Member => c"?-by cmdPrefix? value list",
        Verb::Position => c"value list",
        _ if verb.takes_many_lists() => c"?-shortest? predicate list ?list ...?",
        _ => c"predicate list",
    };
    interp.wrong_arguments(&words[..2], arguments)
}

/// The words of a list that must have some.
fn words_of(interp: &Interp, list: &Obj, complaint: &str) -> Result<Vec<OwnedObj>> {
    match interp.reader().elements(list)? {
        [] => Err(interp.error(&[complaint.as_bytes()], "RUSTLIST PREDICATE EMPTY")),
        words => collected(words.iter().map(Obj::retained)).or_fail(interp.reader()),
    }
}

/// A command prefix that is a list gets no text, which would give one to each value in it.
fn begins_with_dash(interp: &Interp, word: &Obj) -> bool {
    let has_dash = |word: &Obj| word.text().starts_with(b"-");
    match interp.reader().ready_elements(word) {
        Some([name, ..]) if !has_dash(name) => false,
        _ => has_dash(word),
    }
}

fn command(interp: &Interp, prefix: &Obj, first: Option<&Obj>) -> Result<Predicate<'static>> {
    let mut words = words_of(interp, prefix, "the command prefix is empty")?;
    if let Some(first) = first {
        reserve(&mut words, 1).or_fail(interp.reader())?;
        words.push(first.retained());
    }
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
    let lists = &words[words.len() - 1..];
    Ok(SearchCall { predicate, lists, shortest: false, default: None, wants_indices: false })
}

fn parse_with_predicate<'a>(
    interp: &mut Interp,
    verb: Verb,
    words: &'a [Obj],
) -> Result<SearchCall<'a>> {
    let mut query = Query::default();
    let mut is_modified = false;
    let mut shortest = false;
    let mut default = None;
    let mut wants_indices = false;
    let mut rest = &words[2..];
    // The last word is always a list.
    let mut next = |interp: &Interp| match rest.split_off_first() {
        Some(word) if !rest.is_empty() => Ok(word),
        _ => Err(usage(interp, verb, words)),
    };
    let predicate = loop {
        let word = next(interp)?;
        if !begins_with_dash(interp, word) {
            break command(interp, word, None)?;
        }
        match switches::of_search(interp, verb, word)? {
            RlistSwitch::Default if verb == Verb::Find => default = Some(next(interp)?),
            RlistSwitch::Default => {
                return Err(misuse(interp, "-default is an option of find only"));
            }
            RlistSwitch::Shortest if verb.takes_many_lists() => shortest = true,
            RlistSwitch::Shortest => {
                return Err(misuse(interp, "-shortest is an option of any, every and index only"));
            }
            RlistSwitch::Modifier(modifier) => {
                modifier.apply(interp, &mut query, &mut next)?;
                is_modified = true;
            }
            RlistSwitch::Indices => wants_indices = true,
            RlistSwitch::End => break command(interp, next(interp)?, None)?,
            RlistSwitch::Expr => {
                let names = next(interp)?;
                let expression = next(interp)?.retained();
                let names = words_of(interp, names, "the variable list is empty")?;
                break Predicate::Callback(Callback::Expression(names, expression));
            }
            RlistSwitch::Style(style) => {
                query.style = style;
                check_contents(interp, &query)?;
                break Predicate::Pattern(query, next(interp)?);
            }
            RlistSwitch::Comparison(_) if query.nocase || query.contents != Contents::Text => {
                return Err(misuse(interp, "a comparison takes -index, -key and -not only"));
            }
            RlistSwitch::Comparison(relation) => {
                break Predicate::Comparison(query, relation, next(interp)?);
            }
        }
    };
    match &predicate {
        _ if rest.len() > 1 && !verb.takes_many_lists() => Err(usage(interp, verb, words)),
        Predicate::Pattern(..) | Predicate::Comparison(..) if rest.len() > 1 => {
            Err(misuse(interp, "a pattern or a comparison searches one list only"))
        }
        Predicate::Callback(_) if is_modified => Err(misuse(
            interp,
            "-index, -integer, -key, -nocase, -not and -real go with a pattern or a comparison only",
        )),
        Predicate::Callback(Callback::Expression(names, _)) if names.len() != rest.len() => {
            let message = format!(
                "-expr needs one variable for each list, but has {} for {}",
                names.len(),
                rest.len()
            );
            Err(interp.error(&[message.as_bytes()], "RUSTLIST PREDICATE VARIABLES"))
        }
        _ => Ok(SearchCall { predicate, lists: rest, shortest, default, wants_indices }),
    }
}
