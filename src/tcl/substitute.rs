//! Having the `source` that is about to start read other text than its file has.
//!
//! Only `source` can tell Tcl which file a script is from, so it has to do the evaluating. For the
//! moment that it takes to open the file, a file system of ours claims that one path. It claims it
//! only during the next command of one interpreter, so nothing else ever finds it. C code that
//! evaluates a file is served in the same way, until the next command starts.

use super::command::or_on_panic;
use super::sys::{self, Vtable, stub};
use super::{Interp, Obj, OwnedObj};
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void};
use std::io::{BufRead, Cursor};
use std::mem::{ManuallyDrop, zeroed};
use std::ptr::null_mut;
use std::rc::Rc;

struct Substitute {
    /// It is alive, since deleting it withdraws the substitute.
    interp: *mut sys::Tcl_Interp,
    /// The interpreter's count of commands while `source` opens the file.
    command_count: i64,
    path: Vec<u8>,
    bytes: Vec<u8>,
}

thread_local! {
    /// Set for as long as this thread has the file system registered, except inside [`with_pending`].
    /// It has no destructor, since C's `exit` runs those before a handler that may still source a file.
    static PENDING: Cell<Option<ManuallyDrop<Substitute>>> = const { Cell::new(None) };
}

struct WithdrawOnDeletion;

impl Drop for WithdrawOnDeletion {
    fn drop(&mut self) {
        withdraw();
    }
}

impl Interp {
    /// Has Tcl read `bytes` for `path`, if it opens that while the interpreter has this count of commands.
    pub fn substitute(&mut self, path: &Obj, bytes: Vec<u8>, command_count: i64) {
        withdraw();
        self.attach(|| Rc::new(WithdrawOnDeletion));
        let path = path.text().to_vec();
        let substitute = Substitute { interp: self.raw(), command_count, path, bytes };
        PENDING.set(Some(ManuallyDrop::new(substitute)));
        // SAFETY: the file system is static.
        unsafe { stub!(tcl_FSRegister(null_mut(), &FILE_SYSTEM.0)) };
    }

    /// Whether a resource limit may keep the next command from starting.
    pub fn has_limit(&self) -> bool {
        let kinds = sys::TCL_LIMIT_COMMANDS | sys::TCL_LIMIT_TIME;
        // SAFETY: the interpreter is alive.
        unsafe { stub!(tcl_LimitTypeEnabled(self.raw(), kinds)) != 0 }
    }
}

/// Takes back the substitute, if it has not been read.
fn withdraw() -> Option<Vec<u8>> {
    let substitute = ManuallyDrop::into_inner(PENDING.take()?);
    // SAFETY: `substitute` has registered it.
    unsafe { stub!(tcl_FSUnregister(&FILE_SYSTEM.0)) };
    Some(substitute.bytes)
}

/// Runs `work`, during which we claim no path.
fn with_pending<T>(work: impl FnOnce(&Substitute) -> T) -> Option<T> {
    let substitute = PENDING.take()?;
    let outcome = or_on_panic(None, || Some(work(&substitute)));
    PENDING.set(Some(substitute));
    outcome
}

static FILE_SYSTEM: Vtable<sys::Tcl_Filesystem> = Vtable(sys::Tcl_Filesystem {
    typeName: c"rustlist".as_ptr(),
    structureLength: size_of::<sys::Tcl_Filesystem>() as _,
    version: std::ptr::without_provenance_mut(1),
    pathInFilesystemProc: Some(claim),
    statProc: Some(stat),
    openFileChannelProc: Some(open),
    // SAFETY: zeros stand for the functions that it lacks.
    ..unsafe { zeroed() }
});

static CHANNEL: Vtable<sys::Tcl_ChannelType> = Vtable(sys::Tcl_ChannelType {
    typeName: c"rustlist".as_ptr(),
    version: std::ptr::without_provenance_mut(5),
    #[cfg(not(tcl9))]
    closeProc: Some(close),
    #[cfg(tcl9)]
    close2Proc: Some(close),
    inputProc: Some(input),
    watchProc: Some(watch),
    // SAFETY: zeros stand for the functions that it lacks.
    ..unsafe { zeroed() }
});

pub(super) const NOT_OURS: c_int = -1;
const FAILED: c_int = -1;

unsafe extern "C" fn claim(path: *mut sys::Tcl_Obj, _: *mut *mut c_void) -> c_int {
    let is_due = |substitute: &Substitute| {
        // SAFETY: Tcl passes a live value.
        let path = unsafe { &Obj::slice(&path, 1)[0] };
        // SAFETY: the interpreter is this thread's, and alive.
        let mut interp = unsafe { Interp::from_raw(substitute.interp) };
        path.text() == substitute.path
            && interp.preserving_state(Interp::command_count) == substitute.command_count
    };
    if with_pending(is_due) == Some(true) { sys::TCL_OK } else { NOT_OURS }
}

/// Describes the real file.
unsafe extern "C" fn stat(_: *mut sys::Tcl_Obj, description: *mut sys::Tcl_StatBuf) -> c_int {
    let of_real_file = |substitute: &Substitute| {
        // The path that we are given remembers that it is ours.
        let path = OwnedObj::string(&substitute.path);
        // SAFETY: the path is alive, and Tcl has passed room for the description.
        unsafe { stub!(tcl_FSStat(path.raw(), description)) }
    };
    let code = with_pending(of_real_file).unwrap_or(FAILED);
    if code != 0 {
        or_on_panic(None, withdraw);
    }
    code
}

unsafe extern "C" fn open(
    _: *mut sys::Tcl_Interp,
    _: *mut sys::Tcl_Obj,
    _: c_int,
    _: c_int,
) -> sys::Tcl_Channel {
    or_on_panic(null_mut(), || {
        let Some(bytes) = withdraw() else { return null_mut() };
        let data = Box::into_raw(Box::new(Cursor::new(bytes))).cast();
        // SAFETY: the type is static, and its functions expect this data.
        unsafe {
            stub!(tcl_CreateChannel(&CHANNEL.0, c"rustlist".as_ptr(), data, sys::TCL_READABLE))
        }
    })
}

unsafe extern "C" fn input(
    data: *mut c_void,
    buffer: *mut c_char,
    room: c_int,
    _: *mut c_int,
) -> c_int {
    // SAFETY: the data is what `open` made, and the buffer has that much room.
    or_on_panic(FAILED, || unsafe {
        let reader = &mut *data.cast::<Cursor<Vec<u8>>>();
        let rest = reader.fill_buf().unwrap_or_default();
        let count = rest.len().min(room as usize);
        buffer.copy_from_nonoverlapping(rest.as_ptr().cast(), count);
        reader.consume(count);
        count as c_int
    })
}

unsafe extern "C" fn watch(_: *mut c_void, _: c_int) {}

/// Tcl 9 also calls this to close one direction, with `flags`.
unsafe extern "C" fn close(
    data: *mut c_void,
    _: *mut sys::Tcl_Interp,
    #[cfg(tcl9)] flags: c_int,
) -> c_int {
    #[cfg(tcl9)]
    if flags != 0 {
        return 0;
    }
    // SAFETY: Tcl closes a channel once, and the data is what `open` made.
    or_on_panic((), || drop(unsafe { Box::from_raw(data.cast::<Cursor<Vec<u8>>>()) }));
    0
}
