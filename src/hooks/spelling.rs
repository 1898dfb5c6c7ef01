//! How the body that is being defined was written, with its continued lines.

use crate::rewrite::continuation::Joined;
use crate::tcl::{Interp, Obj, OwnedObj, script_file};
use std::cell::RefCell;
use std::rc::Rc;

const KEPT_FILES: usize = 4;

/// The files read last, by path. One file usually defines many bodies.
#[derive(Default)]
pub struct Files(RefCell<Vec<(Vec<u8>, Rc<Joined>)>>);

impl Files {
    pub fn clear(&self) {
        self.0.take();
    }

    /// `None` if the body comes from a file in which it cannot be found now.
    pub fn spelling_of(&self, interp: &mut Interp, body: &[u8]) -> Option<Vec<u8>> {
        let frame = interp.frame();
        let Some(in_command) = Joined::of(frame.command.text()).spelling_of(body, 1) else {
            // The body was computed, and has no place in any file.
            return Some(body.to_vec());
        };
        match (&frame.file, frame.line) {
            // Inside braces, the command's lines have been joined too.
            (Some(path), Some(line)) if in_command == body => {
                self.read(path)?.spelling_of(body, line)
            }
            _ => Some(in_command),
        }
    }

    fn read(&self, path: &Obj) -> Option<Rc<Joined>> {
        if let Some((_, known)) = self.0.borrow().iter().find(|(known, _)| known == path.text()) {
            return Some(known.clone());
        }
        let script = script_file::read(path, Some(&OwnedObj::string("iso8859-1")))?;
        let (joined, mut files) = (Rc::new(Joined::of(script.text())), self.0.borrow_mut());
        files.truncate(KEPT_FILES - 1);
        files.insert(0, (path.text().to_vec(), joined.clone()));
        Some(joined)
    }
}
