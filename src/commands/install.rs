//! `rustlist install` and `rustlist uninstall`.

use super::children::{Adoption, INTERP};
use super::{loading, offer};
use crate::compare::{self, OwnReport, journal};
use crate::operations::{OwnInstall, State, lsearch, lsort};
use crate::rewrite::runtime::{self, Missing};
use crate::tcl::{
    Error, Foreign, FoundCommand, Interp, Keywords, Obj, Original, OwnedObj, Replacement, Result,
    replacement,
};
use rustlist_report::launch::Launch;
use rustlist_script::names::unqualified;
use std::rc::Rc;

/// The package in one interpreter, as the `rustlist` command needs it.
pub struct Package {
    pub state: Rc<State>,
    /// Adds our commands to another interpreter.
    pub register: fn(&mut Interp),
}

static LSEARCH: Replacement<State> = replacement!(State, c"lsearch", search);

#[inline(always)]
fn search(
    state: &Rc<State>,
    interp: &mut Interp,
    original: &Original,
    words: &[Obj],
) -> Result<()> {
    if state.is_comparing.get() {
        compare::search(state, interp, original, words)
    } else {
        lsearch::run(state, interp, words)
    }
}

/// A call with `-command` has nothing to gain, and is left to the built-in. It has four words or more.
static LSORT: Replacement<State> = replacement!(
    State,
    c"lsort",
    sort,
    Some(lsort::runs_no_script),
    3,
    Some(compare::time_command_sort)
);

#[inline(always)]
fn sort(state: &Rc<State>, interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    state.cache.tick();
    if state.is_comparing.get() {
        compare::sort(state, interp, original, words)
    } else {
        lsort::run_whole(interp, words)
    }
}

#[derive(Clone, Copy)]
enum InstallSwitch {
    Children,
    Command,
    Compare,
    Rewrite,
}

static SWITCHES: Keywords<InstallSwitch, 4> = Keywords::new(
    c"option",
    [
        (c"-children", InstallSwitch::Children),
        (c"-command", InstallSwitch::Command),
        (c"-compare", InstallSwitch::Compare),
        (c"-rewrite", InstallSwitch::Rewrite),
    ],
);

/// The options that a child interpreter inherits.
#[derive(Clone, Copy, Default)]
struct InstallOptions {
    children: bool,
    compare: bool,
    rewrite: bool,
}

pub fn install(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    let mut options = InstallOptions::default();
    let mut name = None;
    let mut rest = &words[2..];
    while let Some(word) = rest.split_off_first() {
        match SWITCHES.find(interp, word)? {
            InstallSwitch::Children => options.children = true,
            InstallSwitch::Compare => options.compare = true,
            InstallSwitch::Rewrite => options.rewrite = true,
            InstallSwitch::Command => {
                let usage = c"?-compare? ?-rewrite? ?-children? ?-command name?";
                let missing = || interp.wrong_arguments(&words[..2], usage);
                name = Some(rest.split_off_first().ok_or_else(missing)?);
            }
        }
    }
    interp.learn_builtins()?;
    apply(package, interp, Some(options), name)
}

/// Installs what the launch asks for, and no more, in an interpreter that it has not reached yet.
pub fn for_launch(interp: &mut Interp, register: fn(&mut Interp)) -> Result<()> {
    if Launch::current().is_none() || offer::has_been_made(interp) {
        return Ok(());
    }
    offer::make(interp, register);
    loading::watch(interp);
    let package = Package { state: interp.attach(State::new), register };
    let lsearch = LSEARCH.find_anywhere(interp);
    apply(&package, interp, None, lsearch.as_ref().map(FoundCommand::name))
}

/// Puts the program's `own` options in force, or fails and changes nothing. Those of a launch are added
/// as far as they can be. `name` is what the built-in goes by, if that is not `lsearch`.
fn apply(
    package: &Package,
    interp: &mut Interp,
    own: Option<InstallOptions>,
    name: Option<&Obj>,
) -> Result<()> {
    let required = own.unwrap_or_default();
    let launch = Launch::current();

    // Every built-in is found before anything changes, and no script runs in between.
    let Some(lsearch) = LSEARCH.find(interp, name) else {
        let advice = advice(interp).unwrap_or_default();
        return Err(replaced(interp, name, &advice));
    };
    let mut rewriting = None;
    if required.rewrite {
        let found = runtime::FoundCommands::find(interp);
        rewriting = Some(found.map_err(|Missing(builtin)| missing(interp, builtin))?);
    } else if launch.is_some_and(|launch| launch.rewrites) {
        rewriting = runtime::FoundCommands::find(interp).ok();
    }
    let mut creator = None;
    if required.children {
        let found = INTERP.find_again(interp);
        creator = Some(found.ok_or_else(|| missing(interp, INTERP.builtin()))?);
    }

    let state = &package.state;
    // A Tcl that lets this function be replaced lets the others be.
    LSEARCH.install(state, interp, lsearch).map_err(|Foreign| replaced(interp, name, b""))?;
    // A program that has an `lsort` of its own keeps it, and still gains on its searches.
    if let Some(found) = LSORT.find(interp, None) {
        let _ = LSORT.install(state, interp, found);
    }
    let is_comparing = required.compare || launch.is_some_and(Launch::compares);
    let was_comparing = state.is_comparing.replace(is_comparing);
    if is_comparing && !was_comparing {
        // A guard in a body that has been rewritten already would hide its short searches.
        runtime::disable_guards(interp);
    }
    state.own_install.set(match own {
        None => OwnInstall::None,
        Some(InstallOptions { compare: false, .. }) => OwnInstall::Plain,
        Some(InstallOptions { compare: true, .. }) => OwnInstall::Comparing,
    });
    state.is_rewriting.set(rewriting.is_some());
    if is_comparing {
        let own_report = required.compare.then(|| OwnReport::of(interp));
        own_report.iter().for_each(|report| report.begin(rewriting.is_some()));
        compare::start(state, interp, own_report);
    } else {
        compare::stop(interp);
    }
    if let Some(launch) = launch {
        journal::open(launch);
        compare::listen_for_scripts();
    }
    match rewriting {
        Some(found) => {
            loading::watch(interp);
            runtime::start(state, interp, found);
        }
        None if required.compare => runtime::only_listen(state, interp),
        None => runtime::stop(interp),
    }
    match creator {
        Some(found) => {
            let adoption = Rc::new(adoption(package, interp, required));
            let _ = INTERP.install(&adoption, interp, found);
        }
        None => INTERP.uninstall(interp),
    }
    Ok(())
}

/// Installs the same options in a child, which shares `parent`'s report.
fn adoption(package: &Package, parent: &Interp, options: InstallOptions) -> Adoption {
    let register = package.register;
    let report = OwnReport::of(parent);
    Box::new(move |child| {
        let state = child.attach(State::new);
        report.share_with(child);
        // A safe child gets none of our commands, with which it could raise the cache's limit or read the report.
        if !child.is_safe() {
            register(child);
            child.provide_package()?;
        }
        apply(&Package { state, register }, child, Some(options), None)
    })
}

pub fn uninstall(package: &Package, interp: &mut Interp, words: &[Obj]) -> Result<()> {
    if words.len() > 2 {
        return Err(interp.wrong_arguments(&words[..2], c""));
    }
    interp.learn_builtins()?;
    if !LSEARCH.is_undisturbed(interp) {
        return Err(replaced(interp, None, b""));
    }
    LSEARCH.uninstall(interp);
    LSORT.uninstall(interp);
    package.state.is_comparing.set(false);
    package.state.is_rewriting.set(false);
    package.state.own_install.set(OwnInstall::None);
    compare::stop(interp);
    runtime::stop(interp);
    INTERP.uninstall(interp);
    Ok(())
}

fn missing(interp: &Interp, builtin: &[u8]) -> Error {
    let complaint = b" has been removed or hidden by something else, and this option needs it";
    interp.error(&[builtin, complaint], "RUSTLIST INSTALL REPLACED")
}

fn replaced(interp: &Interp, name: Option<&Obj>, advice: &[u8]) -> Error {
    let (name, complaint): (&[u8], &[u8]) = match name {
        None => (b"lsearch", b" has been replaced or removed by something else"),
        Some(name) => (name.text(), b" is not the built-in lsearch"),
    };
    interp.error(&[name, complaint, b", and is left as it is", advice], "RUSTLIST INSTALL REPLACED")
}

/// The call that works, if the program has only moved the built-in.
fn advice(interp: &mut Interp) -> Option<Vec<u8>> {
    let found = LSEARCH.find_anywhere(interp)?;
    // In the global namespace, where a program installs us, the shorter name means the same.
    let name = OwnedObj::string(unqualified(found.name().text()));
    let call = OwnedObj::list(&[OwnedObj::string("-command"), name.clone()]);
    Some(
        [b"; the built-in is at ", name.text(), b": use \"rustlist install ", call.text(), b"\""]
            .concat(),
    )
}
