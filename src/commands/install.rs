//! `rustlist install` and `rustlist uninstall`.

use super::children::Children;
use super::rlsearch::Rlsearch;
use crate::compare::Compare;
use crate::engine::State;
use crate::hooks::{Hooks, Missing};
use crate::tcl::{Error, Foreign, Interp, Keywords, Obj, OwnedObj, Result};
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Switch {
    Children,
    Command,
    Compare,
    Rewrite,
}

static SWITCHES: Keywords<Switch, 4> = Keywords::new(
    c"option",
    [
        (c"-children", Switch::Children),
        (c"-command", Switch::Command),
        (c"-compare", Switch::Compare),
        (c"-rewrite", Switch::Rewrite),
    ],
);

/// The options that a child interpreter inherits.
#[derive(Clone, Copy, Default)]
pub struct Options {
    children: bool,
    compare: bool,
    rewrite: bool,
}

pub fn install(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let (mut options, mut name, mut rest) = (Options::default(), None, &words[2..]);
    while let Some(word) = rest.split_off_first() {
        let switch = match word.text() {
            // Programs were written with these when -compare was the only option.
            b"-" | b"-c" | b"-co" | b"-com" => Switch::Compare,
            _ => SWITCHES.find(interp, word)?,
        };
        match switch {
            Switch::Children => options.children = true,
            Switch::Compare => options.compare = true,
            Switch::Rewrite => options.rewrite = true,
            Switch::Command => {
                let usage = c"?-compare? ?-rewrite? ?-children? ?-command name?";
                name = Some(
                    rest.split_off_first()
                        .ok_or_else(|| interp.wrong_arguments(&words[..2], usage))?,
                );
            }
        }
    }
    apply(state, interp, options, name)
}

/// Puts exactly these options in force. `name` is what the built-in goes by, if that is not `lsearch`.
pub fn apply(
    state: &Rc<State>,
    interp: &mut Interp,
    options: Options,
    name: Option<&Obj>,
) -> Result<()> {
    let was_installed = state.lsearch.is_installed();
    let outcome = if options.compare {
        state.lsearch.install::<Compare>(state, interp, name)
    } else {
        state.lsearch.install::<Rlsearch>(state, interp, name)
    };
    outcome.map_err(|Foreign| {
        let advice = advice(state, interp).unwrap_or_default();
        replaced(interp, name, &advice)
    })?;
    if options.compare {
        state.report.borrow_mut().begin(options.rewrite);
    }
    set_hooks(state, interp, options).map_err(|Missing(builtin)| {
        if !was_installed {
            let _ = set_hooks(state, interp, Options::default());
            let _ = state.lsearch.uninstall(interp);
        }
        let complaint = b" has been removed or hidden by something else, and this option needs it";
        interp.error(&[builtin, complaint], "RUSTLIST INSTALL REPLACED")
    })
}

fn set_hooks(
    state: &Rc<State>,
    interp: &mut Interp,
    options: Options,
) -> std::result::Result<(), Missing> {
    if options.rewrite {
        Hooks::of(state, interp).start(interp)?;
    }
    if let Some(hooks) = interp.attached::<Hooks>() {
        hooks.is_comparing.set(options.compare);
        if !options.rewrite {
            hooks.stop(interp);
        }
    }
    if options.children {
        return Children::start(state, interp, options).map_err(|Foreign| Missing(b"interp"));
    }
    Children::stop(interp);
    Ok(())
}

pub fn uninstall(state: &Rc<State>, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    if words.len() > 2 {
        return Err(interp.wrong_arguments(&words[..2], c""));
    }
    let _ = set_hooks(state, interp, Options::default());
    state.lsearch.uninstall(interp).map_err(|Foreign| replaced(interp, None, b""))
}

fn replaced(interp: &Interp, name: Option<&Obj>, advice: &[u8]) -> Error {
    let (name, complaint): (&[u8], &[u8]) = match name {
        None => (b"lsearch", b" has been replaced or removed by something else"),
        Some(name) => (name.text(), b" is not the built-in lsearch"),
    };
    interp.error(&[name, complaint, b", and is left as it is", advice], "RUSTLIST INSTALL REPLACED")
}

/// The call that works, if the program has only moved the built-in.
fn advice(state: &State, interp: &mut Interp) -> Option<Vec<u8>> {
    let found = interp.find_name(|function| state.lsearch.recognises(function))?;
    // In the global namespace, where a program installs us, the shorter name means the same.
    let name = OwnedObj::string(found.text().strip_prefix(b"::").unwrap_or(found.text()));
    let call = OwnedObj::list(&[OwnedObj::string("-command"), name.clone()]);
    Some(
        [b"; the built-in is at ", name.text(), b": use \"rustlist install ", call.text(), b"\""]
            .concat(),
    )
}
