//! How the body that is being defined was written, with its continued lines.

use crate::rewrite::continuation::spelling_in;
use crate::tcl::{Interp, Obj, OwnedObj, script_file};
use std::cell::RefCell;
use std::rc::Rc;

const KEPT_FILES: usize = 4;

struct File {
    path: Vec<u8>,
    bytes: Vec<u8>,
    /// Where each line begins.
    lines: Vec<usize>,
}

/// The files read last. One file usually defines many bodies.
#[derive(Default)]
pub struct Files(RefCell<Vec<Rc<File>>>);

impl Files {
    pub fn clear(&self) {
        self.0.take();
    }

    /// `None` if the body comes from a file in which it cannot be found now.
    pub fn spelling_of(&self, interp: &mut Interp, body: &[u8]) -> Option<Vec<u8>> {
        let frame = interp.frame();
        let Some(in_command) = spelling_in(frame.command.text(), body) else {
            // The body was computed, and has no place in any file.
            return Some(body.to_vec());
        };
        match (&frame.file, frame.line) {
            // Inside braces, the command's lines have been joined too.
            (Some(path), Some(line)) if in_command.len() == body.len() => {
                let file = self.read(path)?;
                spelling_in(&file.bytes[*file.lines.get(line.checked_sub(1)?)?..], body)
            }
            _ => Some(in_command),
        }
    }

    fn read(&self, path: &Obj) -> Option<Rc<File>> {
        if let Some(known) = self.0.borrow().iter().find(|known| known.path == path.text()) {
            return Some(known.clone());
        }
        let bytes = script_file::read_plain(path).or_else(|| {
            script_file::read(path, Some(&OwnedObj::string("iso8859-1")))
                .map(|script| script.text().to_vec())
        })?;
        let lines =
            [0].into_iter().chain(memchr::memchr_iter(b'\n', &bytes).map(|end| end + 1)).collect();
        let (file, mut files) =
            (Rc::new(File { path: path.text().to_vec(), bytes, lines }), self.0.borrow_mut());
        files.truncate(KEPT_FILES - 1);
        files.insert(0, file.clone());
        Some(file)
    }
}
