//! Under a launch, an interpreter gets none of our public commands, whose names its program may want
//! for itself. This has them ready for a program that does ask for the package.
//!
//! The pristine `package ifneeded` only stores our script, and a safe interpreter gets none. `load` cannot yield,
//! so our function may stand behind it. That acts only after the built-in has loaded a rustlist, and replaces
//! only the commands that this made.

use crate::tcl::{
    Encoding, Interp, Obj, Original, OwnedObj, Pristine, Replacement, Result, replacement,
};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::OnceLock;

/// The path of this library in the system's encoding, if the preloaded library has loaded it.
pub static LIBRARY: OnceLock<Vec<u8>> = OnceLock::new();

static LOAD: Replacement<()> = replacement!((), c"load", load, Some(loads_rustlist));
static PACKAGE: Pristine = Pristine::new(b"package");

struct Offer {
    register: fn(&mut Interp),
    is_taken: Cell<bool>,
}

pub fn has_been_made(interp: &Interp) -> bool {
    interp.attached::<Offer>().is_some()
}

/// `register` adds the public commands.
pub fn make(interp: &mut Interp, register: fn(&mut Interp)) {
    interp.attach(|| Rc::new(Offer { register, is_taken: Cell::new(false) }));
    if interp.is_safe() {
        return;
    }
    if let Some(path) = LIBRARY.get().and_then(|path| Encoding::named(interp, None)?.decode(path)) {
        let script = OwnedObj::list(&[&b"load"[..], &path, b"Rustlist"].map(OwnedObj::string));
        let [verb, name, version] =
            ["ifneeded", "rustlist", env!("CARGO_PKG_VERSION")].map(OwnedObj::string);
        PACKAGE.ask(interp, &[&verb, &name, &version, &script]);
    }
    if let Some(command) = LOAD.find(interp, None) {
        let _ = LOAD.install(&Rc::new(()), interp, command);
    }
}

/// The program may find another copy of the package, whose `rustlist install` would take our `lsearch`
/// for a stranger's and fail. So our commands take the place of that copy's.
fn load(_: &(), interp: &mut Interp, original: &Original, words: &[Obj]) -> Result<()> {
    original.call(interp, words)?;
    interp.preserving_state(|interp| match arguments(words) {
        [_, _, path] => interp.in_child(path, take),
        _ => take(interp),
    });
    Ok(())
}

/// The file of a `load`, and then its prefix and interpreter if it has them.
fn arguments(words: &[Obj]) -> &[Obj] {
    let rest = words.get(1..).unwrap_or_default();
    let options = rest.iter().take_while(|word| word.text().starts_with(b"-")).count();
    &rest[options..]
}

fn loads_rustlist(words: &[Obj]) -> bool {
    match arguments(words) {
        [_, prefix, ..] if !prefix.text().is_empty() => {
            prefix.text().eq_ignore_ascii_case(b"rustlist")
        }
        // Tcl then takes the prefix from the file's name.
        [file, ..] => {
            let mut parts = file.text().rsplit(|byte| b"/\\".contains(byte));
            parts.next().is_some_and(|name| name.starts_with(b"librustlist"))
        }
        [] => false,
    }
}

fn take(interp: &mut Interp) {
    if let Some(offer) = interp.attached::<Offer>()
        && !offer.is_taken.replace(true)
    {
        (offer.register)(interp);
    }
}
