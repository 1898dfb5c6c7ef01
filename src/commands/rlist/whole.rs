//! The subcommands that do a job on whole lists: their words, and their results.

use super::switches::{self, RlistSwitch, check_contents, misuse};
use crate::operations::query::{Query, Style};
use crate::operations::{State, groups, matching, sets};
use crate::tcl::{Interp, ListBuilder, Obj, OwnedObj, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Difference,
    Group,
    Intersection,
    Matching,
    Tally,
    Union,
    Unique,
}

struct JobCall<'a> {
    query: Query<'a>,
    wants_indices: bool,
    /// For `matching`, the patterns come first.
    lists: &'a [Obj],
}

/// Whether a word that could also be a list is a dash and letters. A list such as `-1 -2` is not.
fn is_option(interp: &Interp, word: &Obj) -> bool {
    let is_list = word.is_list() || word.is_abstract_list();
    if word.is_dict() || (is_list && interp.reader().length(word).ok() != Some(1)) {
        return false;
    }
    match word.text() {
        b"--" => true,
        [b'-', letters @ ..] => !letters.is_empty() && letters.iter().all(u8::is_ascii_alphabetic),
        _ => false,
    }
}

fn parse<'a>(interp: &mut Interp, job: Job, words: &'a [Obj]) -> Result<JobCall<'a>> {
    let (counts, usage) = match job {
        Job::Group | Job::Tally | Job::Unique => (1..=1, c"?option ...? list"),
        Job::Matching => (2..=2, c"?option ...? patterns list"),
        _ => (1..=usize::MAX, c"?option ...? list ?list ...?"),
    };

    let style = if job == Job::Matching { Style::Glob } else { Style::Exact };
    let mut query = Query { style, ..Query::default() };
    let mut wants_indices = false;
    let mut rest = &words[2..];
    while rest.len() > *counts.start() && is_option(interp, &rest[0]) {
        let switch = switches::of_job(interp, job == Job::Matching, &rest[0])?;
        rest = &rest[1..];
        let value = |_: &Interp| Ok(rest.split_off_first().expect("a list follows an option"));
        match switch {
            RlistSwitch::Style(style) => query.style = style,
            RlistSwitch::Modifier(modifier) => modifier.apply(interp, &mut query, value)?,
            RlistSwitch::End => break,
            RlistSwitch::Indices => wants_indices = true,
            RlistSwitch::Comparison(_)
            | RlistSwitch::Default
            | RlistSwitch::Expr
            | RlistSwitch::Shortest => {
                unreachable!("a job does not take these")
            }
        }
    }
    if !counts.contains(&rest.len()) {
        return Err(interp.wrong_arguments(&words[..2], usage));
    }
    let needs_patterns = wants_indices || query.scope.negate || query.style != Style::Exact;
    if needs_patterns && job != Job::Matching {
        return Err(misuse(
            interp,
            "-glob, -indices, -not and -regexp are options of matching only",
        ));
    }
    check_contents(interp, &query)?;
    Ok(JobCall { query, wants_indices, lists: rest })
}

pub fn run(state: &State, interp: &mut Interp, job: Job, words: &[Obj]) -> Result<()> {
    let JobCall { query, wants_indices, lists } = parse(interp, job, words)?;
    state.cache.tick();
    let result = match job {
        Job::Group => groups::group(interp, &query, &lists[0])?,
        Job::Tally => groups::tally(interp, &query, &lists[0])?,
        Job::Unique | Job::Union => {
            let chosen = sets::union(interp, &query, lists)?;
            collect(interp, lists, &chosen, false)?
        }
        Job::Intersection => {
            let chosen = sets::intersection(interp, &query, lists)?;
            collect(interp, lists, &[chosen], false)?
        }
        Job::Difference => {
            let chosen = sets::difference(interp, &query, lists)?;
            collect(interp, lists, &[chosen], false)?
        }
        Job::Matching => {
            let chosen = matching::rows(state, interp, &query, &lists[0], &lists[1])?;
            collect(interp, &lists[1..], &[chosen], wants_indices)?
        }
    };
    interp.set_result(&result);
    Ok(())
}

/// The elements, or the positions, that are chosen from each of the leading lists.
fn collect(
    interp: &Interp,
    lists: &[Obj],
    chosen: &[Vec<bool>],
    wants_indices: bool,
) -> Result<OwnedObj> {
    let count = chosen.iter().flatten().filter(|&&is_chosen| is_chosen).count();
    let mut result = ListBuilder::new(interp.reader(), count)?;
    if wants_indices {
        result.expect_new_values()?;
    }
    for (list, chosen) in lists.iter().zip(chosen) {
        let elements = interp.reader().elements(list)?;
        let mut start = 0;
        for run in chosen.chunk_by(|one, next| one == next) {
            let mut rows = start..start + run.len();
            start = rows.end;
            if !run[0] {
                continue;
            }
            if wants_indices {
                rows.try_for_each(|row| result.push_integer(row as i64))?;
            } else {
                // The builder appends in batches, by when these have arrived.
                elements[rows.clone()].iter().take(64).for_each(Obj::prefetch);
                result.extend(&elements[rows])?;
            }
        }
    }
    result.finish()
}
