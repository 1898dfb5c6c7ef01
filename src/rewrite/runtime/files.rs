//! Reading a file that is about to be sourced, and rewriting its top level.
//!
//! Only a regular file is read, so a pipe loses nothing. Any failure is dropped, and `source` then reports its
//! own. A file of a virtual file system such as tclvfs is not read, since that would run the program's scripts.

use super::Rewriter;
use super::continued_lines::ContinuedLines;
use super::expect;
use crate::tcl::script_file::{self, FileSystem};
use crate::tcl::{Interp, Obj, OwnedObj};
use foldhash::HashSet;
use rustlist_script::file::FileVersion;
use rustlist_script::finder::{Hints, MAX_BYTES, Source};
use rustlist_script::idioms;
use std::cell::RefCell;
use std::path::Path;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const MAX_REMEMBERED_FILES: usize = 1024;

#[derive(Default)]
pub struct ScriptFiles {
    /// Files that need not be read again. One that changes unnoticed is only not rewritten.
    of_no_concern: RefCell<HashSet<FileVersion>>,
}

impl ScriptFiles {
    /// The bytes that `source` is to read, unless they are the file's own.
    pub fn rewritten(
        &self,
        rewriter: &Rewriter,
        interp: &mut Interp,
        path: &Obj,
        encoding: Option<&Obj>,
    ) -> Option<Vec<u8>> {
        if is_index(path) {
            return None;
        }
        let file = version_of(path);
        if file.as_ref().is_some_and(|file| self.of_no_concern.borrow().contains(file)) {
            return None;
        }
        let system = script_file::file_system(interp, path);
        if system == FileSystem::Other {
            return None;
        }
        // Tcl's channels take ten times as long as the system's own calls.
        let native = file.as_ref().filter(|_| system == FileSystem::Native);
        let bytes = native.and_then(|file| file.read(MAX_BYTES));
        // With no zero byte and no line end to translate, the words that we look for are there in ASCII.
        let raw =
            bytes.filter(|it| it.len() > MAX_BYTES || memchr::memchr2(b'\r', 0, it).is_none());
        let is_raw = raw.is_some();
        let script =
            raw.or_else(|| Some(script_file::read(interp, path, encoding)?.text().to_vec()))?;
        if script.len() > MAX_BYTES {
            self.pass_over(file);
            return None;
        }
        rewriter.awaits_expect.update(|awaits| awaits || expect::is_loaded_by(&script));

        let hints = idioms::hints(without_mark(&script), Source::File);
        let has_hints = hints.is_some();
        let rewritten = hints.and_then(|hints| {
            if is_raw && script_file::is_transparent(&script, encoding) {
                return rewritten_script(rewriter, interp, path, &script, hints);
            }
            let decoded = script_file::read(interp, path, encoding)?;
            let hints = idioms::hints(without_mark(decoded.text()), Source::File)?;
            let rewritten = rewritten_script(rewriter, interp, path, decoded.text(), hints)?;
            script_file::encode(interp, &rewritten, encoding)
        });
        if ContinuedLines::matter_in(&script) {
            let encoding = script_file::encoding(interp, encoding).filter(|_| is_raw);
            rewriter.continued_lines.keep(interp, path, script, encoding);
        } else if !has_hints {
            self.pass_over(file);
        }
        rewritten
    }

    fn pass_over(&self, file: Option<FileVersion>) {
        let mut files = self.of_no_concern.borrow_mut();
        if files.len() == MAX_REMEMBERED_FILES {
            files.clear();
        }
        files.extend(file);
    }
}

/// `None` for a path that Tcl may encode or expand into another.
fn version_of(path: &Obj) -> Option<FileVersion> {
    let name = str::from_utf8(path.text()).ok();
    let name = name.filter(|name| name.is_ascii() && !name.starts_with('~'))?;
    FileVersion::at(Path::new(name))
}

/// The search for one package reads hundreds of these. They only say how to load others, Expect among them.
fn is_index(path: &Obj) -> bool {
    path.text().ends_with(b"/pkgIndex.tcl") || path.text().ends_with(b"/tclIndex")
}

fn without_mark(script: &[u8]) -> &[u8] {
    script.strip_prefix(BYTE_ORDER_MARK).unwrap_or(script)
}

/// `hints` are those of the script without its byte order mark.
fn rewritten_script(
    rewriter: &Rewriter,
    interp: &mut Interp,
    path: &Obj,
    script: &[u8],
    hints: Hints,
) -> Option<Vec<u8>> {
    let code = without_mark(script);
    let mark = &script[..script.len() - code.len()];
    let rewritten = rewriter.rewrite_file(interp, &OwnedObj::string(code), hints, Some(path))?;
    Some(if mark.is_empty() { rewritten } else { [mark, &rewritten].concat() })
}
