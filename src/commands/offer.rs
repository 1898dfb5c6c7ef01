//! Under a launch, an interpreter gets none of our public commands, whose names its program may want
//! for itself. This has them ready for a program that does ask for the package.
//!
//! The pristine `package ifneeded` only stores our script, and a safe interpreter gets none. But it counts
//! in `info cmdcount`, so it waits until Tcl searches `auto_path` for our package.

use crate::tcl::{Encoding, Interp, OwnedObj, Pristine, ReadTrace};
use std::cell::Cell;
use std::ffi::CStr;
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
    interp.trace_reads::<PackageSearch>();
}

struct PackageSearch;

impl ReadTrace for PackageSearch {
    const VARIABLE: &'static CStr = c"auto_path";

    /// A handler of `package unknown` has the package's name as its first argument.
    fn run(interp: &mut Interp) {
        if interp.is_first_argument(b"rustlist") && !interp.is_safe() {
            add_to_packages(interp);
        }
    }
}

fn add_to_packages(interp: &mut Interp) {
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
