//! Reading a script file as `source` does, and having `source` read other text in its place.
//!
//! Only `source` can tell Tcl which file a script is from, so it has to do the evaluating. For the
//! moment that it takes to open the file, a file system of ours claims that one path.

use super::sys::{self, Table, size, stub};
use super::{Obj, OwnedObj};
use std::cell::RefCell;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::io::{Cursor, Read};
use std::mem::{MaybeUninit, zeroed};
use std::ptr::{null, null_mut};

/// The name of the encoding that `source` would use; `None` for the system's.
fn encoding_name(given: Option<&Obj>) -> Option<&CStr> {
    given.map(Obj::c_text).or(cfg!(tcl9).then_some(c"utf-8"))
}

/// The bytes of an ordinary file of the system's, if `source` would neither drop nor translate any.
/// Tcl's channels take ten times as long.
pub fn read_plain(path: &Obj) -> Option<Vec<u8>> {
    let name = str::from_utf8(path.text())
        .ok()
        .filter(|name| name.is_ascii() && !name.starts_with('~'))?;
    let path = OwnedObj::string(name);
    // SAFETY: the path is alive, and the description is new.
    let system = unsafe {
        let description = stub!(tcl_FSFileSystemInfo(path.raw()));
        (!description.is_null()).then(|| OwnedObj::retain(description))?
    };
    if !system.text().starts_with(b"native") || !std::fs::metadata(name).ok()?.is_file() {
        return None;
    }
    std::fs::read(name).ok().filter(|bytes| memchr::memchr3(b'\r', b'\x1a', 0, bytes).is_none())
}

/// Whether these bytes can be parsed, and have ASCII put into them, without being decoded.
pub fn is_transparent(bytes: &[u8], encoding: Option<&Obj>) -> bool {
    // SAFETY: the system's encoding always has a name, which is used at once.
    let name = encoding_name(encoding)
        .unwrap_or_else(|| unsafe { CStr::from_ptr(stub!(tcl_GetEncodingName(null_mut()))) });
    [c"utf-8", c"iso8859-1", c"cp1252"].contains(&name) && str::from_utf8(bytes).is_ok()
}

/// The script in a file; `None` if it cannot be read, or not twice, as a pipe cannot.
pub fn read(path: &Obj, encoding: Option<&Obj>) -> Option<OwnedObj> {
    // A path that the system does not know may be in a virtual file system.
    if std::fs::metadata(&*String::from_utf8_lossy(path.text())).is_ok_and(|file| !file.is_file()) {
        return None;
    }
    let (path, script) = (OwnedObj::string(path.text()), OwnedObj::empty());
    // SAFETY: the channel is opened and closed here, and only we refer to the script.
    unsafe {
        let channel = stub!(tcl_FSOpenFileChannel(null_mut(), path.raw(), c"r".as_ptr(), 0));
        if channel.is_null() {
            return None;
        }
        let set = |option: &CStr, value: &CStr| {
            stub!(tcl_SetChannelOption(null_mut(), channel, option.as_ptr(), value.as_ptr()))
                == sys::TCL_OK
        };
        let is_read = set(c"-eofchar", c"\x1a")
            && encoding_name(encoding).is_none_or(|name| set(c"-encoding", name))
            && stub!(tcl_ReadChars(channel, script.raw(), -1, 0)) >= 0
            && stub!(tcl_Eof(channel)) != 0;
        #[cfg(tcl9)]
        stub!(tcl_CloseEx(null_mut(), channel, 0));
        #[cfg(not(tcl9))]
        stub!(tcl_Close(null_mut(), channel));
        is_read.then_some(script)
    }
}

type Conversion = unsafe extern "C" fn(
    sys::Tcl_Encoding,
    *const c_char,
    sys::Size,
    *mut sys::Tcl_DString,
) -> *mut c_char;

/// The bytes of a file that has this script; `None` if they would not be read back as it.
pub fn encode(script: &[u8], encoding: Option<&Obj>) -> Option<Vec<u8>> {
    // SAFETY: the encoding is held until the end. Each string stays in place, and is copied before it is freed.
    unsafe {
        let encoding = stub!(tcl_GetEncoding(
            null_mut(),
            encoding_name(encoding).map_or(null(), CStr::as_ptr)
        ));
        if encoding.is_null() {
            return None;
        }
        let convert = |conversion: Option<Conversion>, text: &[u8]| {
            let mut string = MaybeUninit::<sys::Tcl_DString>::uninit();
            let string = string.as_mut_ptr();
            let first = conversion?(encoding, text.as_ptr().cast(), size(text.len()), string);
            let bytes = (!first.is_null()).then(|| {
                std::slice::from_raw_parts(first.cast(), (*string).length as usize).to_vec()
            });
            stub!(tcl_DStringFree(string));
            bytes
        };
        let stubs = &*sys::tclStubsPtr;
        let bytes = convert(stubs.tcl_UtfToExternalDString, script).filter(|bytes| {
            convert(stubs.tcl_ExternalToUtfDString, bytes).as_deref() == Some(script)
        });
        stub!(tcl_FreeEncoding(encoding));
        bytes
    }
}

struct Substitute {
    path: Vec<u8>,
    bytes: Vec<u8>,
}

thread_local! {
    /// Set for as long as this thread has the file system registered.
    static PENDING: RefCell<Option<Substitute>> = const { RefCell::new(None) };
}

/// Has this thread's next opening of `path` read `bytes`.
pub fn substitute(path: &Obj, bytes: Vec<u8>) {
    withdraw();
    PENDING.set(Some(Substitute { path: path.text().to_vec(), bytes }));
    // SAFETY: the file system is static.
    unsafe { stub!(tcl_FSRegister(null_mut(), &FILE_SYSTEM.0)) };
}

/// Takes back the substitute, if it has not been read.
pub fn withdraw() -> Option<Vec<u8>> {
    let substitute = PENDING.try_with(RefCell::take).ok()??;
    // SAFETY: `substitute` has registered it.
    unsafe { stub!(tcl_FSUnregister(&FILE_SYSTEM.0)) };
    Some(substitute.bytes)
}

static FILE_SYSTEM: Table<sys::Tcl_Filesystem> = Table(sys::Tcl_Filesystem {
    typeName: c"rustlist".as_ptr(),
    structureLength: size_of::<sys::Tcl_Filesystem>() as _,
    version: std::ptr::without_provenance_mut(1),
    pathInFilesystemProc: Some(claim),
    statProc: Some(stat),
    openFileChannelProc: Some(open),
    // SAFETY: zeros stand for the functions that it lacks.
    ..unsafe { zeroed() }
});

static CHANNEL: Table<sys::Tcl_ChannelType> = Table(sys::Tcl_ChannelType {
    typeName: c"rustlist".as_ptr(),
    version: std::ptr::without_provenance_mut(5),
    #[cfg(not(tcl9))]
    closeProc: Some(close),
    #[cfg(tcl9)]
    close2Proc: Some(close),
    inputProc: Some(input),
    watchProc: Some(watch),
    // SAFETY: as above.
    ..unsafe { zeroed() }
});

unsafe extern "C" fn claim(path: *mut sys::Tcl_Obj, _: *mut *mut c_void) -> c_int {
    // SAFETY: Tcl passes a live value.
    let path = unsafe { &Obj::slice(&path, 1)[0] };
    let is_pending = |pending: &RefCell<Option<Substitute>>| {
        pending.borrow().as_ref().is_some_and(|substitute| substitute.path == path.text())
    };
    if PENDING.try_with(is_pending) == Ok(true) { sys::TCL_OK } else { -1 }
}

/// `source` asks only whether the file exists.
unsafe extern "C" fn stat(_: *mut sys::Tcl_Obj, _: *mut sys::Tcl_StatBuf) -> c_int {
    0
}

unsafe extern "C" fn open(
    _: *mut sys::Tcl_Interp,
    _: *mut sys::Tcl_Obj,
    _: c_int,
    _: c_int,
) -> sys::Tcl_Channel {
    let Some(bytes) = withdraw() else { return null_mut() };
    let data = Box::into_raw(Box::new(Cursor::new(bytes))).cast();
    // SAFETY: the type is static, and its functions expect this data.
    unsafe { stub!(tcl_CreateChannel(&CHANNEL.0, c"rustlist".as_ptr(), data, sys::TCL_READABLE)) }
}

unsafe extern "C" fn input(
    data: *mut c_void,
    buffer: *mut c_char,
    room: c_int,
    _: *mut c_int,
) -> c_int {
    // SAFETY: the data is what `open` made, and the buffer has that much room.
    unsafe {
        buffer.write_bytes(0, room as usize);
        let buffer = std::slice::from_raw_parts_mut(buffer.cast(), room as usize);
        (*data.cast::<Cursor<Vec<u8>>>()).read(buffer).unwrap_or(0) as c_int
    }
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
    drop(unsafe { Box::from_raw(data.cast::<Cursor<Vec<u8>>>()) });
    0
}
