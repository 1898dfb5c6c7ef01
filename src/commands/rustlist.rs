//! `rustlist`: the cache, standing in for `lsearch` and `lsort`, and the report on that.

use super::install::{Package, install, uninstall};
use super::reporting::report;
use crate::rewrite::runtime::Rewriter;
use crate::tcl::{Command, Error, Interp, Keywords, Obj, OwnedObj, Result};
use std::rc::Rc;

type Handler = fn(&Package, &mut Interp, &[Obj]) -> Result<()>;

static SUBCOMMANDS: Keywords<Handler, 6> = Keywords::new(
    c"subcommand",
    [
        (c"cache", cache),
        (c"install", install),
        (c"regexp", regexp),
        (c"report", report),
        (c"rewrite", rewrite),
        (c"uninstall", uninstall),
    ],
);
static CACHE: Keywords<Handler, 3> = Keywords::new(
    c"subcommand",
    [(c"clear", cache_clear), (c"limit", cache_limit), (c"stats", cache_stats)],
);
static REGEXP: Keywords<Handler, 2> =
    Keywords::new(c"subcommand", [(c"path", regexp_path), (c"stats", regexp_stats)]);

static ALL: Keywords<(), 1> = Keywords::new(c"option", [(c"-all", ())]);

pub struct Rustlist;

impl Command for Rustlist {
    type State = Package;

    fn run(package: &Rc<Package>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
        package.state.cache.tick();
        dispatch(&SUBCOMMANDS, 1, package, interp, words)
    }
}

/// Runs the subcommand that the word at `place` names.
fn dispatch<const N: usize>(
    subcommands: &'static Keywords<Handler, N>,
    place: usize,
    package: &Package,
    interp: &mut Interp,
    words: &[Obj],
) -> Result<()> {
    let name =
        words.get(place).ok_or_else(|| interp.wrong_arguments(words, c"subcommand ?arg ...?"))?;
    subcommands.find(interp, name)?(package, interp, words)
}

fn expect_no_more(place: usize, interp: &Interp, words: &[Obj]) -> Result<()> {
    if words.len() > place { Err(interp.wrong_arguments(&words[..place], c"")) } else { Ok(()) }
}

fn set_counters(interp: &Interp, counters: &[(&str, u64)]) {
    interp.set_result(&OwnedObj::dict(
        counters.iter().map(|&(name, count)| (name, OwnedObj::integer(count as i64))),
    ));
}

fn busy(interp: &Interp) -> Error {
    interp.error(&[b"the cache is in the middle of a search"], "RUSTLIST CACHE BUSY")
}

fn cache(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    dispatch(&CACHE, 2, package, interp, words)
}

fn cache_clear(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    expect_no_more(3, interp, words)?;
    package.state.regexps.clear();
    package.state.cache.forget_texts();
    package.state.cache.manage(|store| store.clear()).ok_or_else(|| busy(interp))
}

fn number_of_bytes(interp: &mut Interp, word: &Obj) -> Result<usize> {
    let number = interp.integer(word)?;
    usize::try_from(number).map_err(|_| {
        let message = [br#"expected a number of bytes but got ""#, word.text(), b"\""];
        interp.error(&message, "RUSTLIST CACHE LIMIT")
    })
}

fn cache_limit(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let wanted = match &words[3..] {
        [] => None,
        [word] => Some(number_of_bytes(interp, word)?),
        _ => return Err(interp.wrong_arguments(&words[..3], c"?bytes?")),
    };
    let limit = package.state.cache.manage(|store| {
        if let Some(bytes) = wanted {
            store.set_limit(bytes);
        }
        store.limit()
    });
    interp.set_integer_result(limit.ok_or_else(|| busy(interp))? as i64);
    Ok(())
}

fn cache_stats(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let in_detail = match &words[3..] {
        [] => false,
        [word] => ALL.find(interp, word).map(|()| true)?,
        _ => return Err(interp.wrong_arguments(&words[..3], c"?-all?")),
    };
    let counters = package.state.cache.manage(|store| {
        store.sweep(true);
        let mut counters = store.statistics().to_vec();
        if in_detail {
            counters.extend(store.details());
        }
        counters
    });
    set_counters(interp, &counters.ok_or_else(|| busy(interp))?);
    Ok(())
}

fn regexp(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    dispatch(&REGEXP, 2, package, interp, words)
}

fn regexp_path(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let [_, _, _, pattern] = words else {
        return Err(interp.wrong_arguments(&words[..3], c"pattern"));
    };
    let path = package.state.regexps.prepare(interp, pattern, false)?.path();
    interp.set_result(&OwnedObj::string(path));
    Ok(())
}

fn regexp_stats(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    expect_no_more(3, interp, words)?;
    set_counters(interp, &package.state.regexps.statistics());
    Ok(())
}

fn rewrite(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let [_, _, script] = words else { return Err(interp.wrong_arguments(&words[..2], c"script")) };
    interp.learn_builtins()?;
    let rewritten = Rewriter::of(&package.state, interp).listing(interp, script);
    interp.set_result(&rewritten.map_or_else(|| script.retained(), OwnedObj::string));
    Ok(())
}
