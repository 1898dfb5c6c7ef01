//! What happens when Tcl loads the library, or the preloaded library calls it.

use super::command::{guarded, or_on_panic};
use super::sys::{self, stub};
use super::{Function, Interp, Obj, OwnedObj, Pristine, Result, dialect, list_layout, types};
use std::ffi::{CStr, c_char, c_int};

/// Binds to the host, lets `register` add commands, and provides the package.
///
/// # Safety
/// `raw` is the interpreter that Tcl passed to an initialisation function.
pub unsafe fn initialize(raw: *mut sys::Tcl_Interp, register: fn(&mut Interp)) -> c_int {
    // SAFETY: the caller's promise. Nothing else is called unless the stubs table is ours.
    let mut interp = unsafe {
        if sys::rustlist_init_stubs(raw) == 0 {
            return sys::TCL_ERROR;
        }
        Interp::from_raw(raw)
    };
    guarded(&mut interp, |interp| {
        let outcome = learn_host(interp).and_then(|()| {
            register(interp);
            interp.provide_package()
        });
        interp.code(outcome)
    })
}

/// Learns the built-ins from an interpreter that `Tcl_Init` is about to set up.
///
/// # Safety
/// `raw` is a live interpreter of this thread and of this major version.
pub unsafe fn visit_unused(raw: *mut sys::Tcl_Interp) {
    let learn = |interp: &mut Interp| {
        dialect::learn_version();
        interp.learn_own_builtins();
    };
    // SAFETY: the caller's promise.
    unsafe { visit(raw, learn) };
}

/// For an interpreter that has not loaded us: learns the host as `load` does, and then is [`visit`].
/// `None` if [`visit_unused`] could not learn the built-ins.
///
/// # Safety
/// `raw` is a live interpreter of this thread and of this major version.
pub unsafe fn visit_new<T>(
    raw: *mut sys::Tcl_Interp,
    work: impl FnOnce(&mut Interp) -> T,
) -> Option<T> {
    let learn_and_work = |interp: &mut Interp| {
        (Function::exists(b"lsearch") && learn_host(interp).is_ok()).then(|| work(interp))
    };
    // SAFETY: the caller's promise.
    unsafe { visit(raw, learn_and_work) }.flatten()
}

/// Binds to the host, and runs `work` without a change to the interpreter's result or error state.
/// `None` if that has not been done.
///
/// # Safety
/// `raw` is a live interpreter of this thread and of this major version.
unsafe fn visit<T>(raw: *mut sys::Tcl_Interp, work: impl FnOnce(&mut Interp) -> T) -> Option<T> {
    // SAFETY: the caller's promise. Nothing else is called unless the stubs table is ours.
    let mut interp = unsafe {
        if sys::rustlist_bind(raw) == 0 {
            return None;
        }
        Interp::from_raw(raw)
    };
    interp.preserving_state(|interp| or_on_panic(None, || Some(work(interp))))
}

/// Visits an interpreter, for `work` on a file's path and encoding. [`visit_new`] has run in this process.
///
/// # Safety
/// `raw` is a live interpreter of this thread and of this major version.
/// `path` is a live value, and `encoding` is null or a C string.
pub unsafe fn visit_with_file(
    raw: *mut sys::Tcl_Interp,
    path: *mut sys::Tcl_Obj,
    encoding: *const c_char,
    work: fn(&mut Interp, &Obj, Option<&Obj>),
) {
    // SAFETY: the caller's promise.
    unsafe {
        let encoding = (!encoding.is_null()).then(|| CStr::from_ptr(encoding).to_bytes());
        visit(raw, |interp| {
            // Nobody may refer to the path yet, and then a reference that we dropped would free it.
            let path = OwnedObj::string(Obj::slice(&path, 1)[0].text());
            work(interp, &path, encoding.map(OwnedObj::string).as_deref());
        });
    }
}

fn learn_host(interp: &mut Interp) -> Result<()> {
    static LSEARCH: Pristine = Pristine::new(b"lsearch");
    dialect::learn_version();
    if dialect::is_early() {
        interp.learn_builtins()?;
        dialect::learn_early_quirks(|arguments| {
            let arguments = arguments.map(OwnedObj::string);
            let position = LSEARCH.ask(interp, &arguments.each_ref().map(|word| &**word))?;
            interp.integer(&position).ok()
        });
    }
    learn_types();
    Ok(())
}

/// Learns each type from a sample, since Tcl 9 does not register them all by name.
fn learn_types() {
    // SAFETY: each type is that of a new value of its kind. The calls read only the static data that they get.
    unsafe {
        types::INTEGER.set(OwnedObj::integer(0).type_ptr());
        if !dialect::has_narrow_integers() {
            types::INTEGER_KEY.set(OwnedObj::integer(0).type_ptr());
        }
        types::LIST.set(OwnedObj::list(&[OwnedObj::integer(0)]).type_ptr());
        if list_layout::is_as_expected() {
            types::READABLE_LIST.set(types::LIST.get());
        }
        types::REAL.set(OwnedObj::retain(stub!(tcl_NewDoubleObj(0.5))).type_ptr());
        types::DICT.set(OwnedObj::retain(stub!(tcl_NewDictObj())).type_ptr());
        types::BYTES.set(OwnedObj::retain(stub!(tcl_NewByteArrayObj(b"a".as_ptr(), 1))).type_ptr());
        types::WIDE_STRING.set(stub!(tcl_GetObjType(c"string".as_ptr())));
    }
}
