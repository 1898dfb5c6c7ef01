//! `rustlist install` and `rustlist uninstall`.

use super::rlsearch::Rlsearch;
use crate::compare::Compare;
use crate::engine::State;
use crate::tcl::{Error, Foreign, Interp, Keywords, Obj, OwnedObj, Result};
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Switch {
    Command,
    Compare,
}

static SWITCHES: Keywords<Switch, 2> =
    Keywords::new(c"option", [(c"-command", Switch::Command), (c"-compare", Switch::Compare)]);

/// Gives the full name of every command.
const ALL_COMMANDS: &str = "::apply {{} {
    set commands {}
    for {set spaces ::} {[llength $spaces]} {} {
        set spaces [lassign $spaces space]
        lappend spaces {*}[namespace children $space]
        lappend commands {*}[info commands [string trimright $space :]::*]
    }
    return $commands
}}";

#[derive(Default)]
struct Options {
    compare: bool,
    /// The name that the built-in goes by, if that is not `lsearch`.
    command: Option<OwnedObj>,
}

impl Options {
    fn read(interp: &mut Interp, words: &[Obj]) -> Result<Options> {
        let (mut options, mut rest) = (Options::default(), &words[2..]);
        while let Some(word) = rest.split_off_first() {
            let switch = match word.text() {
                // Programs were written with these when -compare was the only option.
                b"-" | b"-c" | b"-co" | b"-com" => Switch::Compare,
                _ => SWITCHES.find(interp, word)?,
            };
            match switch {
                Switch::Compare => options.compare = true,
                Switch::Command => {
                    let usage =
                        || interp.wrong_arguments(&words[..2], c"?-compare? ?-command name?");
                    options.command = Some(rest.split_off_first().ok_or_else(usage)?.retained());
                }
            }
        }
        Ok(options)
    }
}

pub fn install(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let options = Options::read(interp, words)?;
    let name = options.command.as_deref();
    let outcome = if options.compare {
        state.lsearch.install::<Compare>(state, interp, name)
    } else {
        state.lsearch.install::<Rlsearch>(state, interp, name)
    };
    outcome.map_err(|Foreign| {
        let advice = find_builtin(state, interp).map(|found| {
            let call = OwnedObj::list(&[OwnedObj::string("-command"), found.clone()]);
            [
                b"; the built-in is at ",
                found.text(),
                b": use \"rustlist install ",
                call.text(),
                b"\"",
            ]
            .concat()
        });
        replaced(interp, name, &advice.unwrap_or_default())
    })
}

pub fn uninstall(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    if words.len() > 2 {
        return Err(interp.wrong_arguments(&words[..2], c""));
    }
    state.lsearch.uninstall(interp).map_err(|Foreign| replaced(interp, None, b""))
}

fn replaced(interp: &Interp, name: Option<&Obj>, advice: &[u8]) -> Error {
    let (name, complaint): (&[u8], &[u8]) = match name {
        None => (b"lsearch", b" has been replaced or removed by something else"),
        Some(name) => (name.text(), b" is not the built-in lsearch"),
    };
    interp.error(&[name, complaint, b", and is left as it is", advice], "RUSTLIST INSTALL REPLACED")
}

/// The name to which the program has moved the built-in.
fn find_builtin(state: &State, interp: &mut Interp) -> Option<OwnedObj> {
    let commands = interp.preserving_state(|interp| interp.evaluate(ALL_COMMANDS)).ok()?;
    let is_builtin =
        |name: &&Obj| interp.function(name).is_some_and(|found| state.lsearch.recognises(&found));
    let name = interp.reader().quiet().elements(&commands).ok()?.iter().find(is_builtin)?.text();
    // In the global namespace, where a program installs us, the shorter name means the same.
    Some(OwnedObj::string(name.strip_prefix(b"::").unwrap_or(name)))
}
