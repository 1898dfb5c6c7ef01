//! Reading a script file as `source` does. Finding a path's file system may run scripts, so this takes the interpreter.

use super::encoding::Encoding;
use super::sys::{self, stub};
use super::{Interp, Obj, OwnedObj};
use std::ffi::CStr;
use std::ptr::null_mut;

/// The name of the encoding that `source` would use; `None` for the system's.
fn encoding_name(given: Option<&Obj>) -> Option<&CStr> {
    given.map(Obj::c_text).or(cfg!(tcl9).then_some(c"utf-8"))
}

/// That encoding itself.
pub fn encoding(interp: &mut Interp, given: Option<&Obj>) -> Option<Encoding> {
    Encoding::named(interp, encoding_name(given))
}

#[derive(Clone, Copy, PartialEq)]
pub enum FileSystem {
    Native,
    /// That of Tcl 9, which is all in C.
    Zip,
    /// One that may run scripts to open a file, as tclvfs does.
    Other,
}

pub fn file_system(_: &mut Interp, path: &Obj) -> FileSystem {
    // The program's own value would be converted to a path.
    let path = OwnedObj::string(path.text());
    // SAFETY: the path is alive, and a file system's name is static.
    let name = unsafe {
        let system = stub!(tcl_FSGetFileSystemForPath(path.raw())).as_ref();
        system.map(|system| CStr::from_ptr(system.typeName).to_bytes())
    };
    match name {
        Some(b"native") => FileSystem::Native,
        Some(b"zipfs") => FileSystem::Zip,
        _ => FileSystem::Other,
    }
}

/// Whether these bytes can be parsed, and have ASCII put into them, without being decoded.
pub fn is_transparent(bytes: &[u8], encoding: Option<&Obj>) -> bool {
    // SAFETY: the system's encoding always has a name, which is used at once.
    let name = encoding_name(encoding)
        .unwrap_or_else(|| unsafe { CStr::from_ptr(stub!(tcl_GetEncodingName(null_mut()))) });
    [c"utf-8", c"iso8859-1", c"cp1252"].contains(&name) && str::from_utf8(bytes).is_ok()
}

/// The script in a file; `None` if it cannot be read, or not twice, as a pipe cannot.
pub fn read(_: &mut Interp, path: &Obj, encoding: Option<&Obj>) -> Option<OwnedObj> {
    // A path that the system does not know may be in zipfs.
    if std::fs::metadata(&*String::from_utf8_lossy(path.text())).is_ok_and(|file| !file.is_file()) {
        return None;
    }
    let path = OwnedObj::string(path.text());
    let script = OwnedObj::empty();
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

/// The bytes of a file that has this script; `None` if they would not be read back as it.
pub fn encode(interp: &mut Interp, script: &[u8], name: Option<&Obj>) -> Option<Vec<u8>> {
    let encoding = encoding(interp, name)?;
    let bytes = encoding.encode(script)?;
    (encoding.decode(&bytes)? == script).then_some(bytes)
}
