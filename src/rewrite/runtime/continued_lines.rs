//! Keeping the files that are being sourced, for the sake of their bodies' continued lines.
//!
//! Tcl keeps the places of those lines beside a value, where no public function reads them. So a body that
//! is not in such a file loses them when it is rewritten.

use crate::tcl::{Encoding, Interp, Obj};
use rustlist_script::finder::continuation::{self, JoinedScript, Spelling};
use std::cell::RefCell;

/// We do not hear when a file ends, so some of these may have.
const MAX_FILES: usize = 32;

#[derive(Default)]
pub struct ContinuedLines {
    /// The outermost is first.
    files: RefCell<Vec<SourcedFile>>,
}

struct SourcedFile {
    path: Vec<u8>,
    /// The file that has sourced it.
    parent: Vec<u8>,
    contents: FileText,
}

enum FileText {
    /// With their encoding, unless they are in Tcl's. Most files have no body that is rewritten.
    Bytes(Vec<u8>, Option<Encoding>),
    Joined(JoinedScript),
}

impl ContinuedLines {
    /// Whether a file may define a body that has such a line.
    pub fn matter_in(script: &[u8]) -> bool {
        let has = |word: &str| memchr::memmem::find(script, word.as_bytes()).is_some();
        continuation::may_have_continued_lines(script)
            && ["proc", "method", "structor"].into_iter().any(has)
    }

    /// For a file that is about to be sourced.
    pub fn keep(
        &self,
        interp: &mut Interp,
        path: &Obj,
        bytes: Vec<u8>,
        encoding: Option<Encoding>,
    ) {
        let running = interp.running_file();
        let mut files = self.files.borrow_mut();
        // Whatever the running file has sourced before has ended.
        let after_it = files.iter().rposition(|file| file.path == running.text()).map(|at| at + 1);
        let ended =
            after_it.or_else(|| files.iter().position(|file| file.parent == running.text()));
        if let Some(ended) = ended {
            files.truncate(ended);
        }
        if files.len() == MAX_FILES {
            files.remove(0);
        }
        let contents = FileText::Bytes(bytes, encoding);
        files.push(SourcedFile {
            path: path.text().to_vec(),
            parent: running.text().to_vec(),
            contents,
        });
    }

    /// How the running file has a body.
    pub fn spelling(&self, interp: &mut Interp, body: &Obj) -> Spelling {
        let running = interp.running_file();
        let mut files = self.files.borrow_mut();
        let Some(file) = files.iter_mut().rfind(|file| file.path == running.text()) else {
            return Spelling::AsGiven;
        };
        if let FileText::Bytes(bytes, encoding) = &file.contents {
            let encoding = encoding.as_ref().filter(|_| !bytes.is_ascii());
            let decoded = encoding.and_then(|encoding| encoding.decode(bytes));
            file.contents = FileText::Joined(JoinedScript::of(decoded.as_ref().unwrap_or(bytes)));
        }
        let FileText::Joined(script) = &mut file.contents else { return Spelling::AsGiven };
        script.spelling(body.text())
    }
}
