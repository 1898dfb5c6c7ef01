//! Under a launch, an interpreter gets none of our public commands, whose names its program may want
//! for itself. This has them ready for a program that does ask for the package.
//!
//! The pristine `package ifneeded` only stores our script, and a safe interpreter gets none.

use crate::tcl::{Encoding, Interp, OwnedObj, Pristine};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::OnceLock;

/// The path of this library in the system's encoding, if the preloaded library has loaded it.
pub static LIBRARY: OnceLock<Vec<u8>> = OnceLock::new();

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
}

/// The program may find another copy of the package, whose `rustlist install` would take our `lsearch`
/// for a stranger's and fail. So our commands take the place of that copy's.
pub fn take(interp: &mut Interp) {
    if let Some(offer) = interp.attached::<Offer>()
        && !offer.is_taken.replace(true)
    {
        (offer.register)(interp);
    }
}
